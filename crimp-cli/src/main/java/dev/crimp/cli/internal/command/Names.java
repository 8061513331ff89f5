package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the command makes of the names of files. */
final class Names {
  private Names() {}

  /** Returns the kind that a name's extension says, or null. */
  static @Nullable FileKind kind(@Nullable String name) {
    return name == null ? null : FileKind.ofFileName(name).orElse(null);
  }

  /** Returns whether it says this kind. */
  static boolean says(String name, String kind) {
    return FileKind.ofFileName(name).filter(named -> named.is(kind)).isPresent();
  }

  /** Returns the name that results are called after: an input's, or beside it that of its entry. */
  static String ofEntry(Session session, String name) {
    String entry = session.args().text(Flag.ENTRY);
    return entry == null
        ? name
        : Path.of(name).resolveSibling(new File(entry).getName()).toString();
  }

  static boolean saysFormat(@Nullable String name) {
    FileKind kind = kind(name);
    return kind != null && kind.isFormat();
  }

  static boolean isVerbatim(DataFile file) {
    return file.origin().equals(Optional.of(FileKind.BYTES));
  }

  /** Returns the kind that a folder is one file of, such as a ROS 2 bag, or null. */
  static @Nullable FileKind ofFolder(String name) {
    try {
      return !name.equals(Console.PIPE) && new File(name).isDirectory()
          ? FileKind.ofContent(Path.of(name)).orElse(null)
          : null;
    } catch (IOException unreadable) {
      return null;
    }
  }
}
