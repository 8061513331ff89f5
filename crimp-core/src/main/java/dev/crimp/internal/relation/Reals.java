package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.platform.Arithmetic;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Values;

/** A column's values as the finite doubles that a {@link Formula} works on. */
final class Reals {
  /** Integers from here on count from the column's first value, so that they stay exact. */
  private static final long HUGE = 1L << 52;

  private final Column column;
  private final long origin;
  private final double unit;

  Reals(Column column) {
    this.column = column;
    int first = 0;
    while (first < column.rows() && column.isNull(first)) {
      first++;
    }
    long word = first < column.rows() ? column.values()[first] : 0;
    origin = word > -HUGE && word < HUGE ? 0 : word;
    unit = unit(column.type());
  }

  static boolean suits(ColumnType type) {
    return type.valueType().bytes() > 0 && type.valueType() != ValueType.F16;
  }

  /** Returns the word that stands for 1 in a type that is no float. */
  static double unit(ColumnType type) {
    return type.valueType() == ValueType.DECIMAL ? Arithmetic.parseDouble("1e" + type.scale()) : 1;
  }

  static double[] of(Column column) {
    double[] reals = new double[column.rows()];
    new Reals(column).read(0, reals.length, reals, 0);
    return reals;
  }

  /** Returns whether the reals are the values themselves, and not distances from the first. */
  boolean absolute() {
    return origin == 0 || column.type().valueType().isFloat();
  }

  /** A null, a NaN and an infinity all count as 0. */
  void read(int from, int count, double[] dst, int to) {
    long[] words = column.values();
    ValueType type = column.type().valueType();
    if (type.isFloat()) {
      boolean single = type == ValueType.F32;
      for (int i = 0; i < count; i++) {
        double value = Values.toDouble(words[from + i], single);
        dst[to + i] = Double.isFinite(value) ? value : 0;
      }
    } else {
      for (int i = 0; i < count; i++) {
        dst[to + i] = (double) (words[from + i] - origin);
      }
      for (int i = 0; unit != 1 && i < count; i++) {
        dst[to + i] /= unit;
      }
    }
    boolean[] nulls = column.nulls();
    for (int i = 0; nulls != null && i < count; i++) {
      dst[to + i] = nulls[from + i] ? 0 : dst[to + i];
    }
  }
}
