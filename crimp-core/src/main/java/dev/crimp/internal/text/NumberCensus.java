package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the numbers of a column look like: enough to choose their type and most of their style. */
final class NumberCensus {
  private static final int PLACE_COUNTS = Style.most(Style.PLACES) + 1;

  /** Integers with a plus sign and this many digits are telephone numbers. */
  private static final int PHONE_DIGITS = 8;

  /** The style flags of all cells that are not plain, or-ed together. */
  long flags;

  /** The {@link NumberStyle#WIDTH} of the last cell with a leading zero. */
  int paddedWidth;

  int mostDigits;
  boolean unread;

  private boolean fractional;
  private boolean special;
  private boolean negative;
  private boolean beyondSigned;
  private boolean beyondUnsigned;
  private int mostPlaces;
  private int mostWholeDigits;

  /** These describe the cells that have no exponent. */
  private int leastOrder;

  private int mostOrder;
  private long placesSeen;

  /** By places typed: cells that end in a zero need just that many, others no more than that. */
  private final int[] padded = new int[PLACE_COUNTS];

  private final int[] trimmed = new int[PLACE_COUNTS];

  /** How many more of the exponents follow a fraction such as 0.15 than do not. */
  private int fractionLead;

  private int leastMantissaPlaces = Integer.MAX_VALUE;
  private int leastExponentDigits = Integer.MAX_VALUE;

  /** Counts the plain cells, which are those whose {@code places} are not negative. */
  void addPlain(long[] digits, byte[] places, int rows) {
    long[] most = new long[Digits.MAX_SIGNED + 1];
    long[] leastLessOne = new long[most.length];
    Arrays.fill(leastLessOne, Long.MAX_VALUE);
    int[] counts = new int[2 * most.length];
    long signs = 0;
    for (int row = 0; row < rows; row++) {
      int typed = places[row];
      if (typed >= 0) {
        long magnitude = Math.abs(digits[row]);
        signs |= digits[row];
        // A new extreme is rare, so these branches are cheaper than storing each time.
        if (magnitude > most[typed]) {
          most[typed] = magnitude;
        }
        if (((magnitude - 1) & Long.MAX_VALUE) < leastLessOne[typed]) {
          leastLessOne[typed] = magnitude - 1;
        }
        counts[2 * typed + Digits.endsInZero(magnitude)]++;
      }
    }
    negative |= signs < 0;
    for (int typed = 0; typed < most.length; typed++) {
      trimmed[typed] += counts[2 * typed];
      (typed > 0 ? padded : trimmed)[typed] += counts[2 * typed + 1];
      if (padded[typed] + trimmed[typed] > 0) {
        fractional |= typed > 0;
        addSize(Digits.count(most[typed]), Digits.count(most[typed]) - typed, typed);
        placesSeen |= 1L << typed;
      }
      if (most[typed] > 0) {
        addOrder(Digits.count(most[typed]) - 1 - typed);
        addOrder(Digits.count(leastLessOne[typed] + 1) - 1 - typed);
      }
    }
  }

  /** Counts a cell that {@link NumberScanner} cannot read. */
  void addUnread() {
    unread = true;
    special = true;
    fractional = true;
  }

  void add(NumberScanner cell) {
    flags |= cell.style;
    if (!cell.isFinite()) {
      special = true;
      fractional = true;
      return;
    }
    Decimal number = cell.number;
    int digits = Digits.count(number.digits);
    boolean scientific = cell.exponentDigits > 0;
    negative |= number.negative;
    fractional |= scientific || cell.hasMark;
    addSize(digits, digits + number.exponent, scientific ? -number.exponent : cell.places);
    if (Style.has(cell.style, NumberStyle.WIDTH)) {
      paddedWidth = Style.get(cell.style, NumberStyle.WIDTH);
    }
    if (scientific) {
      fractionLead +=
          number.digits == 0 ? 0 : Style.has(cell.style, NumberStyle.FRACTION_ONLY) ? 1 : -1;
      leastMantissaPlaces = Math.min(leastMantissaPlaces, cell.places);
      leastExponentDigits = Math.min(leastExponentDigits, cell.exponentDigits);
      return;
    }
    int typed = Math.min(cell.places, PLACE_COUNTS - 1);
    placesSeen |= 1L << typed;
    (cell.places > Math.max(0, -number.exponent) ? padded : trimmed)[typed]++;
    addOrder(number.order());
    if (!fractional && number.order() >= Digits.MAX_SIGNED) {
      beyondSigned |= !cell.isAtMost(number.negative ? Long.MIN_VALUE : Long.MAX_VALUE);
      beyondUnsigned |= !cell.isAtMost(-1L);
    }
  }

