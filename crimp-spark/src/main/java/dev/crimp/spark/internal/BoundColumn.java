package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.text.Conversions;
import dev.crimp.spark.internal.ValueRange.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file, read as the Spark type that a query wants. Values and the footer's bounds
 * take the same way, and it keeps their order, so the bounds hold for what Spark sees.
 */
final class BoundColumn {
  private final int index;
  private final Field field;
  private final DataType wanted;

  /** The type that chunks are converted to. */
  private final ColumnType settled;

  /** Absent if the words are already in Spark's units, as they are in what Spark wrote. */
  private final @Nullable LongUnaryOperator rescale;

  private final @Nullable LongUnaryOperator rebase;
  private final boolean toDouble;

  private final WordVector vector;
  private long[] decoded = new long[0];
  private long[] rescaled = new long[0];

  BoundColumn(int index, Field field, ParquetTimes times, DataType wanted) {
    this.index = index;
    this.field = field;
    this.wanted = wanted;
    ValueType kind = field.type().valueType();
    boolean counted = kind == ValueType.TIME || kind == ValueType.TIMESTAMP;
    boolean nanos = counted && wanted instanceof LongType;
    DataType natural = Types.toSpark(field, TimeOfDay.is(wanted));
    boolean instant = times.int96() && wanted instanceof TimestampType;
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
    settled =
        kind.isFloat()
            ? ColumnType.of(wanted instanceof FloatType ? ValueType.F32 : ValueType.F64)
            : field.type();
    rebase = times.rebase(wanted);
    toDouble = wanted instanceof DoubleType && !kind.isFloat();
    rescale = counted ? toScale(nanos || TimeOfDay.is(wanted) ? Types.NANOS : Types.MICROS) : null;
    vector = new WordVector(wanted);
  }

  private @Nullable LongUnaryOperator toScale(int scale) {
    int stored = field.type().scale();
    long ratio = Types.ratio(Math.max(stored, scale), Math.min(stored, scale));
    if (ratio == 1) {
      return null;
    }
    return stored > scale
        ? word -> Math.floorDiv(word, ratio)
        : word -> Math.multiplyExact(word, ratio);
  }

  int index() {
    return index;
  }

  WordVector vector() {
    return vector;
  }

  /** Decodes rows into the vector. The words are written once, and Spark reads them in place. */
  void load(ChunkDecoder chunk, int from, int to) {
    vector.show(convert(chunk.rows(index, from, to, this::memory)));
  }

  private long[] memory(int length) {
    decoded = decoded.length == length ? decoded : new long[length];
    return decoded;
  }

  private Column convert(Column stored) {
    Column column = Conversions.convert(Conversions.convert(stored, field.type()), settled);
    if (rescale == null && rebase == null && !toDouble) {
      return column;
    }
    rescaled = rescaled.length >= column.rows() ? rescaled : new long[column.rows()];
    long[] words = column.values();
    try {
      for (int row = 0; row < column.rows(); row++) {
        long word = rescale == null ? words[row] : rescale.applyAsLong(words[row]);
        rescaled[row] =
            toDouble
                ? Double.doubleToRawLongBits(
                    column.isNull(row) ? 0 : WordVector.decimal(column, row).doubleValue())
                : rebase == null ? word : rebase.applyAsLong(word);
      }
    } catch (ArithmeticException e) {
      throw new CrimpException(
          "column \""
              + field.name()
              + "\" has a value that is too far from 1970 for "
              + wanted.sql());
    }
    return Column.of(ColumnType.of(ValueType.I64), column.rows(), rescaled, column.nulls());
  }

  /** Returns what the footer says of a chunk. It overwrites the vector. */
  ValueRange range(Chunk chunk) {
    Statistics statistics = chunk.statistics(index);
    Column bounds = statistics.bounds();
    if (bounds == null && settled.valueType() == ValueType.TEXT) {
      // It may be a chunk of numbers, whose count of nulls includes words that now read as text.
      return new ValueRange(chunk.rows(), List.of(Span.ANY), false);
    }
    List<Span> spans = new ArrayList<>();
    if (statistics.hasNaN() && settled.valueType().isFloat()) {
      Object nan = wanted instanceof FloatType ? (Object) Float.NaN : (Object) Double.NaN;
      spans.add(new Span(nan, nan));
    }
    if (bounds != null) {
      spans.add(span(bounds));
    } else if (spans.isEmpty() && statistics.nulls() < chunk.rows()) {
      spans.add(Span.ANY);
    }
    return new ValueRange(
        statistics.nulls(),
        spans,
        !spans.contains(Span.ANY) && settled.valueType() != ValueType.TEXT);
  }

  private Span span(Column bounds) {
    vector.show(convert(bounds));
    if (rebase != null
        && ParquetTimes.isOld(
            wanted,
            rescale == null ? bounds.values()[0] : rescale.applyAsLong(bounds.values()[0]))) {
      return Span.ANY;
    }
    ColumnarArray both = new ColumnarArray(vector, 0, 2);
    Object greatest = both.get(1, wanted);
    if (greatest instanceof UTF8String text && text.numBytes() >= Statistics.TEXT_PREFIX) {
      greatest = ChunkFilter.pastPrefix(text);
    }
    return new Span(both.get(0, wanted), greatest);
  }
}
