package dev.crimp.points;

import dev.crimp.io.Option;
import java.util.Locale;

/** How a PCD or PLY file holds its points. */
public enum PointData {
  /** As text. */
  ASCII,
  /** As little-endian records, which is the default. */
  BINARY,
  /** By field and through LZF; for PCD only. */
  BINARY_COMPRESSED,
  /** PLY's own name for {@link #BINARY}. */
  BINARY_LITTLE_ENDIAN,
  /** As big-endian records; for PLY only. */
  BINARY_BIG_ENDIAN;

  /** The option that chooses one when a file is converted. */
  public static final Option<PointData> OPTION = Option.of("data", "PCD and PLY");

  /** Returns the name in lower case, as the files spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
