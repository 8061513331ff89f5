package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.file.FileKind;
import dev.crimp.io.Output;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code crimp compress --pack}. */
final class Pack {
  /** The options with which a folder's files would not come back. */
  private static final List<Flag> REFUSED =
      List.of(
          Flag.FROM,
          Flag.ENTRY,
          Flag.TOPIC,
          Flag.TOPICS,
          Flag.TIME,
          Flag.MESSAGE,
          Flag.SALVAGE,
          Flag.REPACK,
          Flag.COLUMNS,
          Flag.ROWS,
          Flag.WHERE,
          Flag.REORDER,
          Flag.DROP_NAN,
          Flag.DROP_DUPLICATES);

  private Pack() {}

  /** Returns the one folder to pack, or refuses the command line. */
  static String folder(Session session, FileKind format) {
    List<String> names = session.args().files();
    String name = names.get(0);
    for (Flag flag : REFUSED) {
      if (session.args().has(flag)) {
        throw Failure.usage(
            flag + " does not go with " + Flag.PACK + ", which keeps every file whole");
      }
    }
    if (!format.equals(FileKind.CRIMP)) {
      throw Failure.usage(Flag.PACK + " writes the crimp format, not " + format);
    } else if (names.size() > 1
        || name.equals(Console.PIPE)
        || (new File(name).exists() && !new File(name).isDirectory())) {
      throw Failure.usage(Flag.PACK + " takes one folder");
    }
    return name;
  }

  /** Returns what {@code -o} names, or the folder's own name beside it or in the folder of -o. */
  static Output output(Session session, String folder) {
    String out = session.args().text(Flag.OUTPUT);
    if (out != null) {
      NameEncoding.check(out);
      if (!new File(out).isDirectory()) {
        return session.output(out);
      }
    }
    return session.output(named(folder, FileKind.CRIMP.extension(), out));
  }

  /** Returns the name of a folder or file with an extension, beside it or in another folder. */
  static String named(String folder, String extension, @Nullable String out) {
    Path path = Path.of(folder).normalize();
    path =
        path.toString().isEmpty() || path.endsWith("..") ? path.toAbsolutePath().normalize() : path;
    Path own = path.getFileName();
    if (own == null) {
      throw Failure.usage(folder + " has no name to give its result; -o must name a file");
    }
    String name = own + extension;
    return (out == null ? path.resolveSibling(name) : Path.of(out, name)).toString();
  }
}
