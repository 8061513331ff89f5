package dev.crimp.internal.bytes;

/** IEEE 754's 16-bit floats, which Java 17 lacks. */
public final class Half {
  private Half() {}

  /** Returns the bits of the f32 that equals an f16. A NaN keeps its sign and payload. */
  public static int widen(int half) {
    int sign = (half & 0x8000) << 16;
    int exponent = (half >> 10) & 0x1F;
    int fraction = half & 0x3FF;
    if (exponent == 0) {
      return sign | Float.floatToRawIntBits(fraction * 0x1p-24f);
    }
    return sign | (exponent == 0x1F ? 0xFF : exponent - 15 + 127) << 23 | fraction << 13;
  }

  public static float toFloat(int half) {
    return Float.intBitsToFloat(widen(half));
  }
}
