package dev.crimp.cloudini;

import dev.crimp.points.PointField;

/** DELTA: the difference between an integer and the one before. */
final class DeltaCoder extends ColumnCoder {
  private final boolean wide;

  DeltaCoder(PointField field) {
    super(field, VARINT, field.type().bytes() == Long.BYTES ? 2 : 1);
    wide = slotCount == 2;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    long[] values = gather(tile);
    int count = tile.count;
    long last = values[count - 1];
    tile.kernels.longs().delta(values, 0, previous, values, 0, count);
    previous = last;
    if (!wide) {
      for (int i = 0; i < count; i++) {
        slots[first + i * stride] = Varints.slot(Varints.code(values[i]));
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      if (values[i] == Long.MIN_VALUE) {
        throw refuse(
            tile,
            i,
            "a step of exactly 2^63 needs Cloudini version 5 with LOSSY, or stage one NONE");
      }
      Varints.putSlots(Varints.code(values[i]), slots, first + i * stride);
    }
  }

  /** In a 64-bit field, the code 0 is what other writers give for a step of 2^63. */
  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    long[] values = tile.values;
    long value = previous;
    for (int i = 0, count = tile.count; i < count; i++) {
      long code = Varints.read(data, marks[i] + gap);
      if (code == 0 && !wide) {
        throw Varints.zeroCode(field.name());
      }
      value += Varints.difference(code);
      values[i] = value;
    }
    previous = value;
    scatter(values, tile);
  }
}
