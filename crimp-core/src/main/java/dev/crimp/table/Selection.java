package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.internal.name.Names;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns and rows of a table to read. The range counts the table's own rows, and the filter
 * then tests those; it may name columns that are not selected. Immutable.
 */
public final class Selection {
  /** Every column of every row. */
  public static final Selection ALL =
      new Selection(null, null, 0, Long.MAX_VALUE, -1, null, false, null);

  private final @Nullable List<String> names;
  private final @Nullable List<Integer> indexes;
  private final long fromRow;
  private final long toRow;

  /** The count of last rows that are picked, or -1 if the range holds. */
  private final long tail;

  private final @Nullable Filter filter;
  private final boolean unscaled;
  private final @Nullable List<ColumnType> types;

  private Selection(
      @Nullable List<String> names,
      @Nullable List<Integer> indexes,
      long fromRow,
      long toRow,
      long tail,
      @Nullable Filter filter,
      boolean unscaled,
      @Nullable List<ColumnType> types) {
    this.names = names;
    this.indexes = indexes;
    this.fromRow = fromRow;
    this.toRow = toRow;
    this.tail = tail;
    this.filter = filter;
    this.unscaled = unscaled;
    this.types = types;
  }

  /**
   * Picks columns by name, in this order, in place of any picked before. A name picks all the
   * columns that have just that name; or else those that have it less its outer blanks; or else the
   * only one that has it in another letter case.
   *
   * <p>A path such as {@code pose.position.x} picks a field of a struct as a column of that name,
   * and reads no other field. Through a list of structs, it gives a list of that field.
   */
  public Selection columns(String... names) {
    return columns(List.of(names));
  }

  /** Does the same with a list. */
  public Selection columns(List<String> names) {
    return new Selection(List.copyOf(names), null, fromRow, toRow, tail, filter, unscaled, null);
  }

  /** Picks columns by their places, counting from 0. With none, batches only count rows. */
  public Selection columnsAt(int... indexes) {
    return new Selection(
        null, IntStream.of(indexes).boxed().toList(), fromRow, toRow, tail, filter, unscaled, null);
  }

  /**
   * Reads the picked columns as these types, one for each. Each is the column's own type, less any
   * fields of its structs, which are then not read. Picking columns again undoes this.
   */
  public Selection narrowedTo(List<ColumnType> narrow) {
    return new Selection(
        names, indexes, fromRow, toRow, tail, filter, unscaled, List.copyOf(narrow));
  }

  /** Returns the types of {@link #narrowedTo}, if it was used. */
  public Optional<List<ColumnType>> types() {
    return Optional.ofNullable(types);
  }

  /** Picks the rows from {@code from}, counting from 0, up to {@code to} or the table's end. */
  public Selection rows(long from, long to) {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException(from + " to " + to + " is no range of rows");
    }
    return new Selection(names, indexes, from, to, -1, filter, unscaled, types);
  }

  /** Picks the last {@code count} rows in place of a range. Of a stream, they wait in memory. */
  public Selection lastRows(long count) {
    if (count < 0) {
      throw new IllegalArgumentException(count + " is no count of rows");
    }
    return new Selection(names, indexes, 0, Long.MAX_VALUE, count, filter, unscaled, types);
  }

  /** Keeps only the rows for which a filter is true, as well as any filter given before. */
  public Selection where(Filter condition) {
    Filter both = filter == null ? Objects.requireNonNull(condition) : filter.and(condition);
    return new Selection(names, indexes, fromRow, toRow, tail, both, unscaled, types);
  }

  /**
   * Gives and tests scaled columns, such as the coordinates of LAS, as their stored integers and
   * not as real values. Each {@link Field} then has its scale and offset.
   */
  public Selection unscaled() {
    return new Selection(names, indexes, fromRow, toRow, tail, filter, true, types);
  }

  /** Returns the names that pick the columns, if they are picked by name. */
  public Optional<List<String>> names() {
    return Optional.ofNullable(names);
  }

  /**
   * Returns the places of the picked columns in a schema.
   *
   * @throws IllegalArgumentException if it lacks one
   */
  public List<Integer> columnsOf(Schema schema) {
    int count = schema.fields().size();
    if (names != null) {
      List<String> all = schema.names();
      return names.stream().flatMap(name -> Names.resolve(all, name).stream()).toList();
    } else if (indexes == null) {
      return IntStream.range(0, count).boxed().toList();
    }
    for (int index : indexes) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException("there is no column " + index + "; it has " + count);
      }
    }
    return indexes;
  }

  /** Returns the first row of the range. */
  public long fromRow() {
    return fromRow;
  }

  /** Returns the end of the range, which is {@link Long#MAX_VALUE} if none was set. */
  public long toRow() {
    return toRow;
  }

  /** Returns the count of last rows that are picked, if they are picked so. */
  public OptionalLong lastRows() {
    return tail < 0 ? OptionalLong.empty() : OptionalLong.of(tail);
  }

  /** Returns the filter, if there is one. */
  public Optional<Filter> filter() {
    return Optional.ofNullable(filter);
  }

  /** Returns whether scaled columns come as their stored integers. */
  public boolean isUnscaled() {
    return unscaled;
  }

  /** Returns whether it picks no columns, range or filter, and so leaves nothing out. */
  public boolean isAll() {
    return names == null
        && indexes == null
        && types == null
        && fromRow == 0
        && toRow == Long.MAX_VALUE
        && tail < 0
        && filter == null;
  }
}
