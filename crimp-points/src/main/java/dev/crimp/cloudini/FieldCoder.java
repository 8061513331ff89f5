package dev.crimp.cloudini;

/** Codes one field that is stored with its points, a tile at a time. */
abstract class FieldCoder {
  /** The {@link #length} of a field whose codes are varints. */
  static final int VARINT = -1;

  /** The {@link #length} of a {@link GorillaCoder}. */
  static final int GORILLA = -2;

  /** The bytes of each code, if that is fixed. */
  final int length;

  /** How many {@link Slots} each code fills. */
  final int slotCount;

  /** The state that each block starts at 0. */
  long previous;

  FieldCoder(int length, int slotCount) {
    this.length = length;
    this.slotCount = slotCount;
  }

  void reset() {
    previous = 0;
  }

  /** Stores the code of the tile's point {@code i} from {@code slots[first + i * stride]}. */
  abstract void encode(Tile tile, long[] slots, int first, int stride);

  /** Restores the tile's point {@code i} from the code at {@code data[marks[i] + gap]}. */
  abstract void decode(Tile tile, byte[] data, int[] marks, int gap);
}
