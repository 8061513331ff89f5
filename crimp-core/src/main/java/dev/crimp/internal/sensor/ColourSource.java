package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/**
 * The samples that a camera sent, and how its driver made red, green and blue of them. An image has
 * an even width and several lines, and its colours are {@code 0xRRGGBB}.
 */
sealed interface ColourSource permits Mosaic, ChromaPairs {
  /** Returns the width of each plane of samples. All have as many lines as the image. */
  int[] widths(int width);

  /** Returns the planes that come nearest to some colours. */
  int[][] samples(int[] colours, int width);

  /** Fills in the colours. */
  void develop(int[][] samples, int width, int[] colours);

  void write(ByteWriter out);

  String describe();

  static ColourSource read(ByteReader in) {
    return in.count("the source of a camera's colours", ChromaPairs.CODE) == Mosaic.CODE
        ? Mosaic.read(in)
        : ChromaPairs.read(in);
  }
}
