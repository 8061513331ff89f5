package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;

/** Turns the digits of plain cells into values, where arithmetic shows that a style is exact. */
final class PlainCells {
  private static final long SAFE_LIMIT = Digits.power(Floats.SAFE_DIGITS);

  private final boolean floats;
  private final int scale;
  private final int fewestPlaces;
  private final int significant;
  private final int width;
  private final boolean applies;
  private final Decimal typedDigits = new Decimal();
  private final Decimal printedDigits = new Decimal();

  /** The style must give no exponent to any plain cell of the column. */
  PlainCells(ColumnType type, long style) {
    floats = type.valueType().isFloat();
    scale = type.scale();
    fewestPlaces = Style.get(style, Style.PLACES);
    significant = Style.get(style, NumberStyle.SIGNIFICANT);
    width = Style.get(style, NumberStyle.WIDTH);
    applies =
        !Style.has(
            style, NumberStyle.GROUPING | NumberStyle.PLUS | NumberStyle.BARE | NumberStyle.POINT);
  }

  /**
   * Converts rows in place from {@code from} on, and returns the first that it cannot vouch for.
   */
  int store(long[] values, byte[] places, int from) {
    int row = from;
    for (; applies && row < places.length; row++) {
      int typed = places[row];
      long digits = values[row];
      // Too few places, or a trailing zero that the style would drop.
      long lastDigit = Math.abs(digits % 10);
      if (typed < fewestPlaces || ((fewestPlaces - typed) & (lastDigit - 1)) < 0) {
        break;
      }
      if (width > 0 && Digits.count(Math.abs(digits)) - typed <= width) {
        break;
      }
      if (floats) {
        long bits = Double.doubleToRawLongBits(Floats.scaledToDouble(digits, typed));
        if (!printsAsTyped(bits, Math.abs(digits), typed)) {
          break;
        }
        values[row] = bits;
      } else {
        values[row] = digits * Digits.power(scale - typed);
      }
    }
    return row;
  }

  private boolean printsAsTyped(long bits, long magnitude, int places) {
    if (significant == 0 && magnitude < SAFE_LIMIT) {
      return true;
    }
    NumberStyle.floatDigits(bits, ValueType.F64, significant, printedDigits);
    typedDigits.set(magnitude, -places);
    return printedDigits.sameMagnitude(typedDigits);
  }
}
