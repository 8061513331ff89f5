package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, times or timestamps, with one order of day and month. */
final class TimeParser implements ColumnParser {
  /** The flags that only some values show, so that any one cell settles them. */
  private static final long SELDOM_SHOWN =
      TimeStyle.SHORT_DAY
          | TimeStyle.SHORT_MONTH
          | TimeStyle.SHORT_HOUR
          | TimeStyle.WHOLE_NAME
          | Style.COMMA;

  private static final int MICROSECONDS = 6;

  private final Cells cells;
  private final int column;
  private final long[] values;
  private final boolean orderGiven;
  private final TimeScanner scanner;
  private final SpellingBuilder spelling;
  private final Span span = new Span();
  private final long style;
  private final ValueType type;
  private final @Nullable IsoTimeReader iso;
  private int scale;

  /**
   * Whether zeros that end a fraction are left out of the scale, which would overflow with them.
   */
  private boolean trimming;

  TimeParser(
      Cells cells, int column, int[] sample, boolean dayFirst, boolean orderGiven, long[] values) {
    this.cells = cells;
    this.column = column;
    this.values = values;
    this.orderGiven = orderGiven;
    this.scanner = new TimeScanner(cells.bytes(), dayFirst);
    this.spelling = new SpellingBuilder(cells.rows());
    this.style = usualStyle(sample) | cells.usualFrame(column, sample);
    this.type = scanner.type;
    this.iso = IsoTimeReader.of(type, style);
  }

  private long usualStyle(int[] sample) {
    Majority usual = new Majority();
    long shown = 0;
    int places = TimeStyle.MAX_PLACES;
    for (int row : sample) {
      cells.open(row, column, span);
      if (!scanner.scan(span.start, span.end)) {
        break;
      }
      usual.add(scanner.style & ~(SELDOM_SHOWN | Style.PLACES));
      shown |= scanner.style & SELDOM_SHOWN;
      int typed = Style.get(scanner.style, Style.PLACES);
      places = Math.min(places, typed);
      scale = Math.max(scale, typed);
    }
    return usual.winner | shown | Style.of(Style.PLACES, Math.min(places, scale));
  }

  @Override
  public boolean read(int from, int to) {
    for (int row = readIso(from, to); row < to; row = readIso(row + 1, to)) {
      cells.open(row, column, span);
      if (scanner.scan(span.start, span.end)) {
        if (!store(row)) {
          return false;
        }
      } else if (span.isNullWord(cells.bytes())) {
        values[row] = 0;
        spelling.addNull(cells, row, column);
      } else {
        return false;
      }
    }
    return true;
  }

  private int readIso(int from, int to) {
    return iso == null || trimming ? from : iso.read(cells, column, from, to, scale, values);
  }

  private boolean store(int row) {
    boolean zoned = Style.has(scanner.style, TimeStyle.ZONE);
    if (scanner.type != type || zoned != Style.has(style, TimeStyle.ZONE)) {
      return false;
    }
    int places = Style.get(scanner.style, Style.PLACES);
    long fraction = scanner.fraction;
    for (; trimming && places > 0 && fraction % 10 == 0; places--) {
      fraction /= 10;
    }
    try {
      if (places > scale) {
        rescale(row, places);
      }
      long whole = Math.multiplyExact(scanner.units, Digits.power(scale));
      values[row] = Math.addExact(whole, fraction * Digits.power(scale - places));
    } catch (ArithmeticException outOfRange) {
      if (trimming) {
        return false;
      }
      trim(row);
      return store(row);
    }
    if (!scanner.matches(style) || !span.fits(style)) {
      spelling.add(row, scanner.style | span.frame);
    }
    return true;
  }

  /** Counts the first rows in a finer unit; if one would overflow, it throws and changes none. */
  private void rescale(int rows, int finer) {
    long factor = Digits.power(finer - scale);
    if (!fit(rows, Long.MAX_VALUE / factor)) {
      throw new ArithmeticException();
    }
    for (int row = 0; row < rows; row++) {
      values[row] *= factor;
    }
    scale = finer;
  }

  private boolean fit(int rows, long limit) {
    return Arrays.stream(values, 0, rows).allMatch(value -> value <= limit && value >= -limit);
  }

  /** Counts the first rows in the coarsest unit that holds them. */
  private void trim(int rows) {
    trimming = true;
    while (scale > 0 && Arrays.stream(values, 0, rows).allMatch(value -> value % 10 == 0)) {
      for (int row = 0; row < rows; row++) {
        values[row] /= 10;
      }
      scale--;
    }
  }

  @Override
  public Column finish() {
    // Other formats count anything finer than microseconds in nanoseconds, which end in 2262.
    if (scale > MICROSECONDS
        && !fit(cells.rows(), Long.MAX_VALUE / Digits.power(TimeStyle.MAX_PLACES - scale))) {
      trim(cells.rows());
    }
    ColumnType stored =
        switch (type) {
          case TIME -> ColumnType.time(scale);
          case TIMESTAMP ->
              ColumnType.timestamp(scale, Style.has(style, TimeStyle.ZONE) ? "UTC" : "");
          default -> ColumnType.of(ValueType.DATE);
        };
    ColumnType declared = doubt() == null ? stored : Conversions.TEXT;
    return spelling.toColumn(stored, declared, values, Texts.EMPTY, style);
  }

  @Override
  public @Nullable Doubt doubt() {
    return scanner.orderMatters && !scanner.orderProved && !orderGiven ? Doubt.DAY_OR_MONTH : null;
  }
}
