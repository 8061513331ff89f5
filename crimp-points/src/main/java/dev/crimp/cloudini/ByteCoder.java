package dev.crimp.cloudini;

/** COPY of one byte. */
final class ByteCoder extends FixedCoder {
  private final int offset;

  ByteCoder(int offset) {
    super(1);
    this.offset = offset;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      slots[first + i * stride] = Slots.of(points[at] & 0xFF, 1);
    }
  }

  @Override
  void store(Tile tile, byte[] data, int[] marks, int gap) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      data[marks[i] + gap] = points[at];
    }
  }

  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    byte[] points = tile.points;
    int step = tile.pointStep;
    for (int i = 0, count = tile.count, at = tile.start + offset; i < count; i++, at += step) {
      points[at] = data[marks[i] + gap];
    }
  }
}
