package dev.crimp.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a table, column by column. Threads may share it. Only Crimp implements this
 * interface, and later releases may add to it.
 */
public interface Batch {
  /**
   * Returns a batch with one argument for each field: a {@link Column}, or an array that {@link
   * Column#of(ColumnType, Object)} takes. Arrays are copied.
   *
   * @throws IllegalArgumentException if they differ in length, or do not suit the schema
   */
  static Batch of(Schema schema, Object first, Object... others) {
    ColumnList.checkCount(schema, 1 + others.length);
    List<Column> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Object values = columns.isEmpty() ? first : others[columns.size() - 1];
      try {
        columns.add(values instanceof Column column ? column : Column.of(field.type(), values));
      } catch (IllegalArgumentException e) {
        throw ColumnList.named(field, e);
      }
    }
    return of(schema, columns);
  }

  /** Does the same with a list of columns. */
  static Batch of(Schema schema, List<? extends Column> columns) {
    return new ColumnList(
        schema, columns.isEmpty() ? 0 : columns.get(0).rows(), List.copyOf(columns));
  }

  /** Starts a batch that is made row by row. */
  static Builder builder(Schema schema) {
    return new Builder(schema);
  }

  /** Returns the names and types of its columns. */
  Schema schema();

  /** Returns the count of rows. */
  int rows();

  /** Returns a column, counting from 0. */
  Column column(int index);

  /** Returns the column at {@link Schema#indexOf}. */
  default Column column(String name) {
    return column(schema().indexOf(name));
  }

  /** Gathers rows. One thread only. */
  final class Builder {
    private final Schema schema;
    private List<ArrayColumn> columns;
    private int rows;

    private Builder(Schema schema) {
      this.schema = schema;
      columns = empty(schema);
    }

    private static List<ArrayColumn> empty(Schema schema) {
      return schema.fields().stream().map(field -> new ArrayColumn(field.type())).toList();
    }

    /**
     * Adds a row, with a value or null for each field. A value is what {@link Column#get} returns,
     * or else: any {@link Number} for a column of numbers; a {@link Long} for a date, time or
     * timestamp, counted as {@link dev.crimp.ValueType} says; an {@link java.time.OffsetDateTime}
     * or {@link java.time.ZonedDateTime} for an instant; the bytes of UTF-8 for a text; a {@link
     * java.util.Collection} or any array for a list; a {@link List} of its fields for a struct. A
     * column of floats takes the nearest value that it has. No other column rounds.
     *
     * @throws IllegalArgumentException if a column does not hold its value; the row is left out
     */
    public Builder addRow(@Nullable Object... values) {
      ColumnList.checkCount(schema, values.length);
      for (int i = 0; i < values.length; i++) {
        try {
          columns.get(i).set(rows, values[i]);
        } catch (IllegalArgumentException e) {
          throw ColumnList.named(schema.field(i), e);
        }
      }
      rows++;
      return this;
    }

    /** Returns the count of rows so far. */
    public int rows() {
      return rows;
    }

    /** Returns the rows so far, and starts again with none. */
    public Batch build() {
      Batch batch =
          new ColumnList(schema, rows, columns.stream().<Column>map(c -> c.endAt(rows)).toList());
      columns = empty(schema);
      rows = 0;
      return batch;
    }
  }
}
