package dev.crimp.internal.text;

import dev.crimp.internal.bytes.LittleEndian;

/** Decimal digits, eight at a time. A write may scribble on the eight bytes after its end. */
public final class Digits {
  /** The most digits that a signed 64-bit integer always holds. */
  static final int MAX_SIGNED = 18;

  /** The most digits that an unsigned 64-bit integer always holds. */
  static final int MAX_UNSIGNED = 19;

  /** Eight {@code '0'} characters. */
  public static final long ZEROS = 0x3030303030303030L;

  /** The least value of more than eight digits. */
  static final long E8 = 100_000_000L;

  private static final long[] POWERS = new long[MAX_UNSIGNED + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private Digits() {}

  /** Returns 10 to the power of 0 to 19, unsigned. */
  public static long power(int exponent) {
    return POWERS[exponent];
  }

  static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** Returns the number of digits of an unsigned value; zero has none. */
  static int count(long value) {
    int guess = ((Long.SIZE - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
    return Long.compareUnsigned(value, POWERS[guess]) >= 0 ? guess + 1 : guess;
  }

  /** Returns 1 if a value that is not negative is a multiple of ten, and otherwise 0. */
  static int endsInZero(long value) {
    // Times the inverse of five, just the multiples of five stay as small as their fifth.
    long tenth = Long.rotateRight(value * 0xCCCCCCCCCCCCCCCDL, 1);
    return (int) ((~tenth & (tenth - (Long.MAX_VALUE / 5 + 1))) >>> 63);
  }

  /** Returns the value of eight digits, one a byte, the first in the low byte. */
  public static long gather(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long quads = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (quads * 10_000 + (quads >>> 32)) & 0xFFFFFFFFL;
  }

  /** The inverse of {@link #gather}. */
  static long spread(long value) {
    long high = (value * 109_951_163L) >>> 40;
    return Quads.DIGITS[(int) high] | ((long) Quads.DIGITS[(int) (value - high * 10_000)] << 32);
  }

  /** The four digits of each number below 10,000. A class apart, so only printing builds it. */
  private static final class Quads {
    static final int[] DIGITS = new int[10_000];

    static {
      for (int low = 0; low < 100; low++) {
        DIGITS[low] = ((low / 10) << 16) | ((low % 10) << 24);
      }
      for (int high = 1; high < 100; high++) {
        int first = DIGITS[high] >>> 16;
        for (int low = 0; low < 100; low++) {
          DIGITS[100 * high + low] = first | DIGITS[low];
        }
      }
    }
  }

  /** Writes an unsigned value and returns its end. */
  static int write(byte[] out, int at, long value) {
    return value >= 0 && value < E8 ? writeShort(out, at, value) : writeLong(out, at, value);
  }

  /** Writes a value below {@link #E8}. */
  static int writeShort(byte[] out, int at, long value) {
    long digits = spread(value);
    int skipped = Long.numberOfTrailingZeros(digits | (1L << 56)) & ~7;
    LittleEndian.putLong(out, at, (digits >>> skipped) | ZEROS);
    return at + Long.BYTES - (skipped >>> 3);
  }

  private static int writeLong(byte[] out, int at, long value) {
    long high = (value >>> 1) / (E8 / 2);
    int next;
    if (high < E8) {
      next = writeShort(out, at, high);
    } else {
      next = writeEight(out, writeShort(out, at, high / E8), high % E8);
    }
    return writeEight(out, next, value - high * E8);
  }

  private static int writeEight(byte[] out, int at, long value) {
    LittleEndian.putLong(out, at, spread(value) | ZEROS);
    return at + Long.BYTES;
  }

  /** Writes an unsigned value with zeros before it to fill {@code width}. */
  static int writePadded(byte[] out, int at, long value, int width) {
    return write(out, writeZeros(out, at, width - Math.max(1, count(value))), value);
  }

  static int writeZeros(byte[] out, int at, int count) {
    for (int i = 0; i < count; i += Long.BYTES) {
      LittleEndian.putLong(out, at + i, ZEROS);
    }
    return at + Math.max(0, count);
  }

  /**
   * Writes the mark and a fraction of up to 16 places, less the trailing zeros after the first
   * {@code fewest}, which is at most 16. Writes nothing if that leaves no digit.
   */
  static int writeFraction(byte[] out, int at, byte mark, long fraction, int scale, int fewest) {
    long first;
    long second = 0;
    if (scale <= Long.BYTES) {
      first = spread(fraction * POWERS[Long.BYTES - scale]);
    } else {
      long sixteen = fraction * POWERS[2 * Long.BYTES - scale];
      first = spread(sixteen / E8);
      second = spread(sixteen % E8);
    }
    out[at] = mark;
    LittleEndian.putLong(out, at + 1, first | ZEROS);
    LittleEndian.putLong(out, at + 1 + Long.BYTES, second | ZEROS);
    int needed = second == 0 ? usedBytes(first) : Long.BYTES + usedBytes(second);
    int places = Math.max(fewest, needed);
    return at + places + (-places >>> 31);
  }

  private static int usedBytes(long word) {
    return Long.BYTES - (Long.numberOfLeadingZeros(word) >>> 3);
  }
}
