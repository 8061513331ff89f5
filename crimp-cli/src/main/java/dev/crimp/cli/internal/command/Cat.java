package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.Kind;

/** {@code crimp cat}. */
final class Cat implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Prints the values of a file, compressed or not, as CSV",
            "FILE",
            Flag.SALVAGE,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.GUARD_FORMULAS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    session.withFile(
        session.args().files().get(0),
        file -> {
          if (file.isVerbatim() && file.selected().next() == null) {
            return; // An empty file has no values, and that is no fault.
          }
          try (Output output = session.create(Console.PIPE, null)) {
            file.convert(Kind.CSV, output);
            output.commit();
            session.sayNotes(file);
          } catch (Failure e) {
            // A reader such as head has seen all that it wants.
            if (!e.isClosedPipe()) {
              throw e;
            }
          }
        });
  }
}
