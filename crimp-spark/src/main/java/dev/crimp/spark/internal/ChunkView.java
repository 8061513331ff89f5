package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.table.Chunk;
import dev.crimp.table.Column;
import dev.crimp.table.Schema;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A chunk as a query sees it: with the query's columns, and bounds in Spark's own units. So one
 * filter serves all files, whatever they store.
 *
 * @param columns null for each that the file lacks
 */
record ChunkView(Chunk stored, List<@Nullable BoundColumn> columns) implements Chunk {
  /** Returns the schema of the views for a query. Each column is named by its position. */
  static Schema schema(StructType query) {
    Schema.Builder schema = Schema.builder();
    for (int i = 0; i < query.size(); i++) {
      schema.add(Integer.toString(i), type(query.apply(i).dataType()));
    }
    return schema.build();
  }

  private static ColumnType type(DataType type) {
    if (type instanceof DecimalType decimal) {
      return ColumnType.decimal(decimal.precision(), decimal.scale());
    } else if (type instanceof StringType || type instanceof BinaryType) {
      return ColumnType.of(ValueType.BINARY);
    }
    boolean isFloat = type instanceof FloatType || type instanceof DoubleType;
    return ColumnType.of(isFloat ? ValueType.F64 : ValueType.I64);
  }

  /** Returns a value in Spark's own form as a view has it. */
  static Object value(Object own) {
    if (own instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal();
    } else if (own instanceof UTF8String text) {
      return text.getBytes();
    } else if (own instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return own instanceof Float single ? (Object) single.doubleValue() : own;
  }

  /** Returns {@link BoundColumn#ends}. */
  List<Object> ends(int column) {
    BoundColumn bound = columns.get(column);
    return bound == null ? List.of() : bound.ends(stored);
  }

  @Override
  public Optional<Column> bounds(int column) {
    BoundColumn bound = columns.get(column);
    Object[] ends = ends(column).stream().map(ChunkView::value).toArray();
    return bound == null || ends.length == 0
        ? Optional.empty()
        : Optional.of(Column.of(type(bound.vector().dataType()), ends));
  }

  @Override
  public OptionalInt nulls(int column) {
    BoundColumn bound = columns.get(column);
    return bound == null ? OptionalInt.of(rows()) : stored.nulls(bound.index());
  }

  @Override
  public boolean hasNaN(int column) {
    BoundColumn bound = columns.get(column);
    return bound != null && stored.hasNaN(bound.index());
  }

  @Override
  public long firstRow() {
    return stored.firstRow();
  }

  @Override
  public int rows() {
    return stored.rows();
  }

  @Override
  public long offset() {
    return stored.offset();
  }

  @Override
  public long bytes() {
    return stored.bytes();
  }
}
