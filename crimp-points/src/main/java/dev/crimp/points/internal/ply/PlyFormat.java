package dev.crimp.points.internal.ply;

import java.util.Locale;

/** How the elements of a PLY file are stored. */
public enum PlyFormat {
  ASCII,
  BINARY_LITTLE_ENDIAN,
  BINARY_BIG_ENDIAN;

  /** Returns the word that the header has for it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
