package dev.crimp.internal.pco;

/** The arithmetic of latents of 8, 16, 32 or 64 bits. */
record Width(int bits) {
  /** The width of lookbacks and of dictionary indexes. */
  static final Width INDEX = new Width(Integer.SIZE);

  long mask() {
    return -1L >>> -bits;
  }

  /** Returns the top bit, which tells the signed form from the unsigned. */
  long top() {
    return 1L << (bits - 1);
  }

  /** Sign-extends the low bits. */
  long wrap(long value) {
    return (value << -bits) >> -bits;
  }

  long signed(long unsigned) {
    return wrap(unsigned ^ top());
  }

  long unsigned(long signed) {
    return (signed ^ top()) & mask();
  }

  /** Returns the size of the field that holds a bin's count of offset bits. */
  int offsetField() {
    return Integer.numberOfTrailingZeros(bits) + 1;
  }
}
