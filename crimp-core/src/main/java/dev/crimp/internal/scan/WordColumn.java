package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Inexact;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.Conversions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shows decoded words where they lie. One class serves every type, so that a caller's loop has a
 * single target and compiles to array loads.
 */
public final class WordColumn implements dev.crimp.table.Column, Inexact {
  static final ColumnType F64 = ColumnType.of(ValueType.F64);

  private final Column column;
  private final @Nullable Scaling scaling;

  /** What gives the real values, or gave them before they came here. */
  private final @Nullable Scaling grid;

  private final ColumnType type;
  private final ValueType kind;
  private final int rows;
  private final long[] words;
  private final boolean @Nullable [] nulls;
  private final boolean holdsLongs;
  private final boolean holdsDoubles;
  private final boolean isText;
  private final List<WordColumn> children = new ArrayList<>();
  private final int[] offsets;

  /** Made when first needed. Threads may race to do so, since its fields are final. */
  private @Nullable Column doubles;

  private @Nullable WordColumn dictionary;

  /** Takes a column that is stored as it is declared, unless it is of wide decimals. */
  WordColumn(Column column, @Nullable Scaling scaling) {
    this(column, scaling, scaling);
  }

  WordColumn(Column column, @Nullable Scaling scaling, @Nullable Scaling grid) {
    this.grid = grid;
    this.column = column;
    this.scaling = scaling;
    type = scaling == null ? column.declared() : F64;
    kind = type.valueType();
    rows = column.rows();
    words = column.values();
    nulls = column.nulls();
    isText = Texts.holds(type);
    holdsLongs = !kind.isFloat() && column.type().valueType().bytes() > 0;
    offsets = column.isNested() ? column.offsets() : new int[0];
    for (Column child : column.children()) {
      children.add(new WordColumn(child, null));
    }
    holdsDoubles = scaling == null && kind == ValueType.F64;
  }

  /** Takes over the dictionary of a column that shows other rows of the same chunk. */
  void follow(WordColumn earlier) {
    if (isText && column.texts().equals(earlier.column.texts())) {
      dictionary = earlier.dictionary;
    }
  }

  /** Returns the words uncopied, for a query engine's loops. That of a null row is any number. */
  public long[] words() {
    return words;
  }

  /** Returns which rows are null, uncopied, or null if none is. */
  public boolean @Nullable [] nullRows() {
    return nulls;
  }

  /** Returns the texts of which the words of a text or binary column are the entries. */
  public Texts texts() {
    return column.texts();
  }

  private void require(boolean suits, String wanted) {
    if (!suits) {
      throw new CrimpException("a column of " + type + " cannot be read as " + wanted);
    }
  }

  @Override
  public double error(double value) {
    return grid == null ? 0 : grid.error(value);
  }

