package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;

/** Turns the digits of plain cells into values, where arithmetic shows that a style is exact. */
final class PlainCells {

  private final ValueType type;
  private final long style;
  private final boolean floats;
  private final int scale;
  private final int fewestPlaces;

  /** Digits below this always print as typed. */
  private final long safeLimit;

  private final int width;
  private final boolean applies;
  private final Decimal typedDigits = new Decimal();
  private final Decimal printedDigits = new Decimal();

  /** The style must give no exponent to any plain cell of the column. */
  PlainCells(ColumnType type, long style) {
    this.type = type.valueType();
    this.style = style;
    floats = type.valueType().isFloat();
    scale = type.scale();
    fewestPlaces = Style.get(style, Style.PLACES);
    boolean shortest = !Style.has(style, NumberStyle.SIGNIFICANT | NumberStyle.ROUNDED);
    safeLimit = shortest ? Digits.power(Floats.safeDigits(this.type)) : 0;
    width = Style.get(style, NumberStyle.WIDTH);
    applies =
        !Affixes.areIn(style)
            && !Style.has(
                style,
                NumberStyle.GROUPING
                    | NumberStyle.PLUS
                    | NumberStyle.BARE
                    | NumberStyle.POINT
                    | NumberStyle.QUOTED_IF_COMMA);
  }

  /**
   * Converts rows in place from {@code from} on, and returns the first that it cannot vouch for.
   */
  int store(long[] values, byte[] places, int from) {
    if (applies && !floats && width == 0) {
      return rescale(values, places, from, scale, fewestPlaces);
    }
    int row = from;
    for (; applies && row < places.length; row++) {
      int typed = places[row];
      long digits = values[row];
      if (!hasItsPlaces(digits, typed, fewestPlaces)) {
        break;
      }
      if (width > 0 && Digits.count(Math.abs(digits)) - typed <= width) {
        break;
      }
      if (floats) {
        long bits = Floats.toBits(digits < 0, Math.abs(digits), -typed, type);
        // A column declared as f32 may have to adjust a double that would round twice.
        if (Floats.mayRoundTwice(Floats.widen(bits, type))
            || !printsAsTyped(bits, Math.abs(digits), typed)) {
          break;
        }
        values[row] = bits;
      } else {
        values[row] = digits * Digits.power(scale - typed);
      }
    }
    return row;
  }

  /** The usual case of {@link #store}, in a loop that makes no call. */
  private static int rescale(long[] values, byte[] places, int from, int scale, int fewest) {
    int row = from;
    for (; row < places.length && hasItsPlaces(values[row], places[row], fewest); row++) {
      values[row] *= Digits.power(scale - places[row]);
    }
    return row;
  }

  /** Returns false for too few places, or a trailing zero that the style would drop. */
  private static boolean hasItsPlaces(long digits, int typed, int fewest) {
    return ((typed - fewest) | ((fewest - typed) & -Digits.endsInZero(Math.abs(digits)))) >= 0;
  }

  private boolean printsAsTyped(long bits, long magnitude, int places) {
    if (magnitude < safeLimit) {
      return true;
    }
    NumberStyle.floatDigits(bits, type, style, printedDigits);
    typedDigits.set(magnitude, -places);
    return printedDigits.sameMagnitude(typedDigits);
  }
}
