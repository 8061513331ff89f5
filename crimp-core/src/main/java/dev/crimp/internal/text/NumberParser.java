package dev.crimp.internal.text;

import static dev.crimp.internal.text.PlainReader.NULL;
import static dev.crimp.internal.text.PlainReader.ODD;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import java.util.Objects;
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
  /** Up to this many digits, scaled integers take no more bits than an f32. */
  private static final int SHORT_FLOAT_DIGITS = 8;

  /** Once more cells than one in so many have been longer than a word, a slower loop reads on. */
  private static final int ROWS_PER_LONG_CELL = 128;

  private final Cells cells;
  private final int column;
  private final int[] sample;
  private final @Nullable ValueType given;
  private final long frame;
  private final long markStyle;
  private final long[] values;
  private final byte[] places;
  private final Span span = new Span();
  private final NumberScanner scanner;
  private NumberCensus census = new NumberCensus();

  private boolean anyFraction;
  private int longCells;

  private @Nullable KnownNumbers known;

  /** Whether some cell is null or not plain. */
  private boolean anyIrregular;

  /** If the file has {@code given} a type, any cell is read, and {@link #firstMisfit} judges it. */
  NumberParser(
      Cells cells,
      int column,
      int[] sample,
      NumberMarks marks,
      @Nullable ValueType given,
      long[] values) {
    this.given = given;
    this.cells = cells;
    this.column = column;
    this.sample = sample;
    this.frame = cells.usualFrame(column, sample);
    this.markStyle = marks.markStyle();
    this.values = values;
    this.places = new byte[cells.rows()];
    this.scanner = new NumberScanner(marks);
  }

  @Override
  public boolean read(int from, int to) {
    int mark = Style.mark(markStyle) ^ '0';
    for (int row = from; row < to; row++) {
      row = frame == 0 ? readShortCells(row, to, mark) : row;
      row = given == null ? readEmptyCells(row, to) : row;
      if (row < to && !readCell(row, mark)) {
        return false;
      }
    }
    return true;
  }

  private int readShortCells(int from, int to, int mark) {
    if (!anyFraction) {
      return PlainReader.readShortIntegers(cells, column, from, to, values);
    }
    known = known == null ? new KnownNumbers(cells, column) : known;
    int next = known.read(from, to, mark, values, places);
    return longCells > cells.rows() / ROWS_PER_LONG_CELL
        ? PlainReader.readShortDecimals(cells, column, next, to, mark, values, places)
        : PlainReader.readWordDecimals(cells, column, next, to, mark, values, places);
  }

  private int readEmptyCells(int from, int to) {
    int row = from;
    while (row < to && cells.start(row, column) == cells.end(row, column)) {
      places[row++] = NULL;
    }
    anyIrregular |= row > from;
    return row;
  }

  private boolean readCell(int row, int mark) {
    byte[] bytes = cells.bytes();
    cells.open(row, column, span);
    int typed =
        span.fits(frame) ? PlainReader.read(bytes, span.start, span.end, mark, values, row) : ODD;
    if (typed == ODD || (typed == NULL && given != null)) {
      typed = ODD;
      if (given == null && span.isNullWord(bytes)) {
        typed = NULL;
      } else if (scanner.scan(bytes, span.start, span.end)) {
        census.add(scanner);
      } else if (given != null) {
        census.addUnread();
      } else {
        return false;
      }
    }
    places[row] = (byte) typed;
    longCells += span.end - span.start > Long.BYTES ? 1 : 0;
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
      return store(decimal, census.needsSignedZero() ? Conversions.F64 : decimal);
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

  /** Returns the first row whose cell is no value of the given type, or -1. */
  int firstMisfit(ValueType type) {
    if (type.isFloat() && !census.unread) {
      return -1;
    }
    int unused = Long.SIZE - Byte.SIZE * type.bytes();
    long most = type.isUnsigned() ? -1L >>> unused : Long.MAX_VALUE >> unused;
    long least = type.isUnsigned() ? 0 : ~most;
    for (int row = 0; row < places.length; row++) {
      boolean fits =
          (places[row] == 0 && type.isInteger())
              ? (values[row] >= least && (most < 0 || values[row] <= most))
              : cellFits(row, type, least, most);
      if (!fits) {
        return row;
      }
    }
    return -1;
  }

  private boolean cellFits(int row, ValueType type, long least, long most) {
    cells.open(row, column, span);
    if (!scanner.scan(cells.bytes(), span.start, span.end)) {
      return type.isFloat() && RareFloats.isFloat(span.text(cells.bytes()));
    }
    return type.isFloat()
        || (scanner.isFinite()
            && scanner.number.exponent >= 0
            && scanner.isAtMost(scanner.number.negative ? -least : most));
  }

  /** Finishes a column with no {@link #firstMisfit}. */
  Column finishAs(ValueType type) {
    ColumnType declared = ColumnType.of(type);
    census.addPlain(values, places, cells.rows());
    for (int row = 0; type.isInteger() && anyFraction && row < places.length; row++) {
      places[row] = places[row] > 0 ? ODD : places[row];
    }
    return Objects.requireNonNull(store(type.isFloat() ? bestHolder(type) : declared, declared));
  }

  /** Returns the smallest type to store floats as, of those that best reproduce their digits. */
  private ColumnType bestHolder(ValueType type) {
    ColumnType decimal = census.decimalType();
    int shortDigits = type == ValueType.F32 ? SHORT_FLOAT_DIGITS : Floats.SAFE_DIGITS;
    if (decimal != null && census.scaledDigits() <= shortDigits) {
      return decimal;
    }
    ColumnType best = ColumnType.of(type);
    int mostMatches = matches(best);
    for (ColumnType other : new ColumnType[] {decimal == null ? best : decimal, Conversions.F64}) {
      int matches = mostMatches == sample.length ? 0 : matches(other);
      if (matches > mostMatches) {
        best = other;
        mostMatches = matches;
      }
    }
    return best;
  }

  private int matches(ColumnType type) {
    NumberSpeller speller = new NumberSpeller(cells, column, type, given, scanner);
    return speller.matches(usualStyle(speller), sample);
  }

  private long usualStyle(NumberSpeller speller) {
    return speller.refine(census.style() | frame | markStyle, census, sample);
  }

  private @Nullable Column store(ColumnType type, ColumnType declared) {
    NumberSpeller speller = new NumberSpeller(cells, column, type, given, scanner);
    long style = usualStyle(speller);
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
        type,
        given == null && census.areCodes() ? Conversions.TEXT : declared,
        values,
        Texts.EMPTY,
        style);
  }
}
