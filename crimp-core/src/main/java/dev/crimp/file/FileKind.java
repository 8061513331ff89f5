package dev.crimp.file;

import dev.crimp.WriteOptions;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Writer;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A compressed format or a kind of plain file. Which there are depends on the class path: the core
 * has {@code .crimp} and the array formats, and each other module adds its own. Immutable.
 */
public final class FileKind {
  /** Crimp's own format. */
  public static final FileKind CRIMP = named(Kinds.CRIMP);

  /** Any file as plain bytes, which are stored as they are. */
  public static final FileKind BYTES = named(Kinds.BYTES);

  /**
   * Any folder with all that is in it. Open one as this kind to pack it into one {@code .crimp}
   * file, whose restored kind this is.
   */
  public static final FileKind FOLDER = named(Kinds.FOLDER);

  final Kind kind;

  FileKind(Kind kind) {
    this.kind = kind;
  }

  static Optional<FileKind> of(@Nullable Kind kind) {
    return kind == null ? Optional.empty() : Optional.of(new FileKind(kind));
  }

  /** Returns every kind, the formats first. */
  public static List<FileKind> all() {
    return Kinds.all().stream().map(FileKind::new).toList();
  }

  /**
   * Returns the kind with a name or extension, such as {@code parquet}, in any letter case.
   *
   * @throws IllegalArgumentException if the class path has none
   */
  public static FileKind named(String name) {
    Kind kind = Kinds.named(name);
    if (kind == null) {
      throw new IllegalArgumentException(
          "no kind of file is named '" + name + "'; the class path has " + Kinds.all());
    }
    return new FileKind(kind);
  }

  /** Returns the kind that a file's extension names, looking through {@code .gz}. */
  public static Optional<FileKind> ofFileName(String name) {
    return of(Kinds.ofFileName(name));
  }

  /** Returns the kind that a file's magic number shows, or that a folder is one file of. */
  public static Optional<FileKind> ofContent(Path path) throws IOException {
    try (Source input = Source.open(Input.of(path))) {
      return of(input.folder() != null ? Kinds.ofFolder(path) : Kinds.ofContent(input.head()));
    }
  }

  /** Returns the files that make up a folder of this kind, such as a bag's. */
  public List<Path> parts(Path folder) throws IOException {
    return kind.parts(folder);
  }

  /** Returns whether this is its name or one of its extensions, in any letter case. */
  public boolean is(String name) {
    return kind.is(name);
  }

  /** Returns whether it is a compressed format, and no plain file. */
  public boolean isFormat() {
    return kind.isFormat();
  }

  /** Returns the extension, with its dot, that a new file of this kind is given. */
  public String extension() {
    return kind.extension();
  }

  /** Returns the options that writing it takes. */
  public List<Option<?>> writeOptions() {
    return kind instanceof Writer writer ? writer.writeOptions() : List.of();
  }

  /**
   * Checks the values of those options before any file is touched.
   *
   * @throws dev.crimp.io.OptionException if one is wrong
   */
  public void check(WriteOptions options, Context context) {
    if (kind instanceof Writer writer) {
      Scope.run(context, () -> writer.check(new Settings(options.settings())));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileKind that && kind.equals(that.kind);
  }

  @Override
  public int hashCode() {
    return kind.name().hashCode();
  }

  /** Returns its name, in lower case. */
  @Override
  public String toString() {
    return kind.name();
  }
}
