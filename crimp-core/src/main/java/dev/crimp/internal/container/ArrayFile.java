package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;

/** One Java array as a {@code .crimp} file of one column, in memory. */
public final class ArrayFile {
  private static final int FILE_OVERHEAD = 64;

  /** A chunk's head, its part's type and checksum, and its entry in the footer. */
  private static final int CHUNK_OVERHEAD = 72 + Sequence.MAX_OVERHEAD;

  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private final ContainerFile file;
  private final ColumnType type;

  public ArrayFile(byte[] bytes, int offset, int length) {
    file = ContainerFile.of(bytes, offset, length);
    List<Field> fields = file.schema().fields();
    if (fields.size() != 1) {
      throw new CrimpException(
          "this is a table of " + fields.size() + " columns; read it with CrimpReader");
    }
    type = fields.get(0).type();
  }

  public static long maxSize(ValueType type, int count) {
    return FILE_OVERHEAD + (long) chunks(count) * CHUNK_OVERHEAD + (long) count * type.bytes();
  }

  private static int chunks(int count) {
    return (int) ((count + (Batch.MAX_ROWS - 1L)) / Batch.MAX_ROWS);
  }

  /** Writes chunks of equal size, to within one value. */
  public static void write(
      ValueType valueType, Object array, int from, int count, Mode mode, OutputStream out) {
    Objects.checkFromIndexSize(from, count, Array.getLength(array));
    ColumnType type = ColumnType.of(valueType);
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field("", type)), Origin.NONE);
    ContainerWriter writer = new ContainerWriter(schema, mode, out);
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      long[] words = scratch.longs(Math.min(count, Batch.MAX_ROWS));
      for (int left = chunks(count), done = 0; left > 0; left--) {
        int rows = (count - done) / left;
        Values.fromArray(valueType, array, from + done, words, 0, rows);
        Batch batch = new Batch(rows, List.of(Column.of(type, rows, words, null)));
        writer.write(BatchMemory.recycling(() -> writer.prepare(batch)));
        done += rows;
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      scratch.release(mark);
    }
  }

  public ValueType type() {
    return type.valueType();
  }

  public int count() {
    if (file.rows() > MAX_ARRAY) {
      throw new CrimpException(
          file.rows() + " values do not fit in one array; read them with CrimpReader");
    }
    return (int) file.rows();
  }

  /** Decodes into a new array of the Java type that holds {@code wanted}. */
  public Object read(ValueType wanted) {
    checkType(Values.newArray(wanted, 0));
    if ((long) count() * wanted.bytes() > Runtime.getRuntime().maxMemory()) {
      throw new CrimpException(
          count() + " values do not fit in the heap; read them with CrimpReader");
    }
    Object array = Values.newArray(wanted, count());
    read(array, 0);
    return array;
  }

  /** Decodes into the caller's array and returns the count. */
  public int read(Object array, int to) {
    checkType(array);
    Objects.checkFromIndexSize(to, count(), Array.getLength(array));
    try {
      for (Chunk chunk : file.chunks()) {
        file.checkHead(chunk);
        file.residue(chunk);
        read(file.column(chunk, 0), chunk.rows(), array, to + (int) chunk.firstRow());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return count();
  }

  private void read(ColumnDecoder decoder, int rows, Object array, int to) {
    Sequence values = decoder.plainValues(type);
    if (values == null) {
      Column column = Conversions.convert(decoder.read(0, rows), type);
      for (int row = 0; row < rows; row++) {
        if (column.isNull(row)) {
          throw new CrimpException("the column has nulls; read it with CrimpReader");
        }
      }
      Values.toArray(column.values(), 0, array, to, rows);
    } else {
      values.readAll(array, to);
    }
  }

  private void checkType(Object array) {
    if (!Values.holds(array, type.valueType())) {
      throw new CrimpException(
          "the values are "
              + type
              + ", which a "
              + array.getClass().getSimpleName()
              + " does not hold");
    }
  }
}
