package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.points.internal.kitti.KittiFile;
import dev.crimp.points.internal.xyz.XyzFile;
import java.io.IOException;

/** Tells what kind of file an input is. */
final class Recognition {
  private Recognition() {}

  /** Goes by {@code --from}, then content, extension and {@code --type}; all else may be text. */
  static Kind of(Input input, Arguments args) throws IOException {
    if (input.folder() != null) {
      return Kind.MCAP;
    }
    Kind told = Kind.ofOption(args, Flag.FROM, Kind.Role.values());
    Kind byName = Kind.ofFileName(input.name());
    Kind guess = byName != null ? byName : args.has(Flag.FIELDS) ? Kind.KITTI : Kind.CSV;
    if (args.has(Flag.TYPE) && !args.has(Flag.FIELDS) && (byName == null || byName == Kind.KITTI)) {
      guess = Kind.RAW;
    }
    // Raw values may start with any bytes, gzip's magic number among them.
    boolean raw = (told != null ? told : guess) == Kind.RAW || told == Kind.KITTI;
    if (told != Kind.BYTES && (!raw || FileNames.isGzip(input.name()))) {
      input.unwrapGzip();
    }
    if (told != null) {
      return told;
    }
    Kind byContent = Kind.ofContent(input.head());
    return byContent != null ? byContent : refine(guess, input, args);
  }

  /** Many kinds of file end in .bin or .txt, so their first bytes say whether they are clouds. */
  private static Kind refine(Kind guess, Input input, Arguments args) {
    if (guess == Kind.KITTI) {
      return args.has(Flag.FIELDS) || KittiFile.isPlausible(input.head()) ? guess : Kind.CSV;
    }
    String extension = FileNames.extension(FileNames.withoutGzip(input.name()));
    boolean text = guess == Kind.CSV && extension.equalsIgnoreCase("txt");
    return text && XyzFile.isHeadedCloud(input.head()) ? Kind.XYZ : guess;
  }
}
