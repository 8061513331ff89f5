package dev.crimp.internal.cloud;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.Respelling;

/** Rounds a column to multiples of a step. A value that would miss the bound stays as it is. */
final class Rounding {
  private Rounding() {}

  /** Rounds to {@code step}; one unit of an integer stands for {@code unit}. */
  static Column of(Column stored, double step, double unit) {
    ValueType type = stored.declared().valueType();
    if (type == ValueType.F32 || type == ValueType.F64) {
      Column column = Conversions.convert(stored, stored.declared());
      return with(column, floats(column.values(), column.rows(), type == ValueType.F32, step));
    } else if (type != ValueType.DECIMAL && !type.isInteger()) {
      return stored;
    }
    long factor = factor(step, unit, stored.type().scale());
    return factor <= 1 || !stored.type().equals(stored.declared())
        ? stored
        : with(stored, integers(stored, factor));
  }

  /** Returns the most integers that one step spans; {@code places} is a decimal's scale. */
  static long factor(double step, double unit, int places) {
    return (long)
        Math.min(0x1p60, Math.floor(step / unit * StrictMath.pow(10, places) * (1 + 1e-12)));
  }

  /** Values lose their own spelling, and nulls keep theirs. */
  private static Column with(Column column, long[] values) {

    return new Column(
        column.type(),
        column.declared(),
        column.rows(),
        values,
        column.nulls(),
        Texts.EMPTY,
        Respelling.forNewValues(column));
  }

  private static long[] floats(long[] values, int count, boolean single, double step) {
    Decimal grid = new Decimal(Resolutions.scale(step), single);
    long[] rounded = BatchMemory.longsToFill(count);
    grid.reduce(values, rounded, count);
    grid.expand(rounded, 0, count, Kernels.get(count));
    double slack = single ? 0x1p-24 : 0x1p-53;
    for (int i = 0; i < count; i++) {
      double before = Values.toDouble(values[i], single);
      double after = Values.toDouble(rounded[i], single);
      // Written so that NaN fails the test.
      if (!(Math.abs(after - before) <= step / 2 + Math.abs(after) * slack)) {
        rounded[i] = values[i];
      }
    }
    return rounded;
  }

  private static long[] integers(Column column, long factor) {
    ColumnType type = column.type();
    ValueType kind = type.valueType();
    int bits = Math.min(62, 8 * kind.bytes() - (kind.isUnsigned() ? 0 : 1));
    long most =
        kind == ValueType.DECIMAL
            ? (long) Math.min(0x1p62, StrictMath.pow(10, type.precision())) - 1
            : (1L << bits) - 1;
    long least = kind.isUnsigned() ? 0 : -most;
    long[] rounded = new long[column.rows()];
    for (int i = 0; i < rounded.length; i++) {
      long value = column.values()[i];
      long near = Math.floorDiv(value + factor / 2, factor) * factor;
      rounded[i] = value >= least && value <= most && near >= least && near <= most ? near : value;
    }
    return rounded;
  }
}
