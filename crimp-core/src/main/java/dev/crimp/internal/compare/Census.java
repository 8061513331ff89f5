package dev.crimp.internal.compare;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchSink;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;

/** Counts a table's rows, and the bytes of each column's values when they are not compressed. */
public final class Census implements BatchSink {
  private final long[] bytes;
  private long rows;

  public Census(Schema schema) {
    this.bytes = new long[schema.fields().size()];
  }

  /** Returns the size of a column's values; a text counts its UTF-8 and one byte to end it. */
  public static long rawBytes(Column column) {
    ValueType type = column.type().valueType();
    if (column.isNested()) {
      long total = type == ValueType.STRUCT ? 0 : (long) column.rows() * Integer.BYTES;
      for (Column child : column.children()) {
        total += rawBytes(child);
      }
      return total;
    } else if (!Texts.holds(column.type())) {
      return (long) column.rows() * type.bytes();
    }
    long total = column.rows();
    for (int row = 0; row < column.rows(); row++) {
      total += column.isNull(row) ? 0 : column.texts().length((int) column.values()[row]);
    }
    return total;
  }

  public long rows() {
    return rows;
  }

  public long bytes(int column) {
    return bytes[column];
  }

  @Override
  public void write(Batch batch) {
    rows += batch.rows();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] += rawBytes(batch.columns().get(i));
    }
  }

  @Override
  public void finish() {}
}
