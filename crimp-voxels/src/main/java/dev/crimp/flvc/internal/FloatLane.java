package dev.crimp.flvc.internal;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.SortedVoxels;

/** Floats, which the format truncates to 64-bit integers before every sum. */
final class FloatLane extends LaneCoder {
  private static final double LONG_LIMIT = 0x1p63;

  /** Whether every difference is exact in the type. If not, inner nodes hold 0. */
  private final boolean exactDifferences;

  FloatLane(ValueType type, int offset, boolean exactDifferences) {
    super(type, offset);
    this.exactDifferences = exactDifferences;
  }

  /** Returns a coder that keeps every value of a model's lane, or refuses the model. */
  static FloatLane keeping(SortedVoxels voxels, Layout.Lane lane) {
    FloatLane coder = new FloatLane(lane.type(), lane.offset(), true);
    double largest = 0;
    for (int i = 0; i < voxels.size(); i++) {
      int at = i * voxels.layout().stride() + lane.offset();
      double value = coder.number(LittleEndian.getLongPadded(voxels.records(), at));
      if (Double.compare(value, (double) truncate(value)) != 0) {
        throw new CrimpException(
            "attribute '"
                + lane.attribute().name()
                + "' is "
                + (lane.type() == ValueType.F32
                    ? Float.toString((float) value)
                    : Double.toString(value))
                + " at "
                + voxels.x(i)
                + ","
                + voxels.y(i)
                + ","
                + voxels.z(i)
                + ", and FLVC truncates floats to 64-bit integers; .crimp keeps every float");
      }
      largest = Math.max(largest, Math.abs(value));
    }
    boolean small = largest <= (lane.type() == ValueType.F32 ? 0x1p23 : 0x1p52);
    return small ? coder : new FloatLane(lane.type(), lane.offset(), false);
  }

  @Override
  long parent(long[] values, int from, int n) {
    long least = -1;
    for (int j = 0; j < n; j++) {
      least = Math.min(least, whole(values[from + j]));
    }
    return exactDifferences ? bits(least) : 0;
  }

  @Override
  void write(long parent, long[] values, int from, int n, byte[] block, int at) {
    for (int j = 0; j < n; j++) {
      store(bits(whole(values[from + j]) - whole(parent)), block, at + j * width);
    }
  }

  @Override
  void read(long parent, byte[] block, int at, int n, long[] values, int to) {
    for (int j = 0; j < n; j++) {
      values[to + j] = bits(whole(parent) + whole(load(block, at + j * width)));
    }
  }

  private double number(long bits) {
    return type == ValueType.F32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private long whole(long bits) {
    return truncate(number(bits));
  }

  /** Unlike Java's cast, gives the least {@code long} for NaN and all that is out of range. */
  private static long truncate(double value) {
    return Math.abs(value) < LONG_LIMIT ? (long) value : Long.MIN_VALUE;
  }

  private long bits(long whole) {
    return type == ValueType.F32
        ? Float.floatToRawIntBits((float) whole)
        : Double.doubleToRawLongBits((double) whole);
  }
}
