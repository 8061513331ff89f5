package dev.crimp.cloudini;

/** A coder whose codes all have one length, so that they can be stored after those around them. */
abstract class FixedCoder extends FieldCoder {
  FixedCoder(int length) {
    super(length, 1);
  }

  /** Stores the code of the tile's point {@code i} at {@code data[marks[i] + gap]}, and no more. */
  abstract void store(Tile tile, byte[] data, int[] marks, int gap);
}
