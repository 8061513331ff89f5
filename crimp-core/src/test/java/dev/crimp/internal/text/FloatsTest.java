package dev.crimp.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.crimp.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FloatsTest {
  private static final int CASES = Integer.getInteger("crimp.cases", 5000);

  private final SplittableRandom random = new SplittableRandom(1);
  private final Decimal digits = new Decimal();

  @Test
  void decimalsParseToTheNearestDouble() {
    for (int i = 0; i < 5 * CASES; i++) {
      long typed = random.nextLong() >>> random.nextInt(64);
      if (i % 4 == 0) {
        // Halfway between two doubles, or next to it.
        typed = (((1L << 53) | random.nextLong(1L << 53) | 1) << random.nextInt(10)) + i % 3 - 1;
      }
      int exponent = i % 2 == 0 ? random.nextInt(-3, 3) : random.nextInt(-360, 330);
      String text = Long.toUnsignedString(typed) + "e" + exponent;
      assertEquals(Double.parseDouble(text), Floats.toDouble(typed, exponent), text);
    }
  }

  @Test
  void doublesPrintWithTheFewestDigitsThatReadBack() {
    for (int i = 0; i < CASES; i++) {
      double value = anyDouble(i);
      checkShortest(Double.doubleToLongBits(value), ValueType.F64);
    }
    for (long exponent = 1; exponent < 2047; exponent++) {
      checkShortest(exponent << 52, ValueType.F64);
    }
  }

  @Test
  void singlesAndHalvesPrintWithTheFewestDigitsThatReadBack() {
    for (int i = 0; i < CASES; i++) {
      checkShortest(random.nextInt(1, 0x7F7FFFFF), ValueType.F32);
    }
    for (int bits = 1; bits < 0x7BFF; bits += 3) {
      checkShortest(bits, ValueType.F16);
    }
  }

  @Test
  void roundingToSignificantDigitsIsExact() {
    for (int i = 0; i < CASES; i++) {
      double value = anyDouble(i);
      int significant = random.nextInt(1, 20);
      Floats.round(value, significant, digits);
      BigDecimal expected = round(new BigDecimal(value), significant, RoundingMode.HALF_EVEN);
      assertEquals(expected.stripTrailingZeros(), found(), value + " to " + significant);
    }
  }

  @Test
  void halvesWidenExactly() {
    assertThat(Floats.widen(0x3C00, ValueType.F16)).isEqualTo(1.0);
    assertThat(Floats.widen((short) 0xFBFF, ValueType.F16)).isEqualTo(-65504.0);
    assertThat(Floats.widen(1, ValueType.F16)).isEqualTo(0x1p-24);
    assertThat(Floats.widen(0x7C01, ValueType.F16)).isNaN();
  }

  private double anyDouble(int i) {
    return switch (i % 5) {
      case 0 -> Double.longBitsToDouble(random.nextLong(1, 0x7FEFFFFFFFFFFFFFL));
      case 1 -> (double) (random.nextFloat() * 100 + Float.MIN_NORMAL);
      case 2 -> Double.parseDouble(random.nextInt(1, 1000) + "e" + random.nextInt(-25, 25));
      case 3 -> Double.longBitsToDouble(random.nextLong(1, 2L << random.nextInt(52)));
      default -> random.nextInt(1, 1 << 20) / 64.0;
    };
  }

  /** The digits must round to the float, no fewer may, and no others as few may be nearer. */
  private void checkShortest(long bits, ValueType type) {
    Floats.shortest(bits, type, digits);
    BigDecimal found = found();
    BigDecimal exact = new BigDecimal(Floats.widen(bits, type));
    String place = type + " " + bits + " as " + found;
    assertTrue(roundsTo(found, bits, type), place);
    int length = found.precision();
    for (RoundingMode side : new RoundingMode[] {RoundingMode.UP, RoundingMode.DOWN}) {
      assertTrue(length == 1 || !roundsTo(round(exact, length - 1, side), bits, type), place);
    }
    BigDecimal nearest = round(exact, length, RoundingMode.HALF_EVEN);
    assertTrue(nearest.compareTo(found) == 0 || !roundsTo(nearest, bits, type), place);
  }

  private static boolean roundsTo(BigDecimal decimal, long bits, ValueType type) {
    BigDecimal exact = new BigDecimal(Floats.widen(bits, type));
    BigDecimal twice = decimal.add(decimal);
    int low = twice.compareTo(exact.add(new BigDecimal(Floats.widen(bits - 1, type))));
    int high = twice.compareTo(exact.add(new BigDecimal(Floats.widen(bits + 1, type))));
    return bits % 2 == 0 ? low >= 0 && high <= 0 : low > 0 && high < 0;
  }

  private static BigDecimal round(BigDecimal value, int digits, RoundingMode mode) {
    return value.round(new MathContext(digits, mode));
  }

  private BigDecimal found() {
    return new BigDecimal(new BigInteger(Long.toUnsignedString(digits.digits)), -digits.exponent);
  }
}
