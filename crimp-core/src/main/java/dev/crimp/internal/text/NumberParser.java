package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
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
  /** In place of a count of places: a null word, and a number that is not plain. */
  private static final byte NULL = -1;

  private static final byte ODD = -2;

  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Added to a byte, sets its high bit if it is above nine. */
  private static final long ABOVE_NINE = 0x7676767676767676L;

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

  /** A bit for each entry of {@link #places}; the negative ones wrap round to the top. */
  private long placesSeen;

  NumberParser(Cells cells, int column, int[] sample, CellRules rules, long[] values) {
    this.cells = cells;
    this.column = column;
    this.sample = sample;
    this.frame = cells.usualFrame(column, sample);
    this.markStyle = rules.decimalComma() ? Style.COMMA : 0;
    this.values = values;
    this.places = new byte[cells.rows()];
    this.scanner = new NumberScanner(rules.decimalComma());
  }

  @Override
  public boolean read(int from, int to) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    int mark = Style.mark(markStyle) ^ '0';
    long seen = 0;
    for (int row = from, cell = from * stride + column; row < to; row++, cell += stride) {
      int start = bounds[cell];
      int end = bounds[cell + 1] - 1;
      int typed;
      if (frame == 0) {
        typed = readPlain(bytes, start, end, mark, values, row);
      } else {
        span.open(bytes, start, end);
        typed = span.fits(frame) ? readPlain(bytes, span.start, span.end, mark, values, row) : ODD;
      }
      if (typed == ODD) {
        span.open(bytes, start, end);
        if (span.isNullWord(bytes)) {
          typed = NULL;
        } else if (scanner.scan(bytes, span.start, span.end)) {
          census.add(scanner);
        } else {
          return false;
        }
      }
      places[row] = (byte) typed;
      seen |= 1L << typed;
    }
    placesSeen |= seen;
    return true;
  }

  /** Stores the digits of a plain cell and returns its places; or returns {@link #ODD}. */
  private static int readPlain(byte[] bytes, int start, int end, int mark, long[] out, int row) {
    if (start == end) {
      return NULL;
    }
    // 1 for a minus sign, found without a branch because signs are often random.
    int minus = (((bytes[start] & 0xFF) ^ '-') - 1) >>> 31;
    int first = start + minus;
    int point = -1;
    long value = 0;
    int at = first;
    do {
      int count = Math.min(Long.BYTES, end - at);
      int unused = Long.SIZE - 8 * count;
      long digits = (LittleEndian.getLong(bytes, at) ^ Digits.ZEROS) << unused;
      long others = ((digits + ABOVE_NINE) | digits) & HIGH_BITS;
      if (others != 0) {
        int bit = Long.numberOfTrailingZeros(others) - 7;
        if (point >= 0 || (others & (others - 1)) != 0 || (digits >>> bit & 0xFF) != mark) {
          return ODD;
        }
        point = at + ((bit - unused) >> 3);
        long before = (1L << bit) - 1;
        digits = (digits & (~before << 8)) | ((digits & before) << 8);
        count--;
      }
      if (at == first) {
        value = Digits.gather(digits);
      } else if (value < Digits.power(Digits.MAX_SIGNED - count)) {
        value = value * Digits.power(count) + Digits.gather(digits);
      } else {
        return ODD;
      }
      at += Long.BYTES;
    } while (at < end);
    int whole = (point < 0 ? end : point) - first;
    int typed = point < 0 ? 0 : end - point - 1;
    // Each term is negative just if the cell has the fault it names.
    int noWholePart = whole - 1;
    int leadingZero = (bytes[first] - '1') & (1 - whole);
    int minusZero = (int) ((value - minus) >> 32);
    int tooManyPlaces = Digits.MAX_SIGNED - typed;
    if ((noWholePart | leadingZero | minusZero | tooManyPlaces) < 0 || point == end - 1) {
      return ODD;
    }
    out[row] = (value ^ -minus) + minus;
    return typed;
  }

  @Override
  public @Nullable Column finish() {
    long kinds = placesSeen & ~(1L << NULL);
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
    for (int row = 0; placesSeen != kinds && row < places.length; row++) {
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
