package dev.crimp.points.internal.pcd;

import java.util.Locale;

/** How the points of a PCD file are stored. */
public enum PcdData {
  ASCII,
  BINARY,
  BINARY_COMPRESSED;

  /** Returns the word that the header has for it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
