package dev.crimp.internal.text;

import dev.crimp.internal.bytes.LittleEndian;

/**
 * Reads plain cells, as {@link NumberParser} defines them, eight bytes at a time. A {@code mark} is
 * the decimal mark xor {@code '0'}.
 *
 * <p>The loops over short cells make no call and take no branch that depends on a cell's length or
 * sign. Each check is a term that is negative for a cell they cannot read, where they stop.
 */
final class PlainReader {
  /** In place of a count of places: a null word, and a number that is not plain. */
  static final byte NULL = -1;

  static final byte ODD = -2;

  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Added to a byte, sets its high bit if it is above nine. */
  private static final long ABOVE_NINE = 0x7676767676767676L;

  private PlainReader() {}

  /** Reads integers of up to eight digits and returns the row where it stopped. */
  static int readShortIntegers(Cells cells, int column, int from, int to, long[] values) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    int row = from;
    for (int cell = from * stride + column; row < to; row++, cell += stride) {
      int start = bounds[cell];
      int length = bounds[cell + 1] - 1 - start;
      if (length == 0) {
        break;
      }
      int minus = minus(bytes[start]);
      int count = length - minus;
      long word = LittleEndian.getLong(bytes, start + minus) ^ Digits.ZEROS;
      long digits = word << (-8 * count);
      int needlessZero = (((int) word & 0xFF) - 1) & (1 - length);
      if (((count - 1) | (Long.BYTES - count) | needlessZero) < 0 || nonDigits(digits) != 0) {
        break;
      }
      values[row] = (Digits.gather(digits) ^ -minus) + minus;
    }
    return row;
  }

  /** Likewise reads numbers that take one word, with their mark and without their sign. */
  static int readWordDecimals(
      Cells cells, int column, int from, int to, int mark, long[] values, byte[] places) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    int row = from;
    for (int cell = from * stride + column; row < to; row++, cell += stride) {
      int start = bounds[cell];
      int length = bounds[cell + 1] - 1 - start;
      if (length == 0) {
        break;
      }
      int minus = minus(bytes[start]);
      int count = length - minus;
      long word = LittleEndian.getLong(bytes, start + minus) ^ Digits.ZEROS;
      long characters = word << (-8 * count);
      long others = nonDigits(characters);
      long point = others >>> 7;
      int hasMark = (int) (-point >> 63);
      int typed = (Long.numberOfLeadingZeros(others) >>> 3) & 7;
      int whole = count - typed + hasMark;
      // The whole digits move up over the mark, which has become a zero if it is the right one.
      long cleared = characters ^ (point * mark);
      long value = Digits.gather(cleared + (cleared & (point - 1) & hasMark) * 0xFF);
      long strangers = (cleared & (point * 0xFF)) | (others & (others - 1));
      int needlessZero = (((int) word & 0xFF) - 1) & (1 - whole);
      int badLength = (whole - 1) | (Long.BYTES - count) | (hasMark & (typed - 1));
      if ((needlessZero | badLength | ((int) value - minus)) < 0 || strangers != 0) {
        break;
      }
      values[row] = (value ^ -minus) + minus;
      places[row] = (byte) typed;
    }
    return row;
  }

  /** Likewise reads numbers of up to seven whole digits and eighteen in all. */
  static int readShortDecimals(
      Cells cells, int column, int from, int to, int mark, long[] values, byte[] places) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    int row = from;
    for (int cell = from * stride + column; row < to; row++, cell += stride) {
      int start = bounds[cell];
      int end = bounds[cell + 1] - 1;
      if (start == end || end < 2 * Long.BYTES) {
        break;
      }
      int minus = minus(bytes[start]);
      int count = end - start - minus;
      long word = LittleEndian.getLong(bytes, start + minus) ^ Digits.ZEROS;
      int whole = Math.min(count, Long.numberOfTrailingZeros(nonDigits(word)) >>> 3);
      int hasMark = (whole - count) >> 31;
      int typed = count - whole + hasMark;
      // The fraction is read back from the cell's end, so that its last digit is in place.
      long last = keepLast(LittleEndian.getLong(bytes, end - Long.BYTES), Math.min(typed, 8));
      long fraction = Digits.gather(last);
      long others = nonDigits(last);
      if (typed > Long.BYTES) {
        long first = keepLast(LittleEndian.getLong(bytes, end - 2 * Long.BYTES), typed - 8);
        fraction += Digits.gather(first) * Digits.power(Long.BYTES);
        others |= nonDigits(first);
      }
      int badMark = hasMark & (-(((int) (word >>> (8 * whole)) & 0xFF) ^ mark) | (typed - 1));
      int needlessZero = (((int) word & 0xFF) - 1) & (1 - whole);
      int badLength =
          (whole - 1) | (7 - whole) | (16 - typed) | (Digits.MAX_SIGNED - whole - typed);
      if ((badMark | needlessZero | badLength) < 0 || others != 0) {
        break;
      }
      long value = Digits.gather(word << (-8 * whole)) * Digits.power(typed) + fraction;
      if (value < minus) {
        break;
      }
      values[row] = (value ^ -minus) + minus;
      places[row] = (byte) typed;
    }
    return row;
  }

  /** Returns the last 0 to 8 characters of a word as digits, with zeros before them. */
  static long keepLast(long characters, int count) {
    return (characters ^ Digits.ZEROS) & ~((-1L >>> (4 * count)) >>> (4 * count));
  }

  /** Returns 1 for a minus sign and otherwise 0. */
  private static int minus(byte character) {
    return (((character & 0xFF) ^ '-') - 1) >>> 31;
  }

  /** Sets the high bit of the first byte above nine, and perhaps of later bytes. */
  static long nonDigits(long digits) {
    return ((digits + ABOVE_NINE) | digits) & HIGH_BITS;
  }

  /** Stores the digits of any plain cell and returns its places; or returns {@link #ODD}. */
  static int read(byte[] bytes, int start, int end, int mark, long[] out, int row) {
    if (start == end) {
      return NULL;
    }
    int minus = minus(bytes[start]);
    int first = start + minus;
    int point = -1;
    long value = 0;
    int at = first;
    do {
      int count = Math.min(Long.BYTES, end - at);
      int unused = Long.SIZE - 8 * count;
      long digits = (LittleEndian.getLong(bytes, at) ^ Digits.ZEROS) << unused;
      long others = nonDigits(digits);
      if (others != 0) {
        int bit = Long.numberOfTrailingZeros(others) - 7;
        if (point >= 0 || (others & (others - 1)) != 0 || (digits >>> bit & 0xFF) != mark) {
          return ODD;
        }
        point = at + ((bit - unused) >> 3);
        long before = (1L << bit) - 1;
        digits = (digits & (~before << 8)) | ((digits & before) << 8);
        count--;
      }
      if (at == first) {
        value = Digits.gather(digits);
      } else if (value < Digits.power(Digits.MAX_SIGNED - count)) {
        value = value * Digits.power(count) + Digits.gather(digits);
      } else {
        return ODD;
      }
      at += Long.BYTES;
    } while (at < end);
    int whole = (point < 0 ? end : point) - first;
    int typed = point < 0 ? 0 : end - point - 1;
    // Each term is negative just if the cell has the fault it names.
    int noWholePart = whole - 1;
    int leadingZero = (bytes[first] - '1') & (1 - whole);
    int minusZero = (int) ((value - minus) >> 32);
    int tooManyPlaces = Digits.MAX_SIGNED - typed;
    if ((noWholePart | leadingZero | minusZero | tooManyPlaces) < 0 || point == end - 1) {
      return ODD;
    }
    out[row] = (value ^ -minus) + minus;
    return typed;
  }
}
