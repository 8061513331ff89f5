package dev.crimp.columnar.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.math.BigInteger;

/**
 * Says that a column has Arrow's dictionary type.
 *
 * @param known the {@linkplain #intern keys} of its first dictionary, whose order and unused
 *     entries mean something to a data frame
 */
public record Categories(ValueType index, boolean ordered, Texts known) {
  /** A larger dictionary that is not ordered is only a way to save space. */
  private static final int MOST_UNORDERED = 1 << 12;

  Categories listing(Column dictionary) {
    TextList keys = new TextList();
    if (ordered || dictionary.rows() <= MOST_UNORDERED) {
      intern(dictionary, keys);
    }
    return new Categories(index, ordered, keys.toTexts());
  }

  /** Returns a dictionary that starts with the known keys. */
  public TextList seeded() {
    TextList keys = new TextList();
    for (int i = 0; i < known.count(); i++) {
      keys.intern(known.bytes(), known.start(i), known.start(i + 1));
    }
    return keys;
  }

  /**
   * Returns each row's place among {@code keys}, adding those that are new. A key is the bytes of a
   * text, or the shortest big-endian form of a word or an unscaled decimal.
   */
  public static long[] intern(Column column, TextList keys) {
    long[] places = new long[column.rows()];
    Texts texts = column.texts();
    for (int row = 0; row < places.length; row++) {
      if (column.isNull(row)) {
        continue;
      }
      long word = column.values()[row];
      if (Texts.holds(column.type())) {
        places[row] =
            keys.intern(texts.bytes(), texts.start((int) word), texts.start((int) word + 1));
      } else {
        byte[] key = BigInteger.valueOf(word).toByteArray();
        places[row] = keys.intern(key, 0, key.length);
      }
    }
    return places;
  }

  /** Returns the values of the keys from {@code first} on. */
  public static Column values(ColumnType type, Texts keys, int first) {
    Column bytes = Slices.rows(Columns.ofEntries(type, keys), first, keys.count());
    if (Texts.holds(type)) {
      return bytes;
    }
    Column numbers = WideDecimals.of(type, bytes);
    if (Texts.holds(numbers.type()) && !WideDecimals.isWide(numbers)) {
      throw new CrimpException("a stored category is no " + type);
    }
    return numbers;
  }

  void write(ByteWriter out) {
    TypeFormat.write(ColumnType.of(index), out);
    out.u8(ordered ? 1 : 0);
    out.varint(known.count());
    for (int i = 0; i < known.count(); i++) {
      out.varint(known.length(i));
      out.bytes(known.bytes(), known.start(i), known.length(i));
    }
  }

  static Categories read(ByteReader in) {
    ValueType index = TypeFormat.read(in).valueType();
    if (!index.isInteger()) {
      throw in.damaged("a dictionary's index is " + index);
    }
    boolean ordered = in.u8() != 0;
    TextList known = new TextList();
    for (int left = in.count("the count of categories", in.remaining()); left > 0; left--) {
      known.bytes().bytes(in.sized());
      known.endEntry();
    }
    return new Categories(index, ordered, known.toTexts());
  }
}
