package dev.crimp.internal.entropy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A range coder of integers near 0, for models whose contexts depend on the values just decoded. A
 * value is a token and raw low bits. Each context counts its tokens, and turns the counts into a
 * table at growing intervals. An encoder and a decoder make the same calls. One thread only.
 *
 * <p>Unlike a {@link TokenCoder} it takes 64-bit values, writes as it goes, and makes a table only
 * for a context that comes, so a model may have thousands. It divides once for each token.
 */
public final class ResidualCoder {
  /** Sizes below this are tokens of their own; above, there are two to an octave. */
  private static final int DIRECT = 16;

  /** The class of sizes from 2^28 on, which are stored whole. */
  private static final int ESCAPE = 64;

  private static final int TOKENS = 2 * ESCAPE;
  private static final int TABLE_BITS = 15;
  private static final int LOOKUP_BITS = 7;
  private static final int STEP = 32;
  private static final int MOST_COUNTED = 1 << 17;
  private static final int LONGEST_INTERVAL = 1024;
  private static final int WORD = 16;
  private static final long FULL = 1L << (3 * WORD);

  private final @Nullable ByteWriter out;
  private final ByteReader in;
  private final @Nullable Table[] tables;

  /** The start of the range for an encoder, and the code's distance from it for a decoder. */
  private long low;

  private long range = FULL;

  private static final class Table {
    final int[] counts = new int[TOKENS];
    final char[] starts = new char[TOKENS + 1];
    final byte[] lookup = new byte[1 << LOOKUP_BITS];
    int interval = 2;
    int left;

    /** Believes another table, if there is one, as if it had seen 16 tokens. */
    Table(@Nullable Table like) {
      Arrays.setAll(counts, t -> like == null ? 0 : (like.starts[t + 1] - like.starts[t]) >> 6);
      rebuild();
    }

    void rebuild() {
      int total = 0;
      for (int count : counts) {
        total += count;
      }

      int halve = total > MOST_COUNTED ? 1 : 0;
      // Until it has seen much, a table leaves more room for tokens that have not come.
      int least = interval < LONGEST_INTERVAL ? 1 : 0;
      total += least * TOKENS;
      long scale = ((long) ((1 << TABLE_BITS) - TOKENS) << 32) / total;
      for (int token = 0, sum = 0, slot = 0; token < TOKENS; token++) {
        sum += counts[token] + least;
        counts[token] >>= halve;
        int end = token + 1 < TOKENS ? (int) ((sum * scale) >>> 32) + token + 1 : 1 << TABLE_BITS;
        starts[token + 1] = (char) end;
        for (; slot << (TABLE_BITS - LOOKUP_BITS) < end; slot++) {
          lookup[slot] = (byte) token;
        }
      }
      interval = Math.min(LONGEST_INTERVAL, interval + interval / 2);
      left = interval;
    }
  }

  private ResidualCoder(@Nullable ByteWriter out, ByteReader in, int contexts) {
    this.out = out;
    this.in = in;
    tables = new Table[contexts + 2];
  }

  /** Contexts that are 1 apart should be alike, since a new one starts from such a neighbour. */
  public static ResidualCoder encoder(int contexts) {
    return new ResidualCoder(new ByteWriter(1 << 12), new ByteReader(new byte[0]), contexts);
  }

  /** Takes what {@link #finish} wrote. */
  public static ResidualCoder decoder(ByteReader in, int contexts) {
    ResidualCoder coder = new ResidualCoder(null, in.slice(in.varint()), contexts);
    for (int i = 0; i < 3; i++) {
      coder.low = coder.low << WORD | coder.nextWord();
    }
    return coder;
  }

  /** Codes a value and returns it. A decoder ignores {@code value}. */
  public long code(long value, int context) {
    Table table = tables[context + 1];
    if (table == null) {
      table = new Table(tables[context] != null ? tables[context] : tables[context + 2]);
      tables[context + 1] = table;
    }
    long unit = range >>> TABLE_BITS;
    int token = out != null ? token(value) : find(table, unit);
    narrow(unit, table.starts[token], table.starts[token + 1] - table.starts[token]);
    table.counts[token] += STEP;
    if (--table.left == 0) {
      table.rebuild();
    }
    int sizeClass = (token + 1) >> 1;
    long size = sizeClass;
    if (sizeClass == ESCAPE) {
      return raw(value, Long.SIZE);
    } else if (sizeClass >= DIRECT) {
      int bits = (sizeClass - DIRECT) / 2 + 3;
      size = (long) (2 | (sizeClass & 1)) << bits | raw(Math.abs(value), bits);
    }
    return (size ^ -(token & 1)) + (token & 1);
  }

  private static int token(long value) {
    long size = Math.abs(value);
    int bits = Log2.bitLength(size) - 2;
    int sizeClass = bits < 3 ? (int) size : DIRECT + 2 * (bits - 3) + (int) ((size >>> bits) & 1);
    return sizeClass >= ESCAPE ? TOKENS - 1 : 2 * sizeClass - (int) (value >>> 63);
  }

  private int find(Table table, long unit) {
    int place = (int) within(low / unit, TABLE_BITS);
    int token = table.lookup[place >>> (TABLE_BITS - LOOKUP_BITS)];
    while (table.starts[token + 1] <= place) {
      token++;
    }
    return token;
  }

  private long within(long place, int bits) {
    if (place >>> bits != 0) {
      throw in.damaged("a range code lies outside its range");
    }
    return place;
  }

  private long raw(long value, int count) {
    long coded = 0;
    for (int done = 0; done < count; done += WORD) {
      int bits = Math.min(WORD, count - done);
      long unit = range >>> bits;
      long part = out != null ? (value >>> done) & ((1 << bits) - 1) : within(low / unit, bits);
      narrow(unit, part, 1);
      coded |= part << done;
    }
    return coded;
  }

  private void narrow(long unit, long start, int size) {
    low += out != null ? unit * start : -unit * start;
    range = unit * size;
    if (range < FULL >>> WORD) {
      range <<= WORD;
      if (out != null) {
        shiftOut(out);
      } else {
        low = low << WORD | nextWord();
      }
    }
  }

  private void shiftOut(ByteWriter bytes) {
    for (int at = bytes.size() - 1; low >= FULL && ++bytes.array()[at] == 0; ) {
      at--;
    }
    bytes.u8((int) (low >>> 40));
    bytes.u8((int) (low >>> 32));
    low = (low << WORD) & (FULL - 1);
  }

  private int nextWord() {
    return in.u8() << 8 | in.u8();
  }

  /** Appends an encoder's bytes, after their length. */
  public void finish(ByteWriter to) {
    ByteWriter bytes = Objects.requireNonNull(out);
    for (int i = 0; i < 3; i++) {
      shiftOut(bytes);
    }
    to.varint(bytes.size());
    to.bytes(bytes.array(), 0, bytes.size());
  }

  /** Returns 0 to 3 for those sizes, and from there on two levels to an octave, up to a limit. */
  public static int level(long size, int levels) {
    int bits = Log2.bitLength(size);
    return Math.min(
        levels - 1, bits < 3 ? (int) size : 2 * bits - 2 + (int) ((size >>> (bits - 2)) & 1));
  }
}
