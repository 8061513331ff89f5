package dev.crimp.cloudini;

import dev.crimp.internal.bytes.LittleEndian;

/** COPY or XOR of four bytes. A field of eight is two of these. */
final class WordCoder extends FixedCoder {
  private final int offset;

  /** The bits of the previous value that a code is XORed with: all or none. */
  private final int carried;

  WordCoder(int offset, boolean xor) {
    super(Integer.BYTES);
    this.offset = offset;
    this.carried = xor ? -1 : 0;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    int mask = carried;
    int before = (int) previous;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      int word = LittleEndian.getInt(points, at);
      slots[first + i * stride] = Slots.of(Integer.toUnsignedLong(word ^ before), Integer.BYTES);
      before = word & mask;
    }
    previous = before;
  }

  @Override
  void store(Tile tile, byte[] data, int[] marks, int gap) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    int mask = carried;
    int before = (int) previous;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      int word = LittleEndian.getInt(points, at);
      LittleEndian.putInt(data, marks[i] + gap, word ^ before);
      before = word & mask;
    }
    previous = before;
  }

  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    int mask = carried;
    int before = (int) previous;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      int word = LittleEndian.getInt(data, marks[i] + gap) ^ before;
      LittleEndian.putInt(points, at, word);
      before = word & mask;
    }
    previous = before;
  }
}
