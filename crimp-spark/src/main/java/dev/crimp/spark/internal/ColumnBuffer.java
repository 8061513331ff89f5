package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.WideDecimals;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Gathers one column of a chunk from Spark's rows. It grows as needed, so a small file costs
 * little.
 */
final class ColumnBuffer {
  private final int ordinal;
  private final ColumnType type;
  private final long nanosPerUnit;
  private final boolean wide;
  private long[] words = new long[0];
  private boolean[] nulls = new boolean[0];
  private boolean hasNull;
  private TextList texts = new TextList();
  private byte[] cell = new byte[0];

  ColumnBuffer(int ordinal, ColumnType type) {
    this.ordinal = ordinal;
    this.type = type;
    nanosPerUnit = type.valueType() == ValueType.TIME ? Types.ratio(Types.NANOS, type.scale()) : 1;
    wide = type.precision() > Decimal.MAX_LONG_DIGITS();
  }

  /** Stores a row's cell at an index, and returns by how many bytes the texts grew. */
  int add(InternalRow row, int index) {
    if (index == words.length) {
      words = Arrays.copyOf(words, Math.max(64, 2 * index));
      nulls = Arrays.copyOf(nulls, words.length);
    }
    int before = texts.bytes().size();
    boolean isNull = row.isNullAt(ordinal);
    nulls[index] = isNull;
    hasNull |= isNull;
    words[index] = isNull ? 0 : word(row);
    return texts.bytes().size() - before;
  }

  private long word(InternalRow row) {
    return switch (type.valueType()) {
      case BOOL -> row.getBoolean(ordinal) ? 1 : 0;
      case I8 -> row.getByte(ordinal);
      case I16 -> row.getShort(ordinal);
      case I32, DATE -> row.getInt(ordinal);
      case I64, TIMESTAMP -> row.getLong(ordinal);
      case TIME -> row.getLong(ordinal) / nanosPerUnit;
      case F32 -> Float.floatToRawIntBits(row.getFloat(ordinal));
      case F64 -> Double.doubleToRawLongBits(row.getDouble(ordinal));
      case DECIMAL -> decimal(row.getDecimal(ordinal, type.precision(), type.scale()));
      case TEXT -> intern(row.getUTF8String(ordinal));
      case BINARY -> intern(row.getBinary(ordinal));
      case U8, U16, U32, U64, F16 -> throw new IllegalStateException("Spark has no " + type);
    };
  }

  private long decimal(Decimal value) {
    return wide
        ? intern(value.toJavaBigDecimal().setScale(type.scale()).unscaledValue().toByteArray())
        : value.toUnscaledLong();
  }

  private int intern(UTF8String text) {
    int length = text.numBytes();
    cell = cell.length >= length ? cell : new byte[length];
    text.writeToMemory(cell, Platform.BYTE_ARRAY_OFFSET);
    return texts.intern(cell, 0, length);
  }

  private int intern(byte[] bytes) {
    return texts.intern(bytes, 0, bytes.length);
  }

  /** Returns the column, which is good until the next cell is added, and starts a new one. */
  Column take(int rows) {
    ColumnType stored = wide ? ColumnType.of(ValueType.BINARY) : type;
    Column column =
        new Column(stored, type, rows, words, hasNull ? nulls : null, texts.toTexts(), null);
    hasNull = false;
    texts = new TextList();
    return wide ? WideDecimals.of(type, column) : column;
  }
}
