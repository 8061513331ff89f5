package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.io.Output;
import java.io.IOException;

/** {@code crimp sample}. */
final class Sample implements Command {
  private static final long DEFAULT_ROWS = 100_000;
  private static final long MAX_ROWS = 1_000_000_000;

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Writes a made-up table of taxi trips to try the tool on",
        "OUT.csv",
        Flag.FORCE,
        Flag.COUNT,
        Flag.SEED);
  }

  @Override
  public void run(Session session) throws IOException {
    Arguments args = session.args();
    long rows = args.number(Flag.COUNT, 0, MAX_ROWS, DEFAULT_ROWS);
    Trips trips = new Trips(args.number(Flag.SEED, 0, Long.MAX_VALUE, 1));
    Output output = session.output(args.files().get(0));
    long size = session.write(output, out -> trips.write(rows, out));
    session.say(output.name() + ": " + Units.count(rows, "row") + ", " + Units.size(size));
  }
}
