package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The two forms of a decimal column. If every unscaled value fits a word, the column holds words,
 * whatever its precision. Otherwise it is wide: stored as {@code binary}, each entry a big-endian
 * two's complement number, with the decimal as its declared type.
 */
public final class WideDecimals {
  /** The most bytes of an unscaled value. */
  public static final int MAX_BYTES = 32;

  private static final ColumnType BINARY = ColumnType.of(ValueType.BINARY);

  private WideDecimals() {}

  public static boolean isWide(Column column) {
    return column.type().valueType() == ValueType.BINARY
        && column.declared().valueType() == ValueType.DECIMAL;
  }

  /** Returns a column of the first {@code rows} unscaled values, of which any may be null. */
  public static Column of(ColumnType type, int rows, @Nullable BigInteger[] unscaled) {
    Builder builder = new Builder(type, rows);
    boolean[] nulls = null;
    for (int row = 0; row < rows; row++) {
      BigInteger value = unscaled[row];
      if (value != null) {
        builder.set(row, value);
      } else {
        nulls = nulls == null ? new boolean[rows] : nulls;
        nulls[row] = true;
      }
    }
    return builder.build(nulls);
  }

  /**
   * Returns the decimals that the entries of a binary column stand for, in words if the entries of
   * all its rows fit.
   */
  public static Column of(ColumnType type, Column binary) {
    Builder builder = new Builder(type, binary.rows());
    Texts texts = binary.texts();
    for (int row = 0; row < binary.rows(); row++) {
      if (!binary.isNull(row)) {
        int entry = (int) binary.values()[row];
        builder.set(row, texts.bytes(), texts.start(entry), texts.start(entry + 1));
      }
    }
    return builder.build(binary.nulls());
  }

  /** Returns the unscaled value of a row that is not null, in a column of either form. */
  public static BigInteger unscaled(Column column, int row) {
    long word = column.values()[row];
    if (!isWide(column)) {
      return BigInteger.valueOf(word);
    }
    Texts texts = column.texts();
    int start = texts.start((int) word);
    return new BigInteger(
        Arrays.copyOfRange(texts.bytes(), start, start + checked(texts.length((int) word))));
  }

  /** Returns the value of a row that is not null, in a column of either form. */
  public static BigDecimal value(Column column, int row) {
    return isWide(column)
        ? new BigDecimal(unscaled(column, row), column.declared().scale())
        : BigDecimal.valueOf(column.values()[row], column.type().scale());
  }

  /** Writes the unscaled value of a row of either form as {@code length} big-endian bytes. */
  public static void write(Column column, int row, byte[] out, int at, int length) {
    long word = column.values()[row];
    if (isWide(column)) {
      byte[] bytes = column.texts().bytes();
      int size = checked(column.texts().length((int) word));
      int from = column.texts().start((int) word);
      requireRoom(size <= length, column);
      Arrays.fill(out, at, at + length - size, (byte) (bytes[from] >> 7));
      System.arraycopy(bytes, from, out, at + length - size, size);
    } else {
      requireRoom(length >= Long.BYTES || word >> (8 * length - 1) == word >> 63, column);
      for (int i = length - 1; i >= 0; i--, word >>= 8) {
        out[at + i] = (byte) word;
      }
    }
  }

  private static void requireRoom(boolean fits, Column column) {
    if (!fits) {
      throw new CrimpException("a value has more digits than " + column.declared() + " holds");
    }
  }

  private static int checked(int length) {
    if (length < 1 || length > MAX_BYTES) {
      throw new CrimpException("a decimal has " + length + " bytes, not 1 to " + MAX_BYTES);
    }
    return length;
  }

  /** Returns where a number starts once the bytes that only repeat its sign are left out. */
  private static int firstNeeded(byte[] bytes, int from, int to) {
    int at = from;
    while (at + 1 < to && bytes[at] == bytes[at + 1] >> 7) {
      at++;
    }
    return at;
  }

  /** Gathers unscaled values, each row at most once, and picks the form at the end. */
  public static final class Builder {
    private final ColumnType type;
    private final long[] words;
    private final TextList large = new TextList();

    /** True where a row's word is an index into {@link #large}. */
    private boolean @Nullable [] isLarge;

    public Builder(ColumnType type, int rows) {
      this.type = type;
      this.words = new long[rows];
    }

    public void set(int row, long unscaled) {
      words[row] = unscaled;
    }

    public void set(int row, BigInteger unscaled) {
      byte[] bytes = unscaled.toByteArray();
      set(row, bytes, 0, bytes.length);
    }

    /** Takes a big-endian two's complement number. */
    public void set(int row, byte[] bytes, int from, int to) {
      int first = firstNeeded(bytes, from, to);
      if (checked(to - first) <= Long.BYTES) {
        long word = Long.reverseBytes(LittleEndian.getLongPadded(bytes, first));
        words[row] = word >> (8 * (Long.BYTES - (to - first)));
      } else {
        isLarge = isLarge == null ? new boolean[words.length] : isLarge;
        isLarge[row] = true;
        words[row] = large.intern(bytes, first, to);
      }
    }

    public Column build(boolean @Nullable [] nulls) {
      if (isLarge == null) {
        return Column.of(type, words.length, words, nulls);
      }
      Texts texts = large.toTexts();
      TextList all = new TextList();
      byte[] small = new byte[Long.BYTES];
      for (int row = 0; row < words.length; row++) {
        if (isLarge[row]) {
          int entry = (int) words[row];
          words[row] = all.intern(texts.bytes(), texts.start(entry), texts.start(entry + 1));
        } else if (nulls == null || !nulls[row]) {
          LittleEndian.putLong(small, 0, Long.reverseBytes(words[row]));
          words[row] = all.intern(small, firstNeeded(small, 0, Long.BYTES), Long.BYTES);
        }
      }
      return new Column(BINARY, type, words.length, words, nulls, all.toTexts(), null);
    }
  }
}
