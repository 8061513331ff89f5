package dev.crimp.points.internal;

import static dev.crimp.internal.kernel.PackKernels.BLOCK;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.StoredRows;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Values;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * Decodes the chunks of a cloud into little-endian records. What the fast mode stores goes there a
 * block of points at a time, in 32-bit lanes where they do, and never becomes a batch.
 */
public final class RecordDecoder {
  private final PointLayout layout;
  private final byte[] records;
  private final int step;

  /**
   * The layout has a field for each column, of that column's own type where a point can hold it.
   */
  public RecordDecoder(PointLayout layout, byte[] records) {
    this.layout = layout;
    this.records = records;
    step = layout.pointStep();
  }

  /** Writes the fields of a chunk's points from {@code at} on, and leaves padding alone. */
  public void decode(ChunkDecoder chunk, int rows, int at) {
    BatchMemory.recycling(
        () -> {
          if (!Allocation.room(
              (long) rows * layout.fields().size(),
              Long.BYTES,
              "the cells of a chunk",
              cells -> decodeDirectly(chunk, rows, at))) {
            new PointRecords(layout).encode(chunk.all(), records, at);
          }
          return rows;
        });
  }

  /** Declines a damaged chunk too, since decoding it as a batch says where the fault is. */
  private boolean decodeDirectly(ChunkDecoder chunk, int rows, int at) {
    Scratch scratch = Scratch.ofThread(rows * layout.fields().size());
    int mark = scratch.mark();
    try {
      List<StoredRows> columns =
          chunk.stored(layout.fields().stream().map(PointField::type).toList());
      if (columns == null) {
        return false;
      }
      List<FieldSource> sources = new ArrayList<>();
      int[] ints = scratch.ints(BLOCK);
      long[] longs = scratch.longs(BLOCK);
      for (int i = 0; i < columns.size(); i++) {
        PointField field = layout.fields().get(i);
        sources.add(
            field.type().bytes() == Long.BYTES
                ? wide(field, columns.get(i), rows, longs, scratch)
                : narrow(field, columns.get(i), rows, ints, scratch));
      }
      for (int first = 0; first < rows; first += BLOCK) {
        for (FieldSource source : sources) {
          source.store(first, Math.min(BLOCK, rows - first), at + first * step);
        }
      }
      return true;
    } catch (CrimpException e) {
      return false;
    } finally {
      scratch.release(mark);
    }
  }

  /** Stores one field of each block of rows in turn, in the records that start at {@code at}. */
  private interface FieldSource {
    void store(int first, int count, int at);
  }

  private FieldSource wide(
      PointField field, StoredRows column, int rows, long[] block, Scratch scratch) {
    int[] places = column.places();
    if (places.length == 0) {
      return (first, count, at) -> {
        column.first().read(first, count, block, 0);
        Values.toBytes(field.type(), block, 0, records, at + field.offset(), step, count);
      };
    }
    long[] values = readAll(column, scratch.longs(rows));
    return (first, count, at) -> {
      for (int i = 0; i < count; i++) {
        block[i] = values[places[first + i]];
      }
      Values.toBytes(field.type(), block, 0, records, at + field.offset(), step, count);
    };
  }

  private FieldSource narrow(
      PointField field, StoredRows column, int rows, int[] block, Scratch scratch) {
    int[] places = column.places();
    int size = field.type().bytes();
    if (places.length == 0) {
      return (first, count, at) -> {
        column.first().readNext(block, scratch);
        store(block, count, size, records, at + field.offset(), step);
      };
    }
    int[] values = readAll(column, scratch.ints(rows));
    return (first, count, at) -> {
      gather(values, places, first, block, count, column.period());
      store(block, count, size, records, at + field.offset(), step);
    };
  }

  private static <A> A readAll(StoredRows column, A values) {
    column.first().readAll(values, 0);
    Sequence second = column.second();
    if (second != null) {
      second.readAll(values, column.count());
    }
    return values;
  }

  private static void gather(
      int[] values, int[] places, int first, int[] block, int count, int period) {
    if (period == 1) {
      for (int i = 0; i < count; i++) {
        block[i] = values[places[first + i]];
      }
      return;
    }
    for (int line = 0; line < period; line++) {
      for (int i = line; i < count; i += period) {
        block[i] = values[places[first + i]];
      }
    }
  }

  private static void store(int[] values, int count, int size, byte[] dst, int at, int step) {
    if (size == Integer.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        LittleEndian.putInt(dst, at, values[i]);
      }
    } else if (size == Short.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        LittleEndian.putShort(dst, at, (short) values[i]);
      }
    } else {
      for (int i = 0; i < count; i++, at += step) {
        dst[at] = (byte) values[i];
      }
    }
  }
}
