package dev.crimp.internal.column;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.Conversions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the footer knows of one chunk of one column, so that a filter can skip it.
 *
 * @param bounds two rows, the least and the greatest value that is neither null nor NaN; absent if
 *     they are unknown, as for values held as binary, or there is none. Texts compare as unsigned
 *     bytes and are cut to {@link #TEXT_PREFIX} bytes, so a greatest text of that length bounds
 *     only prefixes
 */
public record Statistics(int nulls, boolean hasNaN, @Nullable Column bounds) {
  public static final int TEXT_PREFIX = 16;

  private static final int HAS_BOUNDS = 1;
  private static final int HAS_NAN = 2;
  private static final int FLAG_BITS = 2;

  /** Sums up the values of the rows that are not null. */
  public static Statistics of(Column column, long[] present, int count) {
    int nulls = column.rows() - count;
    ColumnType type = column.type();
    if (count == 0 || type.valueType() == ValueType.BINARY) {
      return new Statistics(nulls, false, null);
    } else if (type.valueType() == ValueType.TEXT) {
      return new Statistics(nulls, false, textBounds(column.texts()));
    }
    long[] range = new long[2];
    int flags = range(type.valueType(), present, count, range);
    return new Statistics(
        nulls,
        (flags & HAS_NAN) != 0,
        (flags & HAS_BOUNDS) == 0 ? null : Column.of(type, 2, range, null));
  }

  /** Finds the bounds of at least one number, and returns the flags. */
  private static int range(ValueType type, long[] present, int count, long[] range) {
    Domain domain = Domain.of(type);
    int numbers = count;
    if (type.isFloat()) {
      numbers = floatRange(present, count, domain.magnitudeBits(), domain.infinity(), range);
    } else {
      Kernels.get(count).longs().minMax(present, 0, count, range);
      if (type == ValueType.U64 && range[0] < 0 && range[1] >= 0) {
        unsignedRange(present, count, range);
      }
    }
    return (numbers < count ? HAS_NAN : 0) | (numbers > 0 ? HAS_BOUNDS : 0);
  }

  /** Finds the range of the floats that are not NaN, and returns how many those are. */
  private static int floatRange(
      long[] bits, int count, long magnitude, long infinity, long[] range) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    long[] keys = scratch.longs(PackKernels.BLOCK);
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    int numbers = 0;
    for (int from = 0; from < count; from += PackKernels.BLOCK) {
      int size = Math.min(PackKernels.BLOCK, count - from);
      scratch.kernels().longs().minMax(bits, from, size, range);
      // Positive floats are ordered as their bits, so the usual block needs no second pass.
      if (range[0] < 0 || range[1] > infinity) {
        System.arraycopy(bits, from, keys, 0, size);
        scratch.kernels().scales().flipNegatives(keys, size, magnitude);
        scratch.kernels().longs().minMax(keys, 0, size, range);
      }
      if (range[0] < ~infinity || range[1] > infinity) {
        size = withoutNaN(keys, size, infinity);
        scratch.kernels().longs().minMax(keys, 0, Math.max(1, size), range);
      }
      least = size > 0 ? Math.min(least, range[0]) : least;
      greatest = size > 0 ? Math.max(greatest, range[1]) : greatest;
      numbers += size;
    }
    scratch.release(mark);
    range[0] = least;
    range[1] = greatest;
    Kernels.scalar().scales().flipNegatives(range, 2, magnitude);
    return numbers;
  }

  private static int withoutNaN(long[] keys, int count, long infinity) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long key = keys[i];
      keys[kept] = key;
      kept += (int) (~(infinity - (key ^ (key >> 63))) >>> 63);
    }
    return kept;
  }

  private static void unsignedRange(long[] words, int count, long[] range) {
    range[0] = -1;
    range[1] = 0;
    for (int i = 0; i < count; i++) {
      range[0] = Long.compareUnsigned(words[i], range[0]) < 0 ? words[i] : range[0];
      range[1] = Long.compareUnsigned(words[i], range[1]) > 0 ? words[i] : range[1];
    }
  }

  private static Column textBounds(Texts texts) {
    int least = 0;
    int greatest = 0;
    for (int i = 1; i < texts.count(); i++) {
      least = compare(texts, i, least) < 0 ? i : least;
      greatest = compare(texts, i, greatest) > 0 ? i : greatest;
    }
    return textBounds(prefix(texts, least), prefix(texts, greatest));
  }

  private static int compare(Texts texts, int a, int b) {
    byte[] bytes = texts.bytes();
    return Arrays.compareUnsigned(
        bytes, texts.start(a), texts.start(a + 1), bytes, texts.start(b), texts.start(b + 1));
  }

  private static byte[] prefix(Texts texts, int index) {
    int start = texts.start(index);
    return Arrays.copyOfRange(
        texts.bytes(), start, start + Math.min(TEXT_PREFIX, texts.length(index)));
  }

  private static Column textBounds(byte[] least, byte[] greatest) {
    byte[] both = Arrays.copyOf(least, least.length + greatest.length);
    System.arraycopy(greatest, 0, both, least.length, greatest.length);
    ColumnType text = ColumnType.of(ValueType.TEXT);
    Texts texts = new Texts(both, new int[] {0, least.length, both.length}, 2);
    return new Column(text, text, 2, new long[] {0, 1}, null, texts, null);
  }

  /** Returns these statistics for a reader that sees the column as {@code type}. */
  public Statistics as(ColumnType type) {
    if (bounds != null && bounds.type().equals(type)) {
      return this;
    }
    if (type.valueType() == ValueType.TEXT) {
      // Numbers and their texts are ordered differently, and a null word turns into text.
      return new Statistics(nulls, false, null);
    }
    return bounds == null ? this : new Statistics(nulls, hasNaN, Conversions.convert(bounds, type));
  }

  /** Writes statistics that are already in the type of their field. */
  public void write(ByteWriter out) {
    out.varint(
        ((long) nulls << FLAG_BITS) | (hasNaN ? HAS_NAN : 0) | (bounds != null ? HAS_BOUNDS : 0));
    if (bounds == null) {
      return;
    }
    if (bounds.type().valueType() == ValueType.TEXT) {
      out.sized(prefix(bounds.texts(), 0));
      out.sized(prefix(bounds.texts(), 1));
    } else {
      writeRange(bounds.values(), out);
    }
  }

  private static void writeRange(long[] range, ByteWriter out) {
    out.signedVarint(range[0]);
    out.signedVarint(range[1] - range[0]);
  }

  /** Writes the statistics of at least one number and no null, with a borrowed work array. */
  public static void writePlain(
      ValueType type, long[] values, int count, ByteWriter out, Scratch scratch) {
    long[] range = scratch.longs(2);
    int flags = range(type, values, count, range);
    out.varint(flags);
    if ((flags & HAS_BOUNDS) != 0) {
      writeRange(range, out);
    }
  }

  /** Steps over what {@link #writePlain} wrote. */
  public static void skipPlain(ByteReader in) {
    if ((in.count("the flags of statistics", HAS_NAN | HAS_BOUNDS) & HAS_BOUNDS) != 0) {
      in.varint();
      in.varint();
    }
  }

  public static Statistics read(ByteReader in, ColumnType type, int rows) {
    int head = in.count("a count of nulls", ((rows + 1) << FLAG_BITS) - 1);
    Column bounds = null;
    if ((head & HAS_BOUNDS) != 0 && type.valueType() == ValueType.TEXT) {
      bounds = textBounds(in.sized(), in.sized());
    } else if ((head & HAS_BOUNDS) != 0 && type.valueType().bytes() == 0) {
      throw in.damaged("a " + type.valueType() + " column has bounds");
    } else if ((head & HAS_BOUNDS) != 0) {
      long least = in.signedVarint();
      bounds = Column.of(type, 2, new long[] {least, least + in.signedVarint()}, null);
    }
    return new Statistics(head >>> FLAG_BITS, (head & HAS_NAN) != 0, bounds);
  }
}
