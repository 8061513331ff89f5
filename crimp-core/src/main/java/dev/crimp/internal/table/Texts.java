package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.nio.charset.StandardCharsets;

/**
 * A list of byte strings laid end to end. Entry {@code i} is {@code bytes[starts[i]]} up to {@code
 * bytes[starts[i + 1]]}, and {@code starts[0]} is 0. Either array may be longer than needed.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Texts(byte[] bytes, int[] starts, int count) {
  public static final Texts EMPTY = new Texts(new byte[0], new int[1], 0);

  /** Returns whether the words of a column of this type are indexes into its texts. */
  public static boolean holds(ColumnType type) {
    return type.valueType() == ValueType.TEXT || type.valueType() == ValueType.BINARY;
  }

  public int start(int index) {
    return starts[index];
  }

  public int length(int index) {
    return starts[index + 1] - starts[index];
  }

  /** Returns the total length of all entries. */
  public int size() {
    return starts[count];
  }

  public String string(int index) {
    return new String(bytes, start(index), length(index), StandardCharsets.UTF_8);
  }
}
