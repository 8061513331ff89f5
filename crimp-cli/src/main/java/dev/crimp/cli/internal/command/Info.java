package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.report.ArchiveReport;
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
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code crimp info}. */
final class Info implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Shows a file's columns, and the size and codec of each",
            "FILE...",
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
    List<String> names = session.args().files();
    String name = session.label(names);
    session.about(
        name,
        context -> {
          Input input = session.input(names);
          Path path = input.path().orElse(null);
          if (plot == null
              || names.size() > 1
              || (path != null && (Files.isRegularFile(path) || Files.isDirectory(path)))) {
            show(session, input, input.path().map(List::of).orElse(input.paths()), plot, context);
            return;
          }
          // A picture takes a second pass, which a pipe does not allow.
          Path copy = Files.createTempFile("crimp", null);
          copy.toFile().deleteOnExit();
          try (InputStream in = path == null ? session.console().in() : Files.newInputStream(path);
              OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
          }
          show(session, Input.of(copy).named(input.name()), List.of(), plot, context);
        });
  }

  private static void show(
      Session session, Input input, List<Path> guards, @Nullable String plot, Context context)
      throws IOException {
    ReadOptions options = session.requests().reading().with(Option.SEEK, true);
    try (DataFile file = CrimpFiles.open(input, options, context)) {
      FileReport report = new FileReport(file.name(), file.kind().toString(), file.describe());
      if (plot != null) {
        try (DataFile again = CrimpFiles.open(input, options, context.withNotices(told -> {}))) {
          Picture picture = Picture.of(again);
          session.write(session.output(plot).guardedBy(guards), out -> report.plot(picture, out));
        }
      }
      boolean json = session.args().has(Flag.JSON);
      if (file.isArchive()) {
        session.console().print(json ? ArchiveReport.json(report) : ArchiveReport.text(report));
      } else if (file.isRecording()) {
        session.console().print(json ? BagReport.json(report) : BagReport.text(report));
      } else {
        session.console().print(json ? report.json() : report.text());
      }
    }
  }
}
