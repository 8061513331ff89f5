package dev.crimp.points.internal.ros;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive entries of a bag as a batch: a row for each, and their data end to end as the side
 * data. The side data is fetched only when a row's data is asked for.
 */
final class BagBatch {
  /** A batch ends once its data, with clouds as plain points, has this many bytes. */
  static final int FULL_SIZE = 1 << 22;

  /** The columns, in order. */
  private enum Cell {
    KIND(ValueType.U8),
    CHANNEL(ValueType.U16),
    SEQUENCE(ValueType.U32),
    LOG_TIME(ValueType.U64),
    PUBLISH_TIME(ValueType.U64),
    SIZE(ValueType.U32),
    PAYLOAD(ValueType.U8),
    STORED(ValueType.U32);

    private final ValueType type;

    Cell(ValueType type) {
      this.type = type;
    }

    Field field() {
      return new Field(name().toLowerCase(Locale.ROOT), ColumnType.of(type));
    }

    long of(BagRow row) {
      return switch (this) {
        case KIND -> row.entry().opcode();
        case CHANNEL -> row.entry().channel();
        case SEQUENCE -> Integer.toUnsignedLong(row.entry().sequence());
        case LOG_TIME -> row.entry().logTime();
        case PUBLISH_TIME -> row.entry().publishTime();
        case SIZE -> row.size();
        case PAYLOAD -> BagRow.Payload.BY_CODE.indexOf(row.payload());
        case STORED -> row.entry().data().length;
      };
    }
  }

  static final List<Field> FIELDS = Arrays.stream(Cell.values()).map(Cell::field).toList();

  private final Batch batch;
  private final Supplier<byte[]> fetch;
  private final int[] starts;
  private byte @Nullable [] sideData;

  BagBatch(Batch batch) {
    this(batch, batch::sideData);
  }

  BagBatch(Batch batch, Supplier<byte[]> fetch) {
    this.batch = batch;
    this.fetch = fetch;
    if (!batch.columns().stream()
        .map(Column::type)
        .toList()
        .equals(FIELDS.stream().map(Field::type).toList())) {
      throw damaged();
    }
    starts = new int[batch.rows() + 1];
    long total = 0;
    for (int row = 0; row < batch.rows(); row++) {
      long stored = stored(row);
      if (stored < 0
          || stored > size(row)
          || size(row) > Integer.MAX_VALUE
          || Long.compareUnsigned(cell(Cell.PAYLOAD, row), BagRow.Payload.BY_CODE.size()) >= 0) {
        throw damaged();
      }
      total += size(row);
      Mcap.holdable(Math.max(0, total - FULL_SIZE), -1, "a record of the bag");
      starts[row + 1] = starts[row] + (int) stored;
    }
  }

  static Batch of(List<BagRow> rows) {
    List<Column> columns = new ArrayList<>();
    for (Cell cell : Cell.values()) {
      columns.add(Column.of(ColumnType.of(cell.type), rows.size(), values(rows, cell::of), null));
    }
    byte[] data = new byte[(int) Arrays.stream(values(rows, Cell.STORED::of)).sum()];
    int at = 0;
    for (BagRow row : rows) {
      System.arraycopy(row.entry().data(), 0, data, at, row.entry().data().length);
      at += row.entry().data().length;
    }
    return new Batch(rows.size(), columns, data);
  }

  private static long[] values(List<BagRow> rows, ToLongFunction<BagRow> cell) {
    return rows.stream().mapToLong(cell).toArray();
  }

  int rows() {
    return batch.rows();
  }

  int opcode(int row) {
    return (int) cell(Cell.KIND, row) & 0xFF;
  }

  int channel(int row) {
    return (int) cell(Cell.CHANNEL, row);
  }

  long size(int row) {
    return cell(Cell.SIZE, row);
  }

  long stored(int row) {
    return cell(Cell.STORED, row);
  }

  /** Returns a row as it stands in a bag. */
  BagRow row(int row) {
    return storedRow(row).unpacked();
  }

  /** Returns a row as it stands in the table. */
  BagRow storedRow(int row) {
    sideData = sideData != null ? sideData : fetch.get();
    if (sideData.length != starts[rows()]) {
      throw damaged();
    }
    Entry entry =
        new Entry(
            opcode(row),
            channel(row),
            (int) cell(Cell.SEQUENCE, row),
            cell(Cell.LOG_TIME, row),
            cell(Cell.PUBLISH_TIME, row),
            Arrays.copyOfRange(sideData, starts[row], starts[row + 1]));
    BagRow.Payload payload = BagRow.Payload.BY_CODE.get((int) cell(Cell.PAYLOAD, row));
    return new BagRow(entry, payload, (int) size(row));
  }

  /** Returns something made of each {@link #row}. */
  <T> List<T> map(Function<BagRow, T> change) {
    List<T> all = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      all.add(change.apply(row(row)));
    }
    return all;
  }

  @SuppressWarnings("EnumOrdinal") // The constants are the columns, in order.
  private long cell(Cell cell, int row) {
    return batch.columns().get(cell.ordinal()).values()[row];
  }

  private static CrimpException damaged() {
    return new CrimpException("the table of the bag's records is damaged, or needs a newer Crimp");
  }
}
