package dev.crimp.internal.text;

/**
 * The fields that all style words share. A field is named by its mask; {@link NumberStyle}, {@link
 * TimeStyle} and {@link TextStyle} define the higher bits. Every word is safe to print with.
 */
final class Style {
  /** The whole cell is the literal whose index the other bits give. */
  static final long LITERAL = 1L;

  /** With {@link #LITERAL}: the cell stays null where its column becomes text. */
  static final long ALWAYS_NULL = 1L << 63;

  static final long QUOTED = 1L << 1;

  /** Blanks before the cell, outside its quotes. */
  static final long LEAD = 63L << 2;

  static final long TRAIL = 63L << 8;

  /** {@link #LEAD} is a width that the cell is right-aligned in. */
  static final long ALIGNED = 1L << 14;

  /** All that surrounds a value. */
  static final long FRAME = QUOTED | LEAD | TRAIL | ALIGNED;

  /** The decimal mark is a comma. */
  static final long COMMA = 1L << 15;

  /** The fewest fraction digits. A value that needs more gets them. */
  static final long PLACES = 63L << 16;

  /** The most bytes that a frame adds. */
  static final int MAX_FRAME_BYTES = 128;

  private Style() {}

  static int get(long style, long field) {
    return (int) ((style & field) >>> Long.numberOfTrailingZeros(field));
  }

  static boolean has(long style, long field) {
    return (style & field) != 0;
  }

  static int most(long field) {
    return get(field, field);
  }

  /** Returns a word with just this field, whose value is cut down to the most it holds. */
  static long of(long field, int value) {
    return (long) Math.min(value, most(field)) << Long.numberOfTrailingZeros(field);
  }

  static long with(long style, long field, int value) {
    return (style & ~field) | of(field, value);
  }

  static long literal(int index) {
    return ((long) index << 1) | LITERAL;
  }

  static long literalIndex(long style) {
    return (style & ~ALWAYS_NULL) >>> 1;
  }

  static byte mark(long style) {
    return (byte) (has(style, COMMA) ? ',' : '.');
  }

  /** Puts quotes and blanks round the value from {@code start} to {@code end}; returns the end. */
  static int frame(byte[] out, int start, int end, long style) {
    if (!has(style, FRAME)) {
      return end;
    }
    int quotes = get(style, QUOTED);
    int lead = get(style, LEAD);
    if (has(style, ALIGNED)) {
      lead = Math.max(0, lead - (end - start) - 2 * quotes);
    }
    System.arraycopy(out, start, out, start + lead + quotes, end - start);
    int at = end + lead + quotes;
    for (int i = 0; i < lead; i++) {
      out[start + i] = ' ';
    }
    if (quotes != 0) {
      out[start + lead] = '"';
      out[at++] = '"';
    }
    for (int i = get(style, TRAIL); i > 0; i--) {
      out[at++] = ' ';
    }
    return at;
  }
}
