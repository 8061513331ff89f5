package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.file.FileKind;
import dev.crimp.file.Report;
import dev.crimp.io.Output;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a bag folder into Cloudini or out of it, file by file, to another bag folder. */
final class BagFolders {
  private BagFolders() {}

  /** Does the command's work if it is such a conversion, and returns whether it was. */
  static boolean convert(Session session, @Nullable FileKind format) {
    Arguments args = session.args();
    String name = args.files().get(0);
    String out = args.text(Flag.OUTPUT);
    FileKind bag = args.files().size() > 1 ? null : Names.ofFolder(name);
    FileKind told = format != null ? format : session.requests().kind(Flag.TO, any -> true);
    if (bag == null || Jobs.namesFile(out) || (format == null && holdsCompressedFile(name))) {
      return false;
    } else if (out == null) {
      throw Failure.usage(name + " is a bag folder; -o must name a new folder, or a .mcap file");
    } else if (args.has(Flag.VERIFY)) {
      throw Failure.usage(
          "--verify is for one file; 'crimp verify --against' checks each file of a folder");
    }
    NameEncoding.check(out);
    long start = System.nanoTime();
    session.withFile(
        name,
        file -> {
          Folder account = Folder.ofBag(session, Path.of(name), bag);
          Report report =
              file.plan(
                      told != null && (format != null || told.is("mcap") || told.is("db3"))
                          ? told
                          : bag,
                      session.selection(file),
                      session.requests().writing())
                  .writeTo(session.forced(Output.folder(Path.of(out))));
          session.say(
              Path.of(name)
                  + " -> "
                  + Path.of(out)
                  + ": "
                  + Units.size(report.outputBytes())
                  + " in "
                  + Units.secondsSince(start));
          account.count(account.files().size(), true);
          account.summarise("converted");
        });
    return true;
  }

  private static boolean holdsCompressedFile(String folder) {
    return Stream.of(Objects.requireNonNullElse(new File(folder).list(), new String[0]))
        .anyMatch(Names::saysFormat);
  }
}
