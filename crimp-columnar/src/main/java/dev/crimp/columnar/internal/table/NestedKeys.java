package dev.crimp.columnar.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The keys of a dictionary whose entries are lists, structs or maps: each spells its value out. */
final class NestedKeys {
  private NestedKeys() {}

  /** As {@link Categories#intern}. */
  static long[] intern(Column column, TextList keys) {
    Speller speller = new Speller(column);
    ByteWriter key = new ByteWriter();
    long[] places = new long[column.rows()];
    for (int row = 0; row < places.length; row++) {
      key.resize(0);
      speller.next(key);
      places[row] = column.isNull(row) ? 0 : keys.intern(key.array(), 0, key.size());
    }
    return places;
  }

  /** As {@link Categories#values}. */
  static Column values(ColumnType type, Texts keys, int first) {
    Builder builder = new Builder(type);
    for (int key = first; key < keys.count(); key++) {
      ByteReader in =
          new ByteReader(Arrays.copyOfRange(keys.bytes(), keys.start(key), keys.start(key + 1)));
      builder.next(in);
      in.expectEnd("a stored category");
    }
    return builder.build();
  }

  /**
   * Writes 0 for a null; else one more than the bytes of a leaf's key or the rows of each child,
   * and those.
   */
  private static final class Speller {
    private final Column column;
    private final List<Speller> children = new ArrayList<>();
    private int row;

    Speller(Column column) {
      this.column = column;
      for (Column child : column.children()) {
        children.add(new Speller(child));
      }
    }

    void next(ByteWriter out) {
      long word = column.values()[row];
      if (column.isNull(row++)) {
        out.varint(0);
      } else if (column.isNested()) {
        out.varint(word + 1);
        for (Speller child : children) {
          for (long left = word; left > 0; left--) {
            child.next(out);
          }
        }
      } else if (Texts.holds(column.type())) {
        Texts texts = column.texts();
        out.varint(texts.length((int) word) + 1L);
        out.bytes(texts.bytes(), texts.start((int) word), texts.length((int) word));
      } else {
        byte[] key = BigInteger.valueOf(word).toByteArray();
        out.varint(key.length + 1L);
        out.bytes(key);
      }
    }
  }

  private static final class Builder {
    private final ColumnType type;
    private final List<Builder> children = new ArrayList<>();
    private final TextList keys = new TextList();
    private final LongStream.Builder words = LongStream.builder();

    Builder(ColumnType type) {
      this.type = type;
      for (ColumnType child : type.children()) {
        children.add(new Builder(child));
      }
    }

    void next(ByteReader in) {
      int count = in.count("the size of a stored category", Integer.MAX_VALUE) - 1;
      words.add(count);
      if (count >= 0 && !type.valueType().isNested()) {
        keys.bytes().bytes(in.bytes(count));
        keys.endEntry();
      } else if (count >= 0
          && count != (type.valueType() == ValueType.STRUCT ? 1 : type.size().orElse(count))) {
        throw new CrimpException("a stored category is no " + type);
      }
      for (Builder child : children) {
        for (int left = count; left > 0; left--) {
          child.next(in);
        }
      }
    }

    Column build() {
      long[] counts = words.build().toArray();
      boolean[] nulls = new boolean[counts.length];
      for (int row = 0; row < counts.length; row++) {
        nulls[row] = counts[row] < 0;
        counts[row] = Math.max(0, counts[row]);
      }
      if (!type.valueType().isNested()) {
        return Columns.spread(Categories.values(type, keys.toTexts(), 0), nulls);
      }
      List<Column> built = new ArrayList<>();
      for (Builder child : children) {
        built.add(child.build());
      }
      return Column.nested(type, counts.length, counts, nulls, built);
    }
  }
}
