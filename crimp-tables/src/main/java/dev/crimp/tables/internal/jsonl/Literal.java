package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.LittleEndian;

/** Some bytes of a line, to be looked for in others a word at a time. */
class Literal {
  private static final int HEAD_BYTES = 2 * Long.BYTES;
  private static final long[] NO_WORDS = {};

  final int length;

  // Most fit these two words, and so are compared with no loop and no further load.
  private final long first;
  private final long second;
  private final long firstMask;
  private final long secondMask;
  private final long[] rest;

  /** The text is {@link Syntax#close closed}, and the part has no line feed. */
  Literal(byte[] text, int start, int end) {
    length = end - start;
    first = LittleEndian.getLong(text, start);
    second = LittleEndian.getLong(text, start + Long.BYTES);
    firstMask = mask(length);
    secondMask = mask(length - Long.BYTES);
    rest = length <= HEAD_BYTES ? NO_WORDS : new long[(length - HEAD_BYTES + 7) / Long.BYTES];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = LittleEndian.getLong(text, start + offset(i));
    }
  }

  private static long mask(int bytes) {
    return bytes <= 0 ? 0 : -1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - bytes));
  }

  /** The last word overlaps the one before, and so needs no mask. */
  private int offset(int word) {
    return Math.min(HEAD_BYTES + Long.BYTES * word, length - Long.BYTES);
  }

  final boolean isAt(byte[] text, int at) {
    long differences =
        ((LittleEndian.getLong(text, at) ^ first) & firstMask)
            | ((LittleEndian.getLong(text, at + Long.BYTES) ^ second) & secondMask);
    return differences == 0 && (length <= HEAD_BYTES || restIsAt(text, at));
  }

  private boolean restIsAt(byte[] text, int at) {
    int word = 0;
    while (word < rest.length && LittleEndian.getLong(text, at + offset(word)) == rest[word]) {
      word++;
    }
    return word == rest.length;
  }
}
