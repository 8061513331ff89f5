package dev.crimp.internal.pco;

/** Each number is its own latent. */
record Classic() implements Mode.Computed {
  static final int TAG = 0;
  static final Classic INSTANCE = new Classic();

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
  }

  @Override
  public boolean hasSecondary() {
    return false;
  }

  @Override
  public void split(long[] numbers, int count, long[] primary, long[] secondary) {
    System.arraycopy(numbers, 0, primary, 0, count);
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    return true;
  }

  @Override
  public String describe() {
    return "classic";
  }
}