  private void addSize(int digits, int wholeDigits, int places) {
    mostDigits = Math.max(mostDigits, digits);
    mostWholeDigits = Math.max(mostWholeDigits, wholeDigits);
    mostPlaces = Math.max(mostPlaces, places);
  }

  private void addOrder(int order) {
    leastOrder = Math.min(leastOrder, order);
    mostOrder = Math.max(mostOrder, order);
  }

  boolean allIntegers() {
    return !fractional;
  }

  /** Returns the integer type that holds all of a column of integers, if there is one. */
  @Nullable ColumnType integerType() {
    if (!beyondSigned) {
      return ColumnType.of(ValueType.I64);
    }
    return beyondUnsigned || negative ? null : ColumnType.of(ValueType.U64);
  }

  /** Returns the decimal type that holds every value, if there is one. */
  @Nullable ColumnType decimalType() {
    boolean fits = !special && scaledDigits() <= Digits.MAX_SIGNED;
    return fits ? ColumnType.decimal(Digits.MAX_SIGNED, mostPlaces) : null;
  }

  boolean placesAreFixed() {
    return Long.bitCount(placesSeen) == 1 && !Style.has(flags, NumberStyle.SCIENTIFIC);
  }

  /** Returns whether a zero has a sign, which a double keeps, and one keeps all the digits too. */
  boolean needsSignedZero() {
    return Style.has(flags, NumberStyle.MINUS_ZERO) && mostDigits <= Floats.SAFE_DIGITS;
  }

  /** Returns the style feature that rounds floats to the column's fixed places, or 0. */
  long rounding() {
    int places = Long.numberOfTrailingZeros(placesSeen);
    return placesAreFixed() ? NumberStyle.ROUNDED | Style.of(Style.PLACES, places) : 0;
  }

  /** Returns how many digits the values take as integers of one scale. */
  int scaledDigits() {
    return mostWholeDigits + mostPlaces;
  }

  /** Returns whether the cells are codes, whose leading zeros or plus signs carry meaning. */
  boolean areCodes() {
    return paddedWidth > 0
        || (!fractional && Style.has(flags, NumberStyle.PLUS) && mostWholeDigits >= PHONE_DIGITS);
  }

  /** Returns a style that gives an exponent to no value that was typed without one. */
  long style() {
    long style = Style.of(Style.PLACES, usualPlaces()) | (flags & NumberStyle.SHORT_WORDS);
    if (!Style.has(flags, NumberStyle.SCIENTIFIC)) {
      return style | (Affixes.areIn(flags) ? flags & Affixes.FIELDS : 0);
    }
    style |=
        (flags & (NumberStyle.CAPITAL_E | NumberStyle.EXPONENT_PLUS | NumberStyle.LETTER_D))
            | Style.of(NumberStyle.MANTISSA_PLACES, leastMantissaPlaces)
            | Style.of(NumberStyle.EXPONENT_WIDTH, leastExponentDigits - 1);
    if (placesSeen == 0) {
      return style | NumberStyle.SCIENTIFIC | (fractionLead > 0 ? NumberStyle.FRACTION_ONLY : 0);
    }
    return style
        | NumberStyle.RANGED
        | Style.of(NumberStyle.SMALL, -leastOrder)
        | Style.of(NumberStyle.LARGE, mostOrder + 1);
  }

  private int usualPlaces() {
    int best = 0;
    int bestCount = 0;
    int longer = 0;
    for (int places = PLACE_COUNTS - 1; places >= 0; places--) {
      longer += trimmed[places];
      if (longer + padded[places] >= bestCount) {
        best = places;
        bestCount = longer + padded[places];
      }
    }
    return best;
  }
}
