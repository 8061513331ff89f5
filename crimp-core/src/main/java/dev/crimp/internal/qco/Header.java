package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;
import org.jspecify.annotations.Nullable;

/** The start of a file, which fixes the shape of the rest. The 2021 layout has no flags set. */
record Header(NumberType type, int flags, boolean is2021) {
  static final int MAGIC = 0x71636f21;
  static final int CHUNK_MARK = 0x2c;
  static final int END_MARK = 0x2e;
  static final int CHUNK_COUNT_BITS = 24;
  static final int RANGE_COUNT_BITS = 15;
  static final int MAX_ORDER = 7;

  private static final int LONG_CODES = 0x80;
  private static final int ORDER_SHIFT = 4;
  private static final int SHORT_COUNTS = 0x08;
  private static final int DIVISORS = 0x04;
  private static final int WRAPPED = 0x02;
  private static final int MORE_FLAGS = 0x01;

  /** Stands in for the flags of the 2021 layout. */
  private static final int NO_FLAGS = 0x100;

  /** Each header that was needed so far, by type and flags. A race only makes one twice. */
  private static final @Nullable Header[] KNOWN =
      new Header[(NumberType.MICROS.id + 1) * (NO_FLAGS + 1)];

  private static Header of(NumberType type, int flags) {
    int index = type.id * (NO_FLAGS + 1) + flags;
    Header header = KNOWN[index];
    if (header == null) {
      header = new Header(type, flags & ~NO_FLAGS, flags == NO_FLAGS);
      KNOWN[index] = header;
    }
    return header;
  }

  static Header of2021(NumberType type) {
    return of(type, NO_FLAGS);
  }

  static Header ofFinal(NumberType type, int order) {
    return of(type, LONG_CODES | (order << ORDER_SHIFT) | SHORT_COUNTS | DIVISORS);
  }

  /** Reads the part that both layouts share. */
  static NumberType readType(BitReader in) {
    if (in.read(Integer.SIZE) != MAGIC) {
      throw in.fault("the file does not start with 'qco!'");
    }
    return NumberType.read(in);
  }

  static Header readFlags(BitReader in, NumberType type) {
    int flags = (int) in.read(Byte.SIZE);
    for (long last = flags; (last & MORE_FLAGS) != 0; ) {
      last = in.read(Byte.SIZE);
      if (last > MORE_FLAGS) {
        throw in.fault("a flag is set that q_compress 0.11 does not have");
      }
    }
    return of(type, flags);
  }

  /** Returns whether the two bytes after the type could be flags and what follows them. */
  static boolean couldBeFinal(int first, int second) {
    return (first & MORE_FLAGS) != 0 || second == CHUNK_MARK || second == END_MARK;
  }

  void write(BitWriter out) {
    out.write(MAGIC, Integer.SIZE);
    out.write(type.id, Byte.SIZE);
    if (!is2021) {
      out.write(flags, Byte.SIZE);
    }
  }

  int order() {
    return (flags >>> ORDER_SHIFT) & MAX_ORDER;
  }

  boolean hasDeltas() {
    return order() > 0;
  }

  boolean hasDivisors() {
    return (flags & DIVISORS) != 0;
  }

  boolean isWrapped() {
    return (flags & WRAPPED) != 0;
  }

  int codeLengthBits() {
    return (flags & LONG_CODES) != 0 ? 5 : 4;
  }

  /** Returns the bits in which each range tells how many of a chunk's numbers it holds. */
  int heldBits(int count) {
    if (is2021 || isWrapped()) {
      return 0;
    }
    return (flags & SHORT_COUNTS) != 0 ? Bits.width(count) : CHUNK_COUNT_BITS;
  }
}
