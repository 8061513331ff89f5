package dev.crimp.internal.text;

/** A reusable holder of {@code digits * 10^exponent}, with unsigned digits and a separate sign. */
final class Decimal {
  boolean negative;
  long digits;
  int exponent;

  /** Sets the magnitude, with trailing zeros moved into the exponent, so that it has one form. */
  void set(long newDigits, int newExponent) {
    long rest = newDigits;
    int power = newExponent;
    if (rest == 0) {
      power = 0;
    } else {
      if (rest < 0 && Long.remainderUnsigned(rest, 10) == 0) {
        rest = Long.divideUnsigned(rest, 10);
        power++;
      }
      while (rest > 0 && rest % 10 == 0) {
        boolean four = rest % 10_000 == 0;
        rest = four ? rest / 10_000 : rest / 10;
        power += four ? 4 : 1;
      }
    }
    digits = rest;
    exponent = power;
  }

  /** Sets sign and magnitude from an integer that counts units of 10<sup>-scale</sup>. */
  void setScaled(long value, int scale) {
    negative = value < 0;
    set(Math.abs(value), -scale);
  }

  boolean sameMagnitude(Decimal other) {
    return digits == other.digits && exponent == other.exponent;
  }

  /** Returns the power of ten of the first digit, and 0 for zero. */
  int order() {
    return digits == 0 ? 0 : Digits.count(digits) - 1 + exponent;
  }
}
