package dev.crimp.cloudini;

import dev.crimp.ValueType;
import dev.crimp.points.PointField;

/** QUANT64: a float or double as a 64-bit cell number, ties away from zero. */
final class Quant64Coder extends ColumnCoder {
  /** Adding 0.5 itself would round the double just below a half up to 1. */
  private static final double ALMOST_HALF = Math.nextDown(0.5);

  private final float resolution;
  private final boolean single;

  Quant64Coder(PointField field, float resolution) {
    super(field, VARINT, 2);
    this.resolution = resolution;
    this.single = field.type() == ValueType.F32;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    long[] bits = gather(tile);
    float singleScale = 1 / resolution;
    double doubleScale = 1 / (double) resolution;
    long before = previous;
    for (int i = 0, count = tile.count; i < count; i++) {
      double scaled =
          single
              ? (double) (Float.intBitsToFloat((int) bits[i]) * singleScale)
              : Double.longBitsToDouble(bits[i]) * doubleScale;
      // The cast makes NaN cell 0, as the format wants.
      long cell = (long) (scaled + Math.copySign(ALMOST_HALF, scaled));
      boolean nan = Double.isNaN(scaled);
      if (Math.abs(scaled) >= 0x1p63 || (!nan && cell - before == Long.MIN_VALUE)) {
        throw offTheGrid(tile, i, boxed(bits[i]), resolution);
      }
      Varints.putSlots(nan ? 0 : Varints.code(cell - before), slots, first + i * stride);
      before = cell;
    }
    previous = before;
  }

  private Number boxed(long bits) {
    if (single) {
      return Float.intBitsToFloat((int) bits);
    }
    return Double.longBitsToDouble(bits);
  }

  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    long[] bits = tile.values;
    long nan = single ? Float.floatToRawIntBits(Float.NaN) : Double.doubleToRawLongBits(Double.NaN);
    long cell = previous;
    for (int i = 0, count = tile.count; i < count; i++) {
      long code = Varints.read(data, marks[i] + gap);
      if (code != 0) {
        cell += Varints.difference(code);
        bits[i] =
            single
                ? Float.floatToRawIntBits((float) cell * resolution)
                : Double.doubleToRawLongBits((double) cell * resolution);
      } else if (data[marks[i] + gap] == 0) {
        cell = 0;
        bits[i] = nan;
      } else {
        throw Varints.zeroCode(field.name());
      }
    }
    previous = cell;
    scatter(bits, tile);
  }
}
