package dev.crimp.internal.kernel;

/** Plain loops for {@link GridKernels}, with no branch for each value. */
final class ScalarGridKernels implements GridKernels {
  /** 1.5 * 2^23: its low bits count in ones, so adding it rounds a small float to an integer. */
  static final float MAGIC = 0x1.8p23f;

  static final int MAGIC_BITS = Float.floatToRawIntBits(MAGIC);
  static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
  static final int NAN_BITS = Float.floatToRawIntBits(Float.NaN);
  static final int RANGE_BITS = 23;
  static final int HALF_RANGE = 1 << (RANGE_BITS - 1);

  /** The bit of each byte that says another byte follows. */
  static final int MORE = 0x80808080;

  @Override
  public boolean differences(int[] bits, float scale, int[] codes, int count) {
    return differences(bits, scale, codes, 0, count);
  }

  static boolean differences(int[] bits, float scale, int[] codes, int from, int to) {
    int previous = round(bits[from], scale) & unlessNan(bits[from]);
    int range = previous + HALF_RANGE;
    for (int i = from; i < to; i++) {
      int keep = unlessNan(bits[i + 1]);
      int cell = round(bits[i + 1], scale) & keep;
      int difference = cell - previous;
      codes[i] = (((difference << 1) ^ (difference >> 31)) + 1) & keep;
      range |= cell + HALF_RANGE;
      previous = cell;
    }
    return range >>> RANGE_BITS == 0;
  }

  private static int round(int bits, float scale) {
    return Float.floatToRawIntBits(Float.intBitsToFloat(bits) * scale + MAGIC) - MAGIC_BITS;
  }

  /** Returns all ones, or zero for a NaN. */
  private static int unlessNan(int bits) {
    return ((bits & Integer.MAX_VALUE) - (INFINITY_BITS + 1)) >> 31;
  }

  @Override
  public void toVarints(int[] values, int count) {
    toVarints(values, 0, count);
  }

  static void toVarints(int[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      int halves = (values[i] & 0x3FFF) | (values[i] & 0x0FFFC000) << 2;
      int groups = halves + (halves & 0x3F803F80);
      // Adding 0x7F sets the top bit of each byte that has a non-zero byte above it.
      int above = groups >>> 8 | groups >>> 16 | groups >>> 24;
      values[i] = groups | ((above + ~MORE) & MORE);
    }
  }

  @Override
  public boolean fromVarints(int[] words, int count) {
    return fromVarints(words, 0, count);
  }

  static boolean fromVarints(int[] words, int from, int to) {
    int faults = 0;
    for (int i = from; i < to; i++) {
      int word = words[i];
      int ends = ~word & MORE;
      int own = word & (ends ^ (ends - 1));
      int halves = (own & 0x007F007F) | (own & 0x7F007F00) >>> 1;
      int value = (halves & 0x3FFF) | (halves & 0x3FFF0000) >>> 2;
      words[i] = value;
      faults |= own | ((value - 1) & word << 24);
    }
    return faults >= 0;
  }

  @Override
  public int restore(int[] codes, int previous, float size, int[] bits, int count) {
    return restore(codes, previous, size, bits, 0, count);
  }

  /** Masks stand in for a branch on NaN, whose holes in a depth image are hard to predict. */
  static int restore(int[] codes, int cell, float size, int[] bits, int from, int to) {
    for (int i = from; i < to; i++) {
      int zigzag = codes[i] - 1;
      int nan = zigzag >> 31;
      cell = (cell + ((zigzag >>> 1) ^ -(zigzag & 1))) & ~nan;
      bits[i] = Float.floatToRawIntBits((float) cell * size) | (nan & NAN_BITS);
    }
    return cell;
  }
}
