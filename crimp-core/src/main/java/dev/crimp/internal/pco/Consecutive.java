package dev.crimp.internal.pco;

/** Differences of neighbours, taken {@code order} times; order 0 changes nothing. */
record Consecutive(int order, boolean onSecondary) implements Delta.Written {
  static final int TAG = 1;
  static final int ORDER_BITS = 3;
  static final int MAX_ORDER = 7;
  static final Consecutive NONE = new Consecutive(0, false);

  private static final Consecutive[] ALL = new Consecutive[2 * (MAX_ORDER + 1)];

  static {
    for (int i = 0; i < ALL.length; i++) {
      ALL[i] = new Consecutive(i / 2, i % 2 == 1);
    }
  }

  static Consecutive of(int order, boolean onSecondary) {
    return ALL[2 * order + (onSecondary ? 1 : 0)];
  }

  static Consecutive read(BitReader in) {
    int order = in.readInt(ORDER_BITS);
    if (order == 0) {
      throw in.damaged("a consecutive delta of order 0");
    }
    return of(order, in.read(1) == 1);
  }

  @Override
  public void write(BitWriter out) {
    out.write(order == 0 ? 0 : TAG, TAG_BITS);
    if (order > 0) {
      out.write(order, ORDER_BITS);
      out.write(onSecondary ? 1 : 0, 1);
    }
  }

  @Override
  public int stateSize() {
    return order;
  }

  /** Leaves the differences of more than {@code order} latents in place, and stores the state. */
  void encode(long[] latents, int count, Width width, long[] state) {
    for (int pass = 0; pass < order; pass++) {
      state[pass] = pass == 0 ? width.unsigned(latents[0]) : latents[0];
      differences(latents, 0, count - pass - 1, width, latents, 0);
    }
  }

  /** Stores the differences of {@code count + 1} latents; it may write at or before them. */
  static void differences(long[] src, int from, int count, Width width, long[] dst, int to) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = width.wrap(src[from + i + 1] - src[from + i]);
    }
  }

  @Override
  public void start(History history) {
    history.values[0] = history.width.signed(history.values[0]);
  }

  @Override
  public void undo(
      History history, long[] latents, int coded, int count, long[] lookbacks, BitReader in) {
    for (int pass = order - 1; pass >= 0; pass--) {
      history.values[pass] = sumBefore(latents, count, history.values[pass]);
    }
  }

  private static long sumBefore(long[] latents, int count, long start) {
    long sum = start;
    for (int i = 0; i < count; i++) {
      long difference = latents[i];
      latents[i] = sum;
      sum += difference;
    }
    return sum;
  }

  @Override
  public String describe() {
    return order == 0 ? "" : "delta(" + order + ")";
  }
}
