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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Says that a column has Arrow's dictionary type.
 *
 * @param known the {@linkplain #intern keys} of its first dictionary, whose order and unused
 *     entries mean something to a data frame
 * @param changes the dictionaries that replace it, in the order of their rows
 */
public record Categories(ValueType index, boolean ordered, Texts known, List<Change> changes) {
  /** The keys of the dictionary that holds from a row on. */
  public record Change(long row, Texts keys) {}

  public Categories(ValueType index, boolean ordered, Texts known) {
    this(index, ordered, known, List.of());
  }

  /** Returns the keys of a dictionary's entries. */
  public static Texts keys(Column dictionary) {
    TextList keys = new TextList();
    intern(dictionary, keys);
    return keys.toTexts();
  }

  /** Returns a dictionary that starts with these keys. */
  public static TextList seeded(Texts known) {
    TextList keys = new TextList();
    for (int i = 0; i < known.count(); i++) {
      keys.intern(known.bytes(), known.start(i), known.start(i + 1));
    }
    return keys;
  }

  /** Returns whether the index can name all of these places. */
  public boolean counts(long[] places) {
    return LongStream.of(places).allMatch(place -> place < capacity(index));
  }

  long capacity() {
    return capacity(index);
  }

  private static long capacity(ValueType index) {
    return 1L
        << (Byte.SIZE * Math.min(Integer.BYTES, index.bytes()) - (index.isUnsigned() ? 0 : 1));
  }

  /**
   * Returns the keys that the dictionary of rows from {@code row} on starts with: those on record,
   * or else only those in use, or null if even these are too many for the index.
   */
  @Nullable Texts keysFor(Column rows, long row) {
    int place =
        Collections.binarySearch(
            changes, new Change(row, known), Comparator.comparingLong(Change::row));
    int last = place < 0 ? -place - 2 : place;
    Texts recorded = last < 0 ? known : changes.get(last).keys;
    if (index.bytes() >= Integer.BYTES) {
      return recorded;
    }
    TextList all = seeded(recorded);
    long[] places = intern(rows, all);
    if (counts(places)) {
      return recorded;
    }
    BitSet inUse = new BitSet();
    for (int i = 0; i < places.length; i++) {
      if (!rows.isNull(i)) {
        inUse.set((int) places[i]);
      }
    }
    Texts keys = all.toTexts();
    TextList used = new TextList();
    inUse.stream().forEach(key -> used.intern(keys.bytes(), keys.start(key), keys.start(key + 1)));
    return used.count() > capacity(index) ? null : used.toTexts();
  }

  /** Returns one dictionary for all rows, with a wider index if it needs one. */
  public Categories merged() {
    if (changes.isEmpty()) {
      return this;
    }
    Texts keys = order().keys();
    ValueType wider = keys.count() <= capacity(ValueType.I16) ? ValueType.I16 : ValueType.I32;
    return new Categories(keys.count() <= capacity(index) ? index : wider, ordered, keys);
  }

  /** Returns whether {@link #merged} has the order of each dictionary, where that counts. */
  public boolean hasOneOrder() {
    return changes.isEmpty() || order().agrees();
  }

  private KeyOrder order() {
    List<Texts> all = new ArrayList<>(List.of(known));
    changes.forEach(change -> all.add(change.keys));
    return KeyOrder.of(all, ordered);
  }

  /**
   * Returns each row's place among {@code keys}, adding those that are new. A key is the bytes of a
   * text, the shortest big-endian form of a word or an unscaled decimal, or one of the {@link
   * NestedKeys}.
   */
  public static long[] intern(Column column, TextList keys) {
    if (column.isNested()) {
      return NestedKeys.intern(column, keys);
    }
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
    if (type.valueType().isNested()) {
      return NestedKeys.values(type, keys, first);
    }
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
    writeKeys(known, out);
  }

  void writeChanges(ByteWriter out) {
    out.varint(changes.size());
    long row = 0;
    for (Change change : changes) {
      out.varint(change.row - row);
      writeKeys(change.keys, out);
      row = change.row;
    }
  }

  static void writeKeys(Texts known, ByteWriter out) {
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
    return new Categories(index, in.u8() != 0, readKeys(in));
  }

  Categories readChanges(ByteReader in) {
    List<Change> later = new ArrayList<>();
    long row = 0;
    for (int left = in.count("the count of dictionaries", in.remaining()); left > 0; left--) {
      row = Layout.laterRow(row, in);
      later.add(new Change(row, readKeys(in)));
    }
    return new Categories(index, ordered, known, later);
  }

  private static Texts readKeys(ByteReader in) {
    TextList known = new TextList();
    for (int left = in.count("the count of categories", in.remaining()); left > 0; left--) {
      known.bytes().bytes(in.sized());
      known.endEntry();
    }
    return known.toTexts();
  }
}
