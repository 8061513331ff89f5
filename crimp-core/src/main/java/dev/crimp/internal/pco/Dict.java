package dev.crimp.internal.pco;

/** Numbers as indexes into the first {@code size} of a list of ordered numbers. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Dict(Width width, long[] entries, int size) implements Mode {
  static final int TAG = 4;
  private static final int SIZE_BITS = 25;

  static Dict read(BitReader in, Width width) {
    int size = in.readInt(SIZE_BITS);
    in.align();
    long[] entries = new long[Math.min(size, 1 << 12)];
    for (int i = 0; i < size; i++) {
      entries = i < entries.length ? entries : Growth.doubled(entries);
      entries[i] = width.signed(in.read(width.bits()));
    }
    return new Dict(width, entries, size);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(size, SIZE_BITS);
    out.align();
    for (int i = 0; i < size; i++) {
      out.write(width.unsigned(entries[i]), width.bits());
    }
  }

  @Override
  public Width primaryWidth(NumberType type) {
    return Width.INDEX;
  }

  @Override
  public boolean hasSecondary() {
    return false;
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    for (int i = 0; i < count; i++) {
      int index = (int) primary[i] ^ Integer.MIN_VALUE;
      if (index < 0 || index >= size) {
        return false;
      }
      primary[i] = entries[index];
    }
    return true;
  }

  @Override
  public String describe() {
    return "dict(" + size + ")";
  }
}
