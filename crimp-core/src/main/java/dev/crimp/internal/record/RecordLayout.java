package dev.crimp.internal.record;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.List;

/** Packed records of fixed-size values, to and from columns. Threads may share it. */
public final class RecordLayout {
  private static final int BATCH_CELLS = 1 << 20;
  private static final int LEAST_BATCH_ROWS = 1 << 16;

  /** Batches end on a multiple of the codecs' block length. */
  private static final int BLOCK_ROWS = 1024;

  private final List<Slot> slots;
  private final int size;

  public RecordLayout(List<Slot> slots) {
    if (slots.isEmpty()) {
      throw new CrimpException("there is no column to make an array from");
    }
    this.slots = List.copyOf(slots);
    int total = 0;
    for (Slot slot : slots) {
      total += slot.stored().bytes();
    }
    this.size = total;
  }

  public List<Slot> slots() {
    return slots;
  }

  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Slot slot : slots) {
      fields.add(slot.field());
    }
    return fields;
  }

  /** Returns the bytes of one record. */
  public int size() {
    return size;
  }

  /** Returns the most rows in one batch. */
  public int batchRows() {
    int rows = Math.max(BATCH_CELLS / slots.size(), LEAST_BATCH_ROWS);
    rows = Math.min(rows, Math.min(Batch.MAX_ROWS, Batch.MAX_CELLS / slots.size()));
    return rows < BLOCK_ROWS ? rows : rows / BLOCK_ROWS * BLOCK_ROWS;
  }

  /** Returns the rows of the next batch, so that the {@code left} rows split evenly. */
  public int nextBatchRows(long left) {
    int most = batchRows();
    if (left <= most) {
      return (int) left;
    }
    long batches = (left - 1) / most + 1;
    long even = (left - 1) / batches + 1;
    return (int) Math.min(most, (even + BLOCK_ROWS - 1) / BLOCK_ROWS * BLOCK_ROWS);
  }

  /** Returns the columns of the {@code rows} records that start {@code records}. */
  public List<Column> decode(byte[] records, int rows) {
    List<Column> columns = new ArrayList<>();
    int offset = 0;
    for (Slot slot : slots) {
      long[] values = new long[rows];
      Values.fromBytes(slot.stored(), records, offset, size, values, 0, rows);
      columns.add(slot.toColumn(values, rows));
      offset += slot.stored().bytes();
    }
    return columns;
  }

  /** Returns the records of these columns, or refuses if a value would change. */
  public byte[] encode(List<Column> columns, int rows) {
    if (columns.size() != slots.size()) {
      throw new CrimpException(
          "the table has " + columns.size() + " columns and its array has " + slots.size());
    }
    byte[] records = new byte[rows * size];
    int offset = 0;
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      Values.toBytes(slot.stored(), slot.toValues(columns.get(i)), 0, records, offset, size, rows);
      offset += slot.stored().bytes();
    }
    return records;
  }
}
