package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.scan.WordColumn;
import dev.crimp.table.Chunk;
import dev.crimp.table.Column;
import dev.crimp.table.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.vectorized.ColumnVector;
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

  /**
   * Those that the query wants of a nested column. The index of each is its place in {@link #read}.
   */
  private final List<BoundColumn> children = new ArrayList<>();

  private final ColumnType read;
  private long[] counts = new long[0];

  /** Takes the column's place among those that are scanned. */
  BoundColumn(int index, Field field, ParquetTimes times, DataType wanted, Settings settings) {
    this.index = index;
    this.field = field;
    this.wanted = wanted;
    ValueType kind = field.type().valueType();
    boolean counted = kind == ValueType.TIME || kind == ValueType.TIMESTAMP;
    boolean nanos = counted && wanted instanceof LongType;
    boolean instant = times.int96() && wanted instanceof TimestampType;
    if (kind.isNested() && kind != Types.nesting(wanted)) {
      throw misfit(Types.toSpark(field, times, settings));
    } else if (!kind.isNested() && !nanos && !instant) {
      DataType natural = Types.toSpark(field, TimeOfDay.is(wanted));
      if (!Types.holds(wanted, natural)) {
        throw misfit(natural);
      }
    }
    rescale = counted ? toScale(nanos || TimeOfDay.is(wanted) ? Types.NANOS : Types.MICROS) : null;
    rebase = times.rebase(wanted);
    List<ColumnVector> vectors = new ArrayList<>();
    read = kind.isNested() ? bindChildren(times, settings, vectors) : field.type();
    vector = new BatchVector(wanted, field.type(), vectors);
  }

  private CrimpException misfit(DataType natural) {
    return new CrimpException(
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

  /** Adds a vector for each child that Spark wants, and returns the type less the other fields. */
  private ColumnType bindChildren(
      ParquetTimes times, Settings settings, List<ColumnVector> vectors) {
    ColumnType type = field.type();
    Names stored = new Names(type.names(), settings);
    // A scan finds a field by its name, so a struct that repeats one keeps all its fields.
    boolean whole = Set.copyOf(type.names()).size() < type.names().size();
    List<String> names = new ArrayList<>(whole ? type.names() : List.of());
    List<ColumnType> types = new ArrayList<>(whole ? type.children() : List.of());
    for (DataType child : Types.children(wanted)) {
      Integer place =
          wanted instanceof StructType struct
              ? stored.placeOf(struct.apply(vectors.size()).name())
              : (Integer) vectors.size();
      if (place == null) {
        vectors.add(BatchVector.ofNulls(child));
        continue;
      }
      BoundColumn bound =
          new BoundColumn(
              whole ? place : types.size(),
              Types.child(field, place),
              times.child(place),
              child,
              settings);
      children.add(bound);
      vectors.add(bound.vector);
      if (whole) {
        types.set(place, bound.read);
      } else {
        names.add(type.names().get(place));
        types.add(bound.read);
      }
    }
    return switch (type.valueType()) {
      case STRUCT -> ColumnType.struct(names, types);
      case MAP -> ColumnType.map(types.get(0), types.get(1));
      default ->
          type.size().isPresent()
              ? ColumnType.list(types.get(0), type.size().getAsInt())
              : ColumnType.list(types.get(0));
    };
  }

  /** Returns the type to scan, which lacks the fields that the query does not use. */
  ColumnType read() {
    return read;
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
    show(shown, null);
  }

  /** Takes the {@code places} of {@link BatchVector#show}. */
  private void show(Column shown, int @Nullable [] places) {
    WordColumn column = (WordColumn) shown;
    vector.show(
        column, rescale == null && rebase == null ? column.words() : converted(column), places);
    if (wanted instanceof MapType && column.child(0).nulls() > 0) {
      throw new CrimpException(
          "column \"" + field.name() + "\" has a null key, as no map of Spark may");
    }
    int[] below = wanted instanceof StructType ? vector.placesOfFields() : null;
    for (BoundColumn child : children) {
      child.show(column.child(child.index), below);
    }
  }

  private long[] converted(WordColumn column) {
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
    return counts;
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
