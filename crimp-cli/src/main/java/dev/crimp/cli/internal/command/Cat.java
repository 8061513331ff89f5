package dev.crimp.cli.internal.command;

import dev.crimp.WriteOptions;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.file.FileKind;
import dev.crimp.io.FileException;
import dev.crimp.io.Option;
import dev.crimp.io.Output;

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
    String name = session.args().files().get(0);
    session.withFile(
        name,
        file -> {
          Output output = session.output(Console.PIPE);
          WriteOptions options =
              session
                  .requests()
                  .writing()
                  .with(Option.REWRITE, true)
                  .with(Option.ESCAPE_CONTROLS, session.isTerminal(output));
          try {
            file.plan(FileKind.named("csv"), session.selection(file), options).writeTo(output);
          } catch (FileException e) {
            // A reader such as head has seen all that it wants.
            if (!Failure.of(name, e).isClosedPipe()) {
              throw e;
            }
          }
        });
  }
}
