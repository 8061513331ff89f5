package dev.crimp.internal.convert;

import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells what kind of file an input is. */
final class Recognition {
  /** Only for telling a user of the library what is missing; no kind needs a line here. */
  private static final Map<String, String> MODULES =
      Map.of(
          "crimp-tables", " csv tsv jsonl ndjson npy npz raw ",
          "crimp-columnar", " parquet arrow arrows feather ",
          "crimp-points", " pcd ply las laz xyz pts cdr mcap db3 cldn ",
          "crimp-voxels", " vox binvox qb qef cub vl32 flvc ");

  private Recognition() {}

  /** Says which module a file's name asks for, if the class path lacks it. */
  static void noteMissingModule(String name, Consumer<String> notes) {
    String extension = FileNames.extension(FileNames.withoutWrapper(name)).toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> module : MODULES.entrySet()) {
      if (module.getValue().contains(" " + extension + " ") && Kinds.named(extension) == null) {
        notes.accept("reading ." + extension + " takes " + module.getKey() + " on the class path");
      }
    }
  }

  /** Returns whether it is several files, which have a kind each. */
  static boolean isSeveral(Source input) throws IOException {
    Path folder = input.folder();
    return folder != null ? Kinds.ofFolder(folder) == null : !input.paths().isEmpty();
  }

  /** Goes by what it is told, then content, name and options; all else may be text. */
  static Kind of(Source input, @Nullable Kind told, Settings settings) throws IOException {
    Path folder = input.folder();
    if (told instanceof FolderKind) {
      return told;
    } else if (folder != null) {
      return Objects.requireNonNull(Kinds.ofFolder(folder));
    }
    boolean headless =
        told != null ? told.has(Kind.Trait.HEADLESS) : guess(input, settings).is(Kinds.RAW);
    if ((told == null || !told.is(Kinds.BYTES))
        && (!headless || FileNames.isWrapped(input.name()))) {
      input.unwrap();
    }
    Kind kind = told != null ? told : Kinds.ofContent(input.head());
    return kind != null ? kind : guess(input, settings);
  }

  private static Kind guess(Source input, Settings settings) {
    String extension = FileNames.extension(FileNames.withoutWrapper(input.name()));
    Kind.Clues clues = new Kind.Clues(Kinds.named(extension), extension, input.head(), settings);
    for (Kind kind : Kinds.all()) {
      if (kind.claims(clues)) {
        return kind;
      }
    }
    Kind text = Kinds.named(Kinds.CSV);
    return text != null ? text : Kinds.require(Kinds.BYTES);
  }
}
