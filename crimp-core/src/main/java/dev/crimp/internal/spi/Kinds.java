package dev.crimp.internal.spi;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Providers;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.VerbatimSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of file that the class path provides, formats first. */
public final class Kinds {
  public static final String CRIMP = "crimp";
  public static final String BYTES = VerbatimSource.KIND;
  public static final String CSV = "csv";
  public static final String JSONL = "jsonl";
  public static final String RAW = "raw";
  public static final String FOLDER = "folder";

  private static final List<Kind> ALL = load();

  private Kinds() {}

  private static List<Kind> load() {
    List<Kind> formats = new ArrayList<>();
    List<Kind> plain = new ArrayList<>();
    for (Kind kind : Providers.of(Kind.class)) {
      (kind.isFormat() ? formats : plain).add(kind);
    }
    formats.addAll(plain);
    return List.copyOf(formats);
  }

  public static List<Kind> all() {
    return ALL;
  }

  /** Returns the kind with this name or extension, in any letter case, or null. */
  public static @Nullable Kind named(String name) {
    for (Kind kind : ALL) {
      if (kind.is(name)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the same, and refuses a kind whose module is missing. */
  public static Kind require(String name) {
    Kind kind = named(name);
    if (kind == null) {
      throw new CrimpException(
          "the kind of file '" + name + "' needs a newer Crimp, or its module on the class path");
    }
    return kind;
  }

  /** Returns the kind whose magic number starts {@code head}, or null. */
  public static @Nullable Kind ofContent(byte[] head) {
    for (Kind kind : ALL) {
      if (kind.matches(head)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the kind that a folder is one file of, or null. */
  public static @Nullable Kind ofFolder(Path folder) throws IOException {
    for (Kind kind : ALL) {
      if (kind.matches(folder)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the kind that a file's extension names, looking through {@code .gz}; or null. */
  public static @Nullable Kind ofFileName(String name) {
    return named(FileNames.extension(FileNames.withoutWrapper(name)));
  }

  /** Returns the same for a file that holds this table: {@code .bin} is a scan only for points. */
  public static @Nullable Kind ofFileName(String name, Schema schema) {
    Kind kind = ofFileName(name);
    boolean vague = kind != null && kind.has(Kind.Trait.COMMON_EXTENSION);
    return vague && schema.kind() != DataKind.POINTS ? null : kind;
  }

  /** Returns the way back to the file that a table came from, or null if there is none here. */
  public static @Nullable Restorer restorerOf(Schema schema) {
    return named(schema.origin().kind()) instanceof Restorer restorer ? restorer : null;
  }

  /** Returns what the module of a table's points or voxels knows of them, or null. */
  public static @Nullable Family familyOf(Schema schema) {
    for (Kind kind : ALL) {
      if (kind instanceof Family family && family.dataKind() == schema.kind()) {
        return family;
      }
    }
    return null;
  }
}
