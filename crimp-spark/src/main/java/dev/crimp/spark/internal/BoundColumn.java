package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.scan.WordColumn;
import dev.crimp.table.Chunk;
import dev.crimp.table.Column;
import dev.crimp.table.Field;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file, read as the Spark type that a query wants. Values and the footer's bounds
 * take the same way, and it keeps their order, so the bounds hold for what Spark sees.
 */
final class BoundColumn {
  private final int index;
  private final Field field;
  private final DataType wanted;

  /** Absent if the counts are already in Spark's units, as they are in what Spark wrote. */
  private final @Nullable LongUnaryOperator rescale;

  /** Absent if they are in Spark's calendar. */
  private final @Nullable LongUnaryOperator rebase;

  private final BatchVector vector;
  private long[] counts = new long[0];

  /** Takes the column's place among those that are scanned. */
  BoundColumn(int index, Field field, ParquetTimes times, DataType wanted) {
    this.index = index;
    this.field = field;
    this.wanted = wanted;
    ValueType kind = field.type().valueType();
    boolean counted = kind == ValueType.TIME || kind == ValueType.TIMESTAMP;
    boolean nanos = counted && wanted instanceof LongType;
    boolean instant = times.int96() && wanted instanceof TimestampType;
    DataType natural = Types.toSpark(field, TimeOfDay.is(wanted));
    if (!nanos && !instant && !Types.holds(wanted, natural)) {
      throw new CrimpException(
          "column \""
              + field.name()
              + "\" is "
              + field.type()
              + " and cannot be read as "
              + wanted.sql()
              + "; it can be read as "
              + natural.sql()
              + (Types.common(wanted, natural) == null
                  ? ""
                  : ", and the option mergeSchema finds a type for all files"));
    }
    rescale = counted ? toScale(nanos || TimeOfDay.is(wanted) ? Types.NANOS : Types.MICROS) : null;
    rebase = times.rebase(wanted);
    vector = new BatchVector(wanted, field.type());
  }

  private @Nullable LongUnaryOperator toScale(int scale) {
    int stored = field.type().scale();
    long ratio = Types.ratio(Math.max(stored, scale), Math.min(stored, scale));
    if (ratio == 1) {
      return null;
    }
    return stored > scale
        ? count -> Math.floorDiv(count, ratio)
        : count -> Math.multiplyExact(count, ratio);
  }

  int index() {
    return index;
  }

  BatchVector vector() {
    return vector;
  }

  /** Puts a column that the reader gave in the vector. */
  void show(Column shown) {
    WordColumn column = (WordColumn) shown;
    if (rescale == null && rebase == null) {
      vector.show(column, column.words());
      return;
    }
    counts = counts.length >= column.rows() ? counts : new long[column.rows()];
    column.copyTo(0, column.rows(), counts, 0);
    try {
      for (int row = 0; rescale != null && row < column.rows(); row++) {
        counts[row] = rescale.applyAsLong(counts[row]);
      }
      for (int row = 0; rebase != null && row < column.rows(); row++) {
        counts[row] = rebase.applyAsLong(counts[row]);
      }
    } catch (ArithmeticException e) {
      throw new CrimpException(
          "column \""
              + field.name()
              + "\" has a value that is too far from 1970 for "
              + wanted.sql());
    }
    vector.show(column, counts);
  }

  /**
   * Returns {@link Chunk#bounds} in Spark's own form, or nothing if they are unknown. A chunk whose
   * only values are NaN has NaN for both. It overwrites the vector.
   */
  List<Object> ends(Chunk chunk) {
    Column bounds = chunk.bounds(index).orElse(null);
    if (bounds == null) {
      return chunk.hasNaN(index) ? List.of(nan(wanted), nan(wanted)) : List.of();
    }
    show(bounds);
    long least = rebase == null ? 0 : bounds.getLong(0);
    if (rebase != null
        && ParquetTimes.isOld(wanted, rescale == null ? least : rescale.applyAsLong(least))) {
      return List.of();
    }
    ColumnarArray both = new ColumnarArray(vector, 0, 2);
    return List.of(both.get(0, wanted), both.get(1, wanted));
  }

  static Object nan(DataType type) {
    return type instanceof FloatType ? (Object) Float.NaN : (Object) Double.NaN;
  }
}
