package dev.crimp.cli.internal.command;

import dev.crimp.WriteOptions;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.report.AlignedRows;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.io.FileException;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Field;
import dev.crimp.table.Selection;
import java.util.List;

/** {@code crimp cat}. */
final class Cat implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Prints the values of a file, or of several or a folder as one table, as CSV, or aligned on a terminal",
            "FILE...",
            Flag.SALVAGE,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.WHERE,
            Flag.GUARD_FORMULAS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    String name = session.args().files().get(0);
    session.withFiles(
        session.args().files(),
        session.requests().reading(),
        file -> {
          Output output = session.output(Console.PIPE);
          WriteOptions options =
              session
                  .requests()
                  .writing()
                  .with(Option.REWRITE, true)
                  .with(Option.STORED_COLUMNS, true)
                  .with(Option.ESCAPE_CONTROLS, session.isTerminal(output));
          try {
            Selection selection = session.selection(file);
            Plan plan = file.plan(FileKind.named("csv"), selection, options);
            if (session.isTerminal(output)) {
              List<Field> fields =
                  selection.columnsOf(file.schema()).stream().map(file.schema()::field).toList();
              try (AlignedRows rows = new AlignedRows(fields, session.console())) {
                plan.writeTo(Output.of(rows).named(output.name()));
              }
            } else {
              plan.writeTo(output);
            }
          } catch (FileException e) {
            // A reader such as head has seen all that it wants.
            if (!Failure.of(name, e).isClosedPipe()) {
              throw e;
            }
          }
        });
  }
}
