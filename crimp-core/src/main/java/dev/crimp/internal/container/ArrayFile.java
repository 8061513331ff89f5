package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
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
    return FILE_OVERHEAD
        + (long) ArrayWriter.chunks(count) * CHUNK_OVERHEAD
        + (long) count * type.bytes();
  }

  public static void write(
      ValueType type, Object array, int from, int count, Mode mode, OutputStream out) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      scratch.lend(ArrayWriter.REUSED).write(type, array, from, count, mode, out);
    } finally {
      scratch.release(mark);
    }
  }

  /** Writes into the caller's array and returns the size. */
  public static int write(
      ValueType type, Object array, int from, int count, Mode mode, byte[] dst, int at) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    ArrayWriter writer = scratch.lend(ArrayWriter.REUSED);
    try (SliceOutput out = writer.slice.reset(dst, at)) {
      writer.write(type, array, from, count, mode, out);
      return out.position() - at;
    } finally {
      scratch.release(mark);
    }
  }

  /** Decodes a file into the caller's array and returns the count. */
  public static int read(byte[] bytes, int offset, int length, Object array, int to) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      int count = scratch.lend(ArrayReader.REUSED).read(bytes, offset, length, array, to);
      return count != ArrayReader.DECLINED
          ? count
          : new ArrayFile(bytes, offset, length).read(array, to);
    } finally {
      scratch.release(mark);
    }
  }

  public ValueType type() {
    return type.valueType();
  }

  public int count() {
    if (file.rows() > Allocation.MAX_LENGTH) {
      throw new CrimpException(
          file.rows() + " values do not fit in one array; read them with CrimpReader");
    }
    return (int) file.rows();
  }

  /** Decodes into a new array of the Java type that holds {@code wanted}. */
  public Object read(ValueType wanted) {
    checkType(Values.newArray(wanted, 0));
    Object array =
        Allocation.array(
            count(),
            wanted.bytes(),
            file.bytes(),
            "the values",
            length -> Values.newArray(wanted, length));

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
        file.sideData(chunk);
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
