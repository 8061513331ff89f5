package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.LittleEndian;

/**
 * Finds line ends and one other character. It classifies 64 bytes at a time into a bit mask, so
 * that the length of a field costs no branch.
 */
final class Marks {
  /** The bytes that the array must have after the limit. */
  static final int PADDING = 64;

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  /** Added to seven bits, sets the eighth if they are above a carriage return. */
  private static final long ABOVE_RETURN = (0x7F - '\r') * ONES;

  /** Multiplied by the top bits of eight bytes, gathers them in the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  private final byte[] bytes;
  private final int limit;
  private final byte mark;
  private int base = -Long.SIZE;
  private long mask;

  Marks(byte[] bytes, int limit, byte mark) {
    this.bytes = bytes;
    this.limit = limit;
    this.mark = mark;
  }

  /** Returns the first mark or line end from {@code from} on, or the limit. */
  int next(int from) {
    int at = from;
    while (at < limit) {
      if (at - base >= Long.SIZE || at < base) {
        classify(at);
      }
      long rest = mask >>> (at - base);
      if (rest == 0) {
        at = base + Long.SIZE;
        continue;
      }
      at += Long.numberOfTrailingZeros(rest);
      if (at < limit && (bytes[at] == mark || Dialect.isLineEnd(bytes[at]))) {
        return at;
      }
      at++;
    }
    return limit;
  }

  /**
   * Splits a record that has no quote, as {@link Tokenizer#split} does, and returns its line end.
   * It must have just {@code count} marks; if not, this returns -1.
   */
  int splitExactly(int start, int[] bounds, int slot, int count) {
    if (start - base >= Long.SIZE || start < base) {
      classify(start);
    }
    long rest = mask & (-1L << (start - base));
    int origin = base;
    int at = 0;
    int strangers = 0;
    // Whether each is a mark is checked once, after the loop, which so has one branch a field.
    for (int field = 1; field <= count + 1; field++) {
      while (rest == 0) {
        origin += Long.SIZE;
        if (origin >= limit) {
          return -1;
        }
        classify(origin);
        rest = mask;
      }
      at = origin + Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
      bounds[slot + field] = at + 1;
      strangers += -((bytes[at] ^ mark) & 0xFF) >>> 31;
    }
    return strangers == 1 && at < limit && Dialect.isLineEnd(bytes[at]) ? at : -1;
  }

  /**
   * Returns how many line ends are complete in some whole words of text, or 0 if they hold a quote.
   */
  static int countUnquotedLines(byte[] bytes, int start, int end) {
    int lines = 0;
    long others = 0;
    for (int at = start; at < end; at += Long.BYTES) {
      long word = LittleEndian.getLong(bytes, at);
      lines += Long.bitCount(equalBytes(word, '\n'));
      others |= (equalBytes(word, '"') >>> 1) | equalBytes(word, '\r');
    }
    if ((others & LOW_BITS) != 0) {
      return 0;
    }
    for (int at = start; others != 0 && at < end; at += Long.BYTES) {
      long returns = equalBytes(LittleEndian.getLong(bytes, at), '\r');
      lines += Long.bitCount(returns & ~equalBytes(LittleEndian.getLong(bytes, at + 1), '\n'));
    }
    return lines;
  }

  /** Sets the top bit of just the bytes that equal an ASCII character. */
  private static long equalBytes(long word, char character) {
    return ~((((word & LOW_BITS) ^ (character * ONES)) + LOW_BITS) | word | LOW_BITS);
  }

  private void classify(int start) {
    long marks = mark * ONES;
    long found = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long word = LittleEndian.getLong(bytes, start + i);
      long low = word & LOW_BITS;
      long others = (((low ^ marks) + LOW_BITS) & (low + ABOVE_RETURN)) | word;
      found |= (((~others & ~LOW_BITS) * GATHER) >>> 56) << i;
    }
    base = start;
    mask = found;
  }
}
