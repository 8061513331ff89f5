package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.util.Arrays;

/**
 * Finds the value and style of numbers in any spelling. It prints each candidate and compares, so
 * whatever it accepts is exact.
 */
final class NumberSpeller {
  private final Cells cells;
  private final int column;
  private final ColumnType type;
  private final NumberScanner scanner;
  private final Span span = new Span();
  private final Decimal work = new Decimal();
  private final byte[] printed = CellPrinter.newScratch();

  NumberSpeller(Cells cells, int column, ColumnType type, NumberScanner scanner) {
    this.cells = cells;
    this.column = column;
    this.type = type;
    this.scanner = scanner;
  }

  /** Returns {@code base} with each rarer feature that helps on the sampled rows. */
  long refine(long base, NumberCensus census, int[] sample) {
    boolean longFloats = type.valueType().isFloat() && census.mostDigits > Floats.SAFE_DIGITS;
    int significant = Math.min(census.mostDigits, Digits.MAX_UNSIGNED);
    long[] features = {
      longFloats ? Style.of(NumberStyle.SIGNIFICANT, significant) : 0,
      Style.of(NumberStyle.WIDTH, census.paddedWidth),
      census.flags & NumberStyle.GROUPING,
      census.flags & NumberStyle.PLUS,
      census.flags & NumberStyle.BARE,
      census.flags & NumberStyle.POINT
    };
    long best = base;
    for (long feature : features) {
      if (feature != 0 && gain(best, best | feature, sample) > 0) {
        best |= feature;
      }
    }
    return best;
  }

  private int gain(long style, long other, int[] sample) {
    int gain = 0;
    for (int row : sample) {
      long value = scan(row);
      gain += (reproduces(row, value, other) ? 1 : 0) - (reproduces(row, value, style) ? 1 : 0);
    }
    return gain;
  }

  /**
   * Stores the value of a row's number and notes its style if that is not the usual one. Returns
   * false if a double would lose some of its digits.
   */
  boolean spell(int row, long usual, long[] values, SpellingBuilder spelling) {
    long value = scan(row);
    values[row] = value;
    if (reproduces(row, value, usual)) {
      return true;
    }
    long own = scanner.style | span.frame;
    if (type.valueType().isFloat() && scanner.isFinite() && !hasDigits(value, 0)) {
      int significant = Digits.count(scanner.number.digits);
      if (!hasDigits(value, significant)) {
        return false;
      }
      own |= Style.of(NumberStyle.SIGNIFICANT, significant);
    }
    if (!reproduces(row, value, own)) {
      own = spelling.literal(cells.bytes(), cells.start(row, column), cells.end(row, column));
    }
    spelling.add(row, own);
    return true;
  }

  private long scan(int row) {
    cells.open(row, column, span);
    scanner.scan(cells.bytes(), span.start, span.end);
    return type.valueType().isFloat()
        ? Double.doubleToRawLongBits(scanner.toDouble())
        : scanner.scaled(type.scale());
  }

  private boolean hasDigits(long bits, int significant) {
    if (!Double.isFinite(Double.longBitsToDouble(bits))) {
      return false;
    }
    NumberStyle.floatDigits(bits, ValueType.F64, significant, work);
    return work.sameMagnitude(scanner.number);
  }

  private boolean reproduces(int row, long value, long style) {
    int end =
        CellPrinter.writeValue(printed, 0, value, type.valueType(), type.scale(), style, work);
    return Arrays.equals(
        printed, 0, end, cells.bytes(), cells.start(row, column), cells.end(row, column));
  }
}
