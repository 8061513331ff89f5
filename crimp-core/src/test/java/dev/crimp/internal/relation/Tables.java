package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** Builds a table column by column, and stores it in the small mode. */
final class Tables {
  final int rows;
  final List<Column> columns = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();

  Tables(int rows) {
    this.rows = rows;
  }

  long[] add(String name, ColumnType type, IntToLongFunction word) {
    long[] words = new long[rows];
    Arrays.setAll(words, word);
    fields.add(new Field(name, type));
    columns.add(Column.of(type, rows, words, null));
    return words;
  }

  long[] longs(String name, IntToLongFunction value) {
    return add(name, ColumnType.of(ValueType.I64), value);
  }

  double[] doubles(String name, IntToDoubleFunction value) {
    double[] values = new double[rows];
    Arrays.setAll(values, value);
    add(name, ColumnType.of(ValueType.F64), row -> Double.doubleToRawLongBits(values[row]));
    return values;
  }

  /** Makes rows of a column null, and leaves their words as they are. */
  void withNulls(int index, IntPredicate isNull) {
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = isNull.test(row);
    }
    Column old = columns.get(index);
    columns.set(index, Column.of(old.type(), rows, old.values(), nulls));
  }

  List<Field> fields() {
    return fields;
  }

  Batch batch() {
    return new Batch(rows, columns);
  }

  byte[] compress(Mode mode) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer =
        new ContainerWriter(new Schema(DataKind.TABLE, fields, Origin.NONE), mode, out);
    writer.write(writer.prepare(batch()));
    writer.finish();
    return out.toByteArray();
  }
}
