package dev.crimp.internal.cloud;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.Respelling;

/**
 * Rounds values of one type to multiples of a step. A value that would miss the bound stays as it
 * is.
 */
public final class Rounding {
  private final ColumnType type;
  private final double step;

  /** The step of integers, in their own units. */
  private final long factor;

  /** One unit of an integer stands for {@code unit}. */
  Rounding(ColumnType type, double step, double unit) {
    this.type = type;
    this.step = step;
    factor = factor(step, unit, type.scale());
  }

  /** Returns a rounded column, whose values lose their own spelling while nulls keep theirs. */
  static Column of(Column stored, double step, double unit) {
    Rounding rounding = new Rounding(stored.declared(), step, unit);
    boolean floats = rounding.takesFloats();
    if (!floats && !(rounding.takesIntegers() && stored.type().equals(stored.declared()))) {
      return stored;
    }
    Column column = floats ? Conversions.convert(stored, stored.declared()) : stored;
    long[] values = BatchMemory.roomForLongs(column.rows());
    rounding.apply(column.values(), values, 0, column.rows());
    return new Column(
        column.type(),
        column.declared(),
        column.rows(),
        values,
        column.nulls(),
        Texts.EMPTY,
        Respelling.forNewValues(column));
  }

  /** Returns the most integers that one step spans; {@code places} is a decimal's scale. */
  static long factor(double step, double unit, int places) {
    return (long)
        Math.min(0x1p60, Math.floor(step / unit * StrictMath.pow(10, places) * (1 + 1e-12)));
  }

  private boolean takesFloats() {
    return type.valueType() == ValueType.F32 || type.valueType() == ValueType.F64;
  }

  private boolean takesIntegers() {
    return factor > 1 && (type.valueType() == ValueType.DECIMAL || type.valueType().isInteger());
  }

  /** Rounds some values in place. */
  public void apply(long[] values, int from, int count) {
    apply(values, values, from, count);
  }

  private void apply(long[] values, long[] rounded, int from, int count) {
    if (takesFloats()) {
      floats(values, rounded, from, from + count);
    } else if (takesIntegers()) {
      integers(values, rounded, from, from + count);
    }
  }

  /** A block at a time, so that all but the copies work in the first-level cache. */
  private void floats(long[] values, long[] rounded, int first, int end) {
    boolean single = type.valueType() == ValueType.F32;
    Decimal grid = new Decimal(Decimal.scaleOf(step), single);
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    long[] before = scratch.longs(PackKernels.BLOCK);
    long[] after = scratch.longs(PackKernels.BLOCK);
    for (int from = first; from < end; from += PackKernels.BLOCK) {
      int size = Math.min(PackKernels.BLOCK, end - from);
      System.arraycopy(values, from, before, 0, size);
      grid.reduce(before, after, size);
      grid.expand(after, 0, size, scratch.kernels());
      scratch.kernels().scales().restoreFar(before, after, size, single, step / 2);
      System.arraycopy(after, 0, rounded, from, size);
    }
    scratch.release(mark);
  }

  private void integers(long[] values, long[] rounded, int from, int end) {
    ValueType kind = type.valueType();
    int bits = Math.min(62, 8 * kind.bytes() - (kind.isUnsigned() ? 0 : 1));
    long most =
        kind == ValueType.DECIMAL
            ? (long) Math.min(0x1p62, StrictMath.pow(10, type.precision())) - 1
            : (1L << bits) - 1;
    long least = kind.isUnsigned() ? 0 : -most;
    for (int i = from; i < end; i++) {
      long value = values[i];
      long near = Math.floorDiv(value + factor / 2, factor) * factor;
      rounded[i] = value >= least && value <= most && near >= least && near <= most ? near : value;
    }
  }
}
