package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value and style of numbers in any spelling. It prints each candidate and compares, so
 * whatever it accepts is exact.
 */
final class NumberSpeller {
  /** With fewer rows, those with a style of their own cost next to nothing. */
  private static final int MANY_ROWS = 64;

  private final Cells cells;
  private final int column;
  private final ColumnType type;
  private final @Nullable ValueType declared;
  private final NumberScanner scanner;
  private final Span span = new Span();
  private final Decimal work = new Decimal();
  private final byte[] printed = CellPrinter.newScratch();

  /** Whether the scanner could read the last cell. */
  private boolean scanned;

  /** Takes the type to store and, if the file declares one, the type that a reader will see. */
  NumberSpeller(
      Cells cells,
      int column,
      ColumnType type,
      @Nullable ValueType declared,
      NumberScanner scanner) {
    this.cells = cells;
    this.column = column;
    this.type = type;
    this.declared = declared;
    this.scanner = scanner;
  }

  /** Returns {@code base} with each rarer feature that helps on the sampled rows. */
  long refine(long base, NumberCensus census, int[] sample) {
    ValueType stored = type.valueType();
    // Zeros that end a fixed fraction are digits too: 0.100000001 and 0.100000000 differ as f32.
    int digits = census.placesAreFixed() ? census.scaledDigits() : census.mostDigits;
    boolean longFloats = stored.isFloat() && digits > Floats.safeDigits(stored);
    int significant = Math.min(census.mostDigits, Digits.MAX_UNSIGNED);
    boolean exponents = Style.has(census.flags, NumberStyle.SCIENTIFIC);
    long grouping = census.flags & (NumberStyle.GROUPING | (exponents ? 0 : NumberStyle.LAKHS));
    boolean commas = !exponents && (grouping != 0 || Style.has(base, Style.COMMA));
    long[] features = {
      longFloats ? Style.of(NumberStyle.SIGNIFICANT, significant) : 0,
      longFloats ? census.rounding() : 0,
      Style.of(NumberStyle.WIDTH, census.paddedWidth),
      grouping,
      commas && cells.rows() >= MANY_ROWS
          ? grouping | Style.QUOTED | NumberStyle.QUOTED_IF_COMMA
          : 0,
      census.flags & NumberStyle.PLUS,
      census.flags & NumberStyle.BARE,
      census.flags & NumberStyle.POINT
    };
    long best = base;
    for (long feature : features) {
      if (feature != 0 && matches(best | feature, sample) > matches(best, sample)) {
        best |= feature;
      }
    }
    return best;
  }

  /** Returns how many of the sampled rows a style reproduces. */
  int matches(long style, int[] sample) {
    int matches = 0;
    for (int row : sample) {
      matches += reproduces(row, scan(row), style) ? 1 : 0;
    }
    return matches;
  }

  /**
   * Stores the value of a row's number and notes its style if that is not the usual one. Returns
   * false if a double would lose some of its digits, unless the type is declared.
   */
  boolean spell(int row, long usual, long[] values, SpellingBuilder spelling) {
    long value = scan(row);
    values[row] = value;
    if (reproduces(row, value, usual)) {
      return true;
    }
    // A lone 0.5e3 is kept as a literal, which readers of any age can print.
    long own = (scanner.style & (usual | ~NumberStyle.FRACTION_ONLY)) | span.frame;
    if (type.valueType().isFloat() && scanned && scanner.isFinite() && !hasDigits(value, 0)) {
      int significant = Digits.count(scanner.number.digits);
      if (declared == null && !hasDigits(value, significant)) {
        return false;
      }
      own |= Style.of(NumberStyle.SIGNIFICANT, significant);
    }
    if (!scanned || !reproduces(row, value, own)) {
      own = spelling.literal(cells.bytes(), cells.start(row, column), cells.end(row, column));
    }
    spelling.add(row, own);
    return true;
  }

  private long scan(int row) {
    cells.open(row, column, span);
    scanned = scanner.scan(cells.bytes(), span.start, span.end);
    if (!type.valueType().isFloat()) {
      return scanner.scaled(type.scale());
    }
    long bits = toBits(type.valueType());
    if (declared == ValueType.F32 && type.valueType() == ValueType.F64) {
      // Readers narrow the double, so it must not lie on the wrong side of a tie.
      double wide = Double.longBitsToDouble(bits);
      if (Floats.mayRoundTwice(wide) && Floats.narrow(wide, declared) != toBits(declared)) {
        return Double.doubleToRawLongBits(Floats.widen(toBits(declared), declared));
      }
    }
    return bits;
  }

  private long toBits(ValueType floatType) {
    return scanned
        ? scanner.toBits(floatType)
        : RareFloats.toBits(span.text(cells.bytes()), floatType);
  }

  private boolean hasDigits(long bits, int significant) {
    if (!Double.isFinite(Floats.widen(bits, type.valueType()))) {
      return false;
    }
    long style = Style.of(NumberStyle.SIGNIFICANT, significant);
    NumberStyle.floatDigits(bits, type.valueType(), style, work);
    return work.sameMagnitude(scanner.number);
  }

  private boolean reproduces(int row, long value, long style) {
    int end =
        CellPrinter.writeValue(printed, 0, value, type.valueType(), type.scale(), style, work);
    return Arrays.equals(
        printed, 0, end, cells.bytes(), cells.start(row, column), cells.end(row, column));
  }
}