  @Override
  public ColumnType type() {
    return type;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public boolean isNull(int row) {
    Objects.checkIndex(row, rows);
    return nulls != null && nulls[row];
  }

  @Override
  public int nulls() {
    int count = 0;
    for (int row = 0; nulls != null && row < rows; row++) {
      count += nulls[row] ? 1 : 0;
    }
    return count;
  }

  @Override
  public long getLong(int row) {
    return !holdsLongs ? narrowed(row) : isNull(row) ? 0 : words[row];
  }

  private long narrowed(int row) {
    require(kind == ValueType.DECIMAL, "longs");
    BigInteger unscaled = isNull(row) ? BigInteger.ZERO : WideDecimals.unscaled(column, row);
    require(unscaled.bitLength() < Long.SIZE, "longs, since a value needs more than 64 bits");
    return unscaled.longValue();
  }

  @Override
  public float getFloat(int row) {
    if (kind == ValueType.F32) {
      return isNull(row) ? Float.NaN : Float.intBitsToFloat((int) words[row]);
    }
    require(kind == ValueType.F16, "floats");
    return (float) getDouble(row);
  }

  @Override
  public double getDouble(int row) {
    if (holdsDoubles) {
      return isNull(row) ? Double.NaN : Double.longBitsToDouble(words[row]);
    } else if (kind == ValueType.F32) {
      return getFloat(row);
    }
    double value = isPlainInteger() ? (double) words[row] : Double.longBitsToDouble(doubles()[row]);
    return isNull(row) ? Double.NaN : scaling == null ? value : scaling.real(value);
  }

  private boolean isPlainInteger() {
    ValueType stored = column.type().valueType();
    return stored.isInteger() && stored != ValueType.U64;
  }

  private long[] doubles() {
    Column converted = doubles;
    if (converted == null) {
      require(Conversions.isNumber(type), "doubles");
      converted = Conversions.convert(column, F64);
      doubles = converted;
    }
    return converted.values();
  }

  @Override
  public @Nullable BigDecimal getDecimal(int row) {
    require(kind == ValueType.DECIMAL || kind.isInteger(), "decimals");
    if (isNull(row)) {
      return null;
    }
    return kind == ValueType.U64 && words[row] < 0
        ? new BigDecimal(Long.toUnsignedString(words[row]))
        : WideDecimals.value(column, row);
  }

  @Override
  public byte @Nullable [] getBytes(int row) {
    require(isText, "bytes");
    if (isNull(row)) {
      return null;
    }
    Texts texts = column.texts();
    int entry = (int) words[row];
    return Arrays.copyOfRange(texts.bytes(), texts.start(entry), texts.start(entry + 1));
  }

  @Override
  public @Nullable String getString(int row) {
    require(kind == ValueType.TEXT, "strings");
    return isNull(row) ? null : column.texts().string((int) words[row]);
  }

  @Override
  public synchronized Optional<dev.crimp.table.Column> dictionary() {
    if (isText && dictionary == null) {
      long[] entries = new long[column.texts().count()];
      Arrays.setAll(entries, entry -> entry);
      dictionary =
          new WordColumn(
              new Column(type, type, entries.length, entries, null, column.texts(), null), null);
    }
    return Optional.ofNullable(dictionary);
  }

  @Override
  public WordColumn child(int index) {
    require(kind.isNested(), "lists, structs or maps");
    return children.get(index);
  }

  @Override
  public int start(int row) {
    require(kind.isNested(), "lists, structs or maps");
    return offsets[Objects.checkIndex(row, rows)];
  }

  @Override
  public int end(int row) {
    return start(row) + (int) words[row];
  }

  @Override
  public int getEntry(int row) {
    require(isText, "entries of a dictionary");
    return (int) words[Objects.checkIndex(row, rows)];
  }

  @Override
  public void copyTo(int from, int count, long[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows);
    if (holdsLongs && nulls == null) {
      System.arraycopy(words, from, into, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[at + i] = getLong(from + i);
    }
  }

  @Override
  public void copyTo(int from, int count, short[] into, int at) {
    require(kind.bytes() == 1 || kind.bytes() == 2, "shorts");
    Objects.checkFromIndexSize(from, count, rows);
    for (int i = 0; i < count; i++) {
      into[at + i] = isNull(from + i) ? 0 : (short) words[from + i];
    }
  }

  @Override
  public void copyTo(int from, int count, float[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows);
    Objects.checkFromIndexSize(at, count, into.length);
    if (kind == ValueType.F32 && nulls == null) {
      Values.toArray(words, from, into, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[at + i] = getFloat(from + i);
    }
  }

  @Override
  public void copyTo(int from, int count, double[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows);
    Objects.checkFromIndexSize(at, count, into.length);
    if (holdsDoubles && nulls == null) {
      Values.toArray(words, from, into, at, count);
    } else if (scaling != null && nulls == null && isPlainInteger()) {
      for (int i = 0; i < count; i++) {
        into[at + i] = scaling.real((double) words[from + i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = getDouble(from + i);
      }
    }
  }
}
