package dev.crimp.internal.platform;

import java.math.BigDecimal;
import org.teavm.jso.JSBody;

/** What a JVM does, from operations that every host does alike. */
public final class Arithmetic {
  private static final double ALL_WHOLE = 0x1p52;
  private static final int FRACTION_DIGITS = 13;

  private Arithmetic() {}

  /** A sum that has no room for a fraction is itself rounded to even. */
  public static double rint(double value) {
    double size = Math.abs(value);
    if (!(size < ALL_WHOLE)) {
      return value;
    }
    double whole = (size + ALL_WHOLE) - ALL_WHOLE;
    return Double.doubleToRawLongBits(value) < 0 ? -whole : whole;
  }

  /** JavaScript rounds a decimal correctly, and the class library here does not. */
  public static double parseDouble(String text) {
    double value = text.contains("0x") ? hexadecimal(text) : number(text);
    if (Double.isNaN(value) || text.isEmpty()) {
      throw new NumberFormatException(text);
    }
    return value;
  }

  @JSBody(params = "text", script = "return Number(text);")
  private static native double number(String text);

  /** Takes a form such as {@code -0x1.8p3}. A subnormal number has 0 before the point. */
  private static double hexadecimal(String text) {
    int point = text.indexOf('.');
    int power = text.indexOf('p');
    if (point < 1 || power <= point || power - point - 1 > FRACTION_DIGITS) {
      return Double.NaN;
    }
    long fraction = Long.parseLong(text.substring(point + 1, power), 16);
    long biased =
        text.charAt(point - 1) == '0' ? 0 : Long.parseLong(text.substring(power + 1)) + 1023;
    long bits = (biased << 52) | (fraction << (4 * (FRACTION_DIGITS - (power - point - 1))));
    return Double.longBitsToDouble(text.startsWith("-") ? bits | Long.MIN_VALUE : bits);
  }

  /** Rounding twice goes wrong only where the double lies halfway between two floats. */
  public static float parseFloat(String text) {
    double wide = parseDouble(text);
    float below = (float) Math.nextDown(wide);
    float above = (float) Math.nextUp(wide);
    boolean halfway = below != above && wide - below == above - wide;
    int side = halfway ? new BigDecimal(text).compareTo(new BigDecimal(wide)) : 0;
    return side == 0 ? (float) wide : side < 0 ? below : above;
  }

  public static long multiplyHigh(long a, long b) {
    long lowA = a & 0xFFFFFFFFL;
    long lowB = b & 0xFFFFFFFFL;
    long cross = (a >> 32) * lowB + ((lowA * lowB) >>> 32);
    long other = lowA * (b >> 32) + (cross & 0xFFFFFFFFL);
    return (a >> 32) * (b >> 32) + (cross >> 32) + (other >> 32);
  }
}
