package dev.crimp.internal.role;

/** The value that a channel of a colour has at its brightest. */
enum Depth {
  FRACTION(1),
  BYTE(0xFF),
  WORD(0xFFFF);

  /** How far from a step a fraction may lie that was printed with four decimals. */
  private static final double NOISE = 0.02;

  final int full;

  Depth(int full) {
    this.full = full;
  }

  /** Returns a value of this depth at another. */
  long scale(double value, Depth to) {
    double within = Math.max(0, Math.min(full, value));
    // Programs widen a byte by 256 or by 257, and the upper byte undoes both.
    return this == WORD && to == BYTE
        ? (long) within >> Byte.SIZE
        : Math.round(within * to.full / full);
  }

  /** Returns whether the result of {@link #scale} says all that the value did. */
  boolean keeps(double value, Depth to, long scaled) {
    return Math.abs(value * to.full / full - (double) scaled) <= (this == FRACTION ? NOISE : 0)
        || (this == WORD && to == BYTE && value == (double) (scaled << Byte.SIZE));
  }
}
