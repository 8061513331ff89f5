package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.report.BagReport;
import dev.crimp.cli.internal.report.FileReport;
import dev.crimp.cli.internal.report.Picture;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** {@code crimp info}. */
final class Info implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Shows a file's columns, and the size and codec of each",
            "FILE",
            Flag.JSON,
            Flag.PLOT,
            Flag.FORCE)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    String plot = session.args().text(Flag.PLOT);
    if (plot != null && (plot.isEmpty() || Console.isStandardOutput(plot))) {
      throw session.args().invalid(Flag.PLOT, "the name of a file");
    }
    if (plot == null && session.args().has(Flag.FORCE)) {
      session.console().tell("crimp: warning: --force had no effect: it is for --plot");
    }
    String name = session.args().files().get(0);
    session.about(
        name,
        context -> {
          if (plot == null || !name.equals(Console.PIPE)) {
            show(session, session.input(name), plot, context);
            return;
          }
          // A picture takes a second pass.
          Path copy = Files.createTempFile("crimp", null);
          copy.toFile().deleteOnExit();
          try (OutputStream out = Files.newOutputStream(copy)) {
            session.console().in().transferTo(out);
          }
          show(session, Input.of(copy).named(session.input(name).name()), plot, context);
        });
  }

  private static void show(Session session, Input input, @Nullable String plot, Context context)
      throws IOException {
    ReadOptions options = session.requests().reading().with(Option.SEEK, true);
    try (DataFile file = CrimpFiles.open(input, options, context)) {
      FileReport report = new FileReport(file.name(), file.kind().toString(), file.describe());
      if (plot != null) {
        try (DataFile again = CrimpFiles.open(input, options, context.withNotices(told -> {}))) {
          Picture picture = Picture.of(again);
          session.write(
              session.output(plot).guardedBy(input.path().stream().toList()),
              out -> report.plot(picture, out));
        }
      }
      boolean json = session.args().has(Flag.JSON);
      if (file.isRecording()) {
        session.console().print(json ? BagReport.json(report) : BagReport.text(report));
      } else {
        session.console().print(json ? report.json() : report.text());
      }
    }
  }
}
