package dev.crimp.internal.text;

import static dev.crimp.internal.text.PlainReader.NULL;
import static dev.crimp.internal.text.PlainReader.ODD;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of numbers.
 *
 * <p>Nearly all cells are <em>plain</em>: in the column's usual frame, an optional minus, then up
 * to 18 digits with no needless leading zero, perhaps with a mark between two of them. Such a cell
 * is fully described by its digits as an integer and its count of places, so arithmetic alone shows
 * whether a style reproduces it. The other cells go through {@link NumberSpeller}.
 */
final class NumberParser implements ColumnParser {
  private final Cells cells;
  private final int column;
  private final int[] sample;
  private final long frame;
  private final long markStyle;
  private final long[] values;
  private final byte[] places;
  private final Span span = new Span();
  private final NumberScanner scanner;
  private NumberCensus census = new NumberCensus();

  private boolean anyFraction;

  /** Whether some cell is null or not plain. */
  private boolean anyIrregular;

  NumberParser(Cells cells, int column, int[] sample, CellRules rules, long[] values) {
    this.cells = cells;
    this.column = column;
    this.sample = sample;
    this.frame = cells.usualFrame(column, sample);
    this.markStyle = rules.marks().markStyle();
    this.values = values;
    this.places = new byte[cells.rows()];
    this.scanner = new NumberScanner(rules.marks());
  }

  @Override
  public boolean read(int from, int to) {
    int mark = Style.mark(markStyle) ^ '0';
    for (int row = from; row < to; row++) {
      if (frame == 0) {
        row =
            anyFraction
                ? PlainReader.readShortDecimals(cells, column, row, to, mark, values, places)
                : PlainReader.readShortIntegers(cells, column, row, to, values);
      }
      if (row < to && !readCell(row, mark)) {
        return false;
      }
    }
    return true;
  }

  private boolean readCell(int row, int mark) {
    byte[] bytes = cells.bytes();
    cells.open(row, column, span);
    int typed =
        span.fits(frame) ? PlainReader.read(bytes, span.start, span.end, mark, values, row) : ODD;
    if (typed == ODD) {
      if (span.isNullWord(bytes)) {
        typed = NULL;
      } else if (scanner.scan(bytes, span.start, span.end)) {
        census.add(scanner);
      } else {
        return false;
      }
    }
    places[row] = (byte) typed;
    anyFraction |= typed > 0;
    anyIrregular |= typed < 0;
    return true;
  }

  @Override
  public @Nullable Column finish() {
    // A bit for each entry of places; the negative ones wrap round to the top.
    long seen = places.length == 0 || anyFraction || anyIrregular ? 0 : 1;
    for (int row = 0; (anyFraction || anyIrregular) && row < places.length; row++) {
      seen |= 1L << places[row];
    }
    long kinds = seen & ~(1L << NULL);
    if (Long.bitCount(kinds) <= 1 && kinds != 1L << ODD) {
      return finishUniform(kinds);
    }
    census.addPlain(values, places, cells.rows());
    if (census.allIntegers()) {
      ColumnType integer = census.integerType();
      return integer == null ? null : store(integer, integer);
    }
    ColumnType decimal = census.decimalType();
    if (decimal != null && census.placesAreFixed()) {
      return store(decimal, decimal);
    }
    if (decimal != null && census.mostDigits <= Floats.SAFE_DIGITS) {
      return store(decimal, Conversions.F64);
    }
    Column doubles = store(Conversions.F64, Conversions.F64);
    if (doubles != null || decimal == null) {
      return doubles;
    }
    NumberCensus complete = census;
    census = new NumberCensus();
    read(0, cells.rows());
    census = complete;
    return store(decimal, decimal);
  }

  /** Finishes a column whose numbers, if any, are all plain with the same places. */
  private Column finishUniform(long kinds) {
    SpellingBuilder spelling = new SpellingBuilder(cells.rows());
    for (int row = 0; anyIrregular && row < places.length; row++) {
      if (places[row] == NULL) {
        spelling.addNull(cells, row, column);
      }
    }
    int scale = kinds == 0 ? 0 : Long.numberOfTrailingZeros(kinds);
    ColumnType type =
        scale == 0 ? ColumnType.of(ValueType.I64) : ColumnType.decimal(Digits.MAX_SIGNED, scale);
    long style = frame | (scale == 0 ? 0 : markStyle) | Style.of(Style.PLACES, scale);
    return spelling.toColumn(
        type, kinds == 0 ? Conversions.TEXT : type, values, Texts.EMPTY, style);
  }

  private @Nullable Column store(ColumnType type, ColumnType declared) {
    NumberSpeller speller = new NumberSpeller(cells, column, type, scanner);
    long style = speller.refine(census.style() | frame | markStyle, census, sample);
    SpellingBuilder spelling = new SpellingBuilder(cells.rows());
    PlainCells plain = new PlainCells(type, style);
    for (int row = plain.store(values, places, 0);
        row < places.length;
        row = plain.store(values, places, row + 1)) {
      if (places[row] == NULL) {
        spelling.addNull(cells, row, column);
      } else if (!speller.spell(row, style, values, spelling)) {
        return null;
      }
    }
    return spelling.toColumn(
        type, census.areCodes() ? Conversions.TEXT : declared, values, Texts.EMPTY, style);
  }
}
