package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.Conversions;
import java.util.Objects;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A leaf of a file's schema: turns the values that its pages hold into those of its type, and back.
 */
record Leaf(SchemaElement element, ColumnType type, Place place) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long SECONDS_PER_DAY = 86_400;
  private static final ColumnType BINARY = ColumnType.of(ValueType.BINARY);

  /** Says that an INT96 is outside the range of its column's unit. */
  static final String OUT_OF_RANGE = "a timestamp is too far from 1970 to be counted in 64 bits";

  String name() {
    return place.name();
  }

  Type physical() {
    return element.type;
  }

  /** Returns whether data frames take the column's categories from its dictionary pages. */
  boolean listsCategories() {
    return physical() == Type.BYTE_ARRAY;
  }

  /** Returns the bytes of a plain value, or 0 for booleans and for arrays of any length. */
  int width() {
    return switch (physical()) {
      case INT32, FLOAT -> Integer.BYTES;
      case INT64, DOUBLE -> Long.BYTES;
      case INT96 -> ElementReader.INT96_BYTES;
      case FIXED_LEN_BYTE_ARRAY -> element.type_length;
      case BOOLEAN, BYTE_ARRAY -> 0;
    };
  }

  /** Returns how many of the file's units of time make one of the type's. */
  private long unitsInOne() {
    long factor = 1;
    for (int scale = Objects.requireNonNull(ElementReader.type(element)).scale();
        scale > type.scale();
        scale--) {
      factor *= 10;
    }
    return factor;
  }

  /** Reads plain values of a fixed width. */
  Column fromPlain(ByteReader in, int count) {
    int width = width();
    ByteReader own = in.slice((long) width * count);
    if (Texts.holds(type)) {
      return Columns.ofFixed(type, own, width, count);
    } else if (physical() == Type.FIXED_LEN_BYTE_ARRAY && type.valueType() == ValueType.DECIMAL) {
      WideDecimals.Builder decimals = new WideDecimals.Builder(type, count);
      for (int row = 0, at = own.position(); row < count; row++, at += width) {
        decimals.set(row, own.array(), at, at + width);
      }
      return decimals.build(null);
    } else if (physical() == Type.INT96) {
      return fromInt96(own, count);
    }
    long[] words = new long[count];
    Values.fromBytes(word(), own.array(), own.position(), width, words, 0, count);
    return fromWords(words);
  }

  private ValueType word() {
    return width() == Long.BYTES
        ? ValueType.I64
        : width() == Integer.BYTES ? ValueType.I32 : ValueType.I16;
  }

  private Column fromInt96(ByteReader in, int count) {
    long unit = unitsInOne();
    long perDay = SECONDS_PER_DAY * 1_000_000_000 / unit;
    long[] values = new long[count];
    for (int row = 0; row < count; row++) {
      long nanos = in.i64();
      long day = in.i32() - JULIAN_DAY_OF_1970;
      if (nanos % unit != 0) {
        throw new CrimpException(
            "its timestamps span too many years to be counted in the nanoseconds that they have");
      }
      if (nanos < 0 && type.scale() == 6) {
        // Spark counts Julian microseconds in 64 bits, which wrap around after the year 287,000.
        values[row] = day * perDay + nanos / unit;
        continue;
      }
      try {
        values[row] = Math.addExact(Math.multiplyExact(day, perDay), nanos / unit);
      } catch (ArithmeticException e) {
        throw new CrimpException(OUT_OF_RANGE);
      }
    }
    return Column.of(type, count, values, null);
  }

  /** Takes over integers, or the bits of floats, that are sign-extended from the physical type. */
  Column fromWords(long[] words) {
    ValueType kind = type.valueType();
    if (kind.isUnsigned() && physical() == Type.INT32) {
      for (int row = 0; row < words.length; row++) {
        words[row] &= 0xFFFF_FFFFL;
      }
    }
    int spare = Long.SIZE - Byte.SIZE * kind.bytes();
    for (int row = 0; kind.bytes() < width() && row < words.length; row++) {
      long word = words[row];
      if (word != (kind.isUnsigned() ? word << spare >>> spare : word << spare >> spare)) {
        throw new CrimpException("it is " + type + " and has the value " + word);
      }
    }
    long unit = unitsInOne();
    for (int row = 0; unit > 1 && row < words.length; row++) {
      if (words[row] % unit != 0) {
        throw new CrimpException("its Arrow schema says whole seconds, and a value has a fraction");
      }
      words[row] /= unit;
    }
    return Column.of(type, words.length, words, null);
  }

  /** Takes an array of bytes for each row. */
  Column fromArrays(Texts arrays) {
    if (width() > 0) {
      byte[] plain = Columns.toFixed(Columns.ofEntries(BINARY, arrays), width());
      return fromPlain(new ByteReader(plain), arrays.count());
    }
    return Texts.holds(type)
        ? Columns.ofEntries(type, arrays)
        : WideDecimals.of(type, Columns.ofEntries(BINARY, arrays));
  }

  /** Undoes {@link #fromPlain} for a column with no nulls. */
  byte[] toPlain(Column column) {
    int width = width();
    if (Texts.holds(type)) {
      return Columns.toFixed(column, width);
    }
    byte[] bytes = new ByteWriter(0).reserve((long) column.rows() * width);
    if (type.valueType() == ValueType.DECIMAL
        && (physical() != Type.INT64 || WideDecimals.isWide(column))) {
      for (int row = 0; row < column.rows(); row++) {
        // This also refuses what does not fit.
        WideDecimals.write(column, row, bytes, row * width, width);
      }
      if (physical() == Type.FIXED_LEN_BYTE_ARRAY) {
        return bytes;
      }
    }
    if (physical() == Type.INT96) {
      toInt96(column, bytes);
    } else {
      long[] words =
          unitsInOne() == 1 ? column.values() : Conversions.convert(column, inFileUnit()).values();
      Values.toBytes(word(), words, 0, bytes, 0, width, column.rows());
    }
    return bytes;
  }

  private ColumnType inFileUnit() {
    return Columns.withScale(type, Objects.requireNonNull(ElementReader.type(element)).scale());
  }

  private void toInt96(Column column, byte[] bytes) {
    long unit = unitsInOne();
    long perDay = SECONDS_PER_DAY * 1_000_000_000 / unit;
    for (int row = 0, at = 0; row < column.rows(); row++, at += ElementReader.INT96_BYTES) {
      long value = column.values()[row];
      LittleEndian.putLong(bytes, at, Math.floorMod(value, perDay) * unit);
      LittleEndian.putInt(
          bytes,
          at + Long.BYTES,
          Math.toIntExact(Math.floorDiv(value, perDay) + JULIAN_DAY_OF_1970));
    }
  }
}
