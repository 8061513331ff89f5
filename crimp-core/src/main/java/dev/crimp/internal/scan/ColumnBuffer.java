package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers one column of a chunk from a caller's batches. It grows as needed. */
final class ColumnBuffer {
  private static final int WORD_DIGITS = 18;
  private static final int BLOCK = 1024;

  private final ColumnType type;
  private final boolean wide;
  private long[] words = new long[0];
  private boolean @Nullable [] nulls;
  private TextList texts = new TextList();

  /** The array through which floats pass. It grows, since a struct may have very many fields. */
  private @Nullable Object block;

  private final List<ColumnBuffer> children = new ArrayList<>();
  private int childRows;

  ColumnBuffer(ColumnType type) {
    for (ColumnType child : type.children()) {
      children.add(new ColumnBuffer(child));
    }
    this.type = type;
    wide = type.precision() > WORD_DIGITS;
  }

  /** Returns whether its values differ in size, and so are added by {@link #addRow}. */
  boolean variesInSize() {
    return wide || type.valueType().bytes() == 0;
  }

  void reserve(int rows) {
    if (words.length < rows) {
      words = Arrays.copyOf(words, rows);
      nulls = nulls == null ? null : Arrays.copyOf(nulls, rows);
    }
  }

  /** Stores one value, and returns by how many bytes its nested or distinct values grew. */
  long addRow(dev.crimp.table.Column column, int row, int at) {
    if (!type.valueType().isNested()) {
      return addText(column, row, at);
    } else if (column.isNull(row)) {
      setNull(at);
      return 0;
    }
    int start = column.start(row);
    int count = column.end(row) - start;
    long bytes = (long) count * children.size() * Long.BYTES;
    for (int i = 0; i < children.size(); i++) {
      bytes += children.get(i).append(column.child(i), start, count, childRows);
    }
    words[at] = count;
    childRows += count;
    return bytes;
  }

  private long append(dev.crimp.table.Column column, int from, int count, int at) {
    if ((long) at + count > Batch.MAX_CELLS) {
      throw new CrimpException("one row has more nested values than a chunk can hold");
    } else if (at + count > words.length) {
      reserve(Math.max(at + count, words.length + words.length / 2));
    }
    if (!variesInSize()) {
      addNumbers(column, true, from, count, at);
      return 0;
    }
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += addRow(column, from + i, at + i);
    }
    return bytes;
  }

  private int addText(dev.crimp.table.Column column, int row, int at) {
    BigDecimal number = wide ? column.getDecimal(row) : null;
    byte[] bytes =
        !wide ? column.getBytes(row) : number == null ? null : number.unscaledValue().toByteArray();
    if (bytes == null) {
      setNull(at);
      return 0;
    }
    int before = texts.bytes().size();
    words[at] = texts.intern(bytes, 0, bytes.length);
    return texts.bytes().size() - before;
  }

  void addNumbers(dev.crimp.table.Column column, boolean hasNulls, int from, int count, int at) {
    if (!type.valueType().isFloat()) {
      column.copyTo(from, count, words, at);
    } else if (block == null || Array.getLength(block) < Math.min(BLOCK, count)) {
      block = Values.newArray(type.valueType(), Math.min(BLOCK, 2 * count));
    }
    for (int done = 0; block != null && done < count; done += BLOCK) {
      int size = Math.min(BLOCK, count - done);
      if (block instanceof double[] doubles) {
        column.copyTo(from + done, size, doubles, 0);
      } else if (block instanceof float[] floats) {
        column.copyTo(from + done, size, floats, 0);
      } else {
        column.copyTo(from + done, size, (short[]) block, 0);
      }
      Values.fromArray(type.valueType(), block, 0, words, at + done, size);
    }
    for (int i = 0; hasNulls && i < count; i++) {
      if (column.isNull(from + i)) {
        setNull(at + i);
      }
    }
  }

  private void setNull(int at) {
    nulls = nulls == null ? new boolean[words.length] : nulls;
    nulls[at] = true;
    words[at] = 0;
  }

  /** Gives away the rows so far, and starts again. */
  Column take(int rows) {
    ColumnType stored = wide ? ColumnType.of(ValueType.BINARY) : type;
    List<Column> taken = new ArrayList<>();
    for (ColumnBuffer child : children) {
      taken.add(child.take(childRows));
    }
    childRows = 0;
    Column column =
        new Column(
            /* type= */ stored,
            /* declared= */ type,
            rows,
            words,
            nulls,
            texts.toTexts(),
            null,
            taken);
    words = new long[0];
    nulls = null;
    texts = new TextList();
    return wide ? WideDecimals.of(type, column) : column;
  }
}
