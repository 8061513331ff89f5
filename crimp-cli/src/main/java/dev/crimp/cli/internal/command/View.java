package dev.crimp.cli.internal.command;

import dev.crimp.WriteOptions;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.cli.internal.report.ViewerPage;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code crimp view}. */
final class View implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Writes FILE.html, a page that shows the file in a browser, with no server",
            "FILE",
            Flag.OUTPUT,
            Flag.FORCE,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.WHERE)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) throws IOException {
    String name = session.args().files().get(0);
    Output output = output(session, name);
    if (session.isTerminal(output)) {
      throw Failure.usage("a page is not written to a terminal; name a file with -o");
    }
    ViewerPage page = ViewerPage.load();
    ReadOptions reading = session.readingToRewrite();
    boolean packs = new File(name).isDirectory() && Names.ofFolder(name) == null;
    session.withFile(
        name,
        packs && !session.args().has(Flag.FROM) ? reading.withKind(FileKind.FOLDER) : reading,
        file -> {
          String title = new File(file.name()).getName();
          long size =
              session.write(
                  output, out -> page.write(title, out, data -> content(session, file, data)));
          session.say(file.name() + " -> " + output.name() + ": " + Units.size(size));
        });
  }

  private static Output output(Session session, String name) {
    String out = session.args().text(Flag.OUTPUT);
    if (out != null) {
      NameEncoding.check(out);
    }
    boolean toFolder = out != null && (out.endsWith("/") || new File(out).isDirectory());
    if (!toFolder && Names.kind(out) != null) {
      throw Failure.usage(out + " names another kind of file than a page; end the name in .html");
    } else if (name.equals(Console.PIPE)) {
      if (toFolder) {
        throw Failure.usage("standard input has no name to give its result; -o must name a file");
      }
      return session.output(out == null ? Console.PIPE : out);
    }
    NameEncoding.check(name);
    String own = Pack.named(Names.ofEntry(session, name), ".html", toFolder ? out : null);
    return session.output(out == null || toFolder ? own : out).guardedBy(List.of(Path.of(name)));
  }

  /** Writes the file itself if the page can read it, and otherwise its values as a .crimp file. */
  private static void content(Session session, DataFile file, OutputStream out) throws IOException {
    Arguments args = session.args();
    String name = args.files().get(0);
    boolean whole =
        !args.selects() && !args.cutsBag() && !args.has(Flag.TOPIC) && !args.has(Flag.ENTRY);
    boolean readable = file.kind().equals(FileKind.CRIMP) || file.kind().is("cloudini");
    if (file.kind().equals(FileKind.BYTES) || Names.isVerbatim(file)) {
      throw Failure.of(file.name(), "it holds plain bytes, and no values to show");
    } else if (whole && readable && !file.isWrapped() && new File(name).isFile()) {
      ViewerPage.requireRoom(Files.size(Path.of(name)));
      file.verify();
      Files.copy(Path.of(name), out);
    } else {
      boolean repacks = whole && Compress.isRepackable(file) && !new File(name).isDirectory();
      WriteOptions options = session.requests().writing();
      file.plan(
              FileKind.CRIMP,
              session.selection(file),
              repacks ? options.with(Option.REPACK, true) : options)
          .writeTo(Output.of(out).named("the page"));
    }
  }
}
