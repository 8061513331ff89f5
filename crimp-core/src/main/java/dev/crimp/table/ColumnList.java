package dev.crimp.table;

import java.util.List;

/** A batch of a caller's columns, which are checked against the schema. */
record ColumnList(Schema schema, int rows, List<Column> columns) implements Batch {
  ColumnList {
    checkCount(schema, columns.size());
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      Field field = schema.field(i);
      if (column.rows() != rows || !column.type().equals(field.type())) {
        throw new IllegalArgumentException(
            "column '"
                + field.name()
                + "' must have "
                + rows
                + " rows of "
                + field.type()
                + ", and has "
                + column.rows()
                + " of "
                + column.type());
      }
    }
  }

  static void checkCount(Schema schema, int count) {
    if (count != schema.fields().size()) {
      throw new IllegalArgumentException(
          "the schema has " + schema.fields().size() + " columns, not " + count);
    }
  }

  static IllegalArgumentException named(Field field, IllegalArgumentException fault) {
    return new IllegalArgumentException(
        "in column '" + field.name() + "', " + fault.getMessage(), fault);
  }

  @Override
  public Column column(int index) {
    return columns.get(index);
  }
}
