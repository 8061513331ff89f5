package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column in one batch; rows count from 0. Threads may share it. Only Crimp
 * implements this interface, and later releases may add to it.
 *
 * <p>Asking for a Java type that does not suit the column throws {@link CrimpException}, and a row
 * that it does not have {@link IndexOutOfBoundsException}. As a primitive, a null is 0, false or
 * NaN.
 */
public interface Column {
  /**
   * Returns a column with a copy of an array's values. The array is one of these:
   *
   * <ul>
   *   <li>{@code long[]}, {@code int[]}, {@code short[]} or {@code byte[]}, of what {@link
   *       #getLong} returns. An unsigned type or {@code f16} takes its bits from the array of its
   *       own size;
   *   <li>{@code float[]}, {@code double[]} or {@code boolean[]}, for just that type;
   *   <li>any array of objects that {@link Batch.Builder#addRow} takes, such as {@code String[]}.
   * </ul>
   *
   * @throws IllegalArgumentException if the type does not hold a value
   */
  static Column of(ColumnType type, Object array) {
    return ArrayColumn.of(type, array, null);
  }

  /** Does the same, with a null in each row for which {@code nulls} is true. */
  static Column of(ColumnType type, Object array, boolean[] nulls) {
    return ArrayColumn.of(type, array, Objects.requireNonNull(nulls));
  }

  /**
   * Returns a column of lists, structs or maps around the columns of its {@linkplain
   * ColumnType#children children}, which are not copied.
   *
   * @param counts how many rows of each child belong to each row: the length of a list or a map, 1
   *     for a struct, and 0 for a null
   * @param nulls true for each row that is null, or null if none is
   * @throws IllegalArgumentException if these do not suit each other or the type
   */
  static Column nested(
      ColumnType type, int[] counts, boolean @Nullable [] nulls, List<? extends Column> children) {
    return ArrayColumn.nested(type, counts, nulls, children);
  }

  /** Returns the type. */
  ColumnType type();

  /** Returns the count of rows. */
  int rows();

  /** Returns whether a row is null. */
  boolean isNull(int row);

  /** Returns the count of null rows. */
  int nulls();

  /**
   * Returns an integer, boolean, unscaled decimal, date, time or timestamp, counted as {@link
   * ValueType} says. A {@code u64} comes as its bits. A decimal that needs more than 64 bits is
   * refused.
   */
  long getLong(int row);

  /** Returns an {@code f16} or {@code f32}. */
  float getFloat(int row);

  /** Returns a float exactly, and an integer or decimal as the nearest double. */
  double getDouble(int row);

  /** Returns a decimal or an integer exactly. */
  @Nullable BigDecimal getDecimal(int row);

  /** Returns a binary value, or the UTF-8 of a text, in a new array. */
  byte @Nullable [] getBytes(int row);

  /** Returns a boolean. */
  default boolean getBoolean(int row) {
    Cells.require(type().valueType() == ValueType.BOOL, type(), "booleans");
    return getLong(row) != 0;
  }

  /** Returns a text. */
  default @Nullable String getString(int row) {
    Cells.require(type().valueType() == ValueType.TEXT, type(), "strings");
    byte[] bytes = getBytes(row);
    return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
  }

  /**
   * Returns a value of any type as an object: {@link Long} for integers, but {@link
   * java.math.BigInteger} for {@code u64}; {@link Float}, {@link Double}, {@link Boolean} or {@link
   * BigDecimal}; {@link java.time.LocalDate} or {@link java.time.LocalTime}; {@link
   * java.time.Instant} for a timestamp with a zone and {@link java.time.LocalDateTime} for one
   * without; {@link String} or {@code byte[]}; a {@link List}; or a {@link java.util.Map} in the
   * order of its keys, for a map and for a struct.
   */
  default @Nullable Object get(int row) {
    return isNull(row) ? null : Cells.box(this, row);
  }

  /**
   * Returns the values that the rows of a text or binary column refer to, if it is held that way.
   * Work on each value can then be done once, and holds for as long as later batches return the
   * same object. It may have values that no row uses.
   */
  default Optional<Column> dictionary() {
    return Optional.empty();
  }

  /** Returns the row of the {@link #dictionary} that has the value of a row that is not null. */
  default int getEntry(int row) {
    throw new CrimpException("this column has no dictionary");
  }

  /**
   * Returns the elements of all the lists, the keys (0) or values (1) of all the maps, or one field
   * of all the structs that are not null. They lie end to end, from {@link #start} to {@link #end}.
   */
  Column child(int index);

  /** Returns the first row of the children that belongs to a list, struct or map. */
  int start(int row);

  /** Returns the end of those rows. A null has none. */
  int end(int row);

  /** Copies what {@link #getLong} gives for {@code count} rows, to an array from {@code at} on. */
  void copyTo(int from, int count, long[] into, int at);

  /** Does the same for a type of at most 32 bits. A {@code u32} comes as its bits. */
  default void copyTo(int from, int count, int[] into, int at) {
    Cells.checkCopy(this, Integer.BYTES, "ints", from, count);
    for (int i = 0; i < count; i++) {
      into[at + i] = (int) getLong(from + i);
    }
  }

  /** Does the same for a type of at most 16 bits. A {@code u16} or {@code f16} comes as bits. */
  void copyTo(int from, int count, short[] into, int at);

  /** Does the same for a type of 8 bits. A {@code u8} comes as its bits. */
  default void copyTo(int from, int count, byte[] into, int at) {
    Cells.checkCopy(this, Byte.BYTES, "bytes", from, count);
    for (int i = 0; i < count; i++) {
      into[at + i] = (byte) getLong(from + i);
    }
  }

  /** Copies what {@link #getFloat} gives. */
  void copyTo(int from, int count, float[] into, int at);

  /** Copies what {@link #getDouble} gives. */
  void copyTo(int from, int count, double[] into, int at);

  /** Copies what {@link #isNull} gives. */
  default void copyNullsTo(int from, int count, boolean[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows());
    for (int i = 0; i < count; i++) {
      into[at + i] = isNull(from + i);
    }
  }
}
