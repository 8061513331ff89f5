package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column as its user describes it: with more null words, or as a given type. The cells
 * are typed as usual and then restated, so they keep their spelling and compress as well.
 */
public final class GivenColumn {
  private final Cells cells;
  private final CellRules rules;

  /** With {@code byValue}, a null word such as -999 stands for -999.0 too. */
  public GivenColumn(
      Cells table, int column, List<byte[]> nullWords, boolean byValue, CellRules rules) {
    this(table.column(column, new NullWords(nullWords, byValue, rules.marks())), rules);
  }

  private GivenColumn(Cells cells, CellRules rules) {
    this.cells = cells;
    this.rules = rules;
  }

  /** Returns whether text can be read as this type and still be restored. */
  public static boolean supports(ColumnType type) {
    return type.valueType() != ValueType.BINARY
        && type.valueType() != ValueType.F16
        && type.scale() <= Digits.MAX_SIGNED;
  }

  /** Returns the column in the type that its cells show. */
  public TableParser.Parsed parse() {
    return TableParser.parse(cells, rules).get(0);
  }

  /** Returns the result of {@link #parse} as a type, or null if some cell is no value of it. */
  public @Nullable Column as(ColumnType type, Column parsed) {
    Column restated = restate(parsed, type);
    return restated == null && Conversions.isNumber(type) ? readNumbers(type) : restated;
  }

  /** Returns the first row that keeps the column from being of a type. There must be one. */
  public int firstMisfit(ColumnType type) {
    int fitting = 0;
    int failing = cells.rows();
    while (failing - fitting > 1) {
      int rows = (fitting + failing) >>> 1;
      GivenColumn first = new GivenColumn(cells.first(rows), rules);
      if (first.as(type, first.parse().column()) == null) {
        failing = rows;
      } else {
        fitting = rows;
      }
    }
    return fitting;
  }

  /** Returns a column as another type where that needs no second look at its cells; else null. */
  public static @Nullable Column restate(Column column, ColumnType type) {
    ColumnType stored = column.type();
    if (type.valueType() != ValueType.TEXT
        && Conversions.isNumber(stored)
        && Affixes.areIn(CellPrinter.spellingOf(column).valueStyle())) {
      return null;
    }
    if (type.valueType() == ValueType.TEXT
        || stored.equals(type)
        || Conversions.isAllNull(column)) {
      return column.declaredAs(type);
    } else if (!Conversions.isNumber(stored) || !Conversions.isNumber(type)) {
      // A local time can be taken as UTC, but it names no instant in another zone.
      boolean sameClock =
          stored.zone().isEmpty() == type.zone().isEmpty() || type.zone().equals("UTC");
      return stored.valueType() == type.valueType() && sameClock ? rescale(column, type) : null;
    } else if (type.valueType().isFloat()) {
      boolean right = type.valueType() == ValueType.F64 || narrows(column);
      return right ? column.declaredAs(type) : null;
    }
    boolean signed = stored.valueType() == ValueType.I64 || stored.valueType() == ValueType.DECIMAL;
    return signed ? rescale(column, type) : null;
  }

  /** Returns whether each value gives the finite f32 that its digits would. */
  private static boolean narrows(Column column) {
    for (int row = 0; column.type().valueType().isFloat() && row < column.rows(); row++) {
      double value = Double.longBitsToDouble(column.values()[row]);
      if (!column.isNull(row)
          && Double.isFinite(value)
          && (Floats.mayRoundTwice(value) || Float.isInfinite((float) value))) {
        return false;
      }
    }
    return true;
  }

  /** Counts signed values in another unit, if that is exact and in range. */
  private static @Nullable Column rescale(Column column, ColumnType type) {
    int finer = type.scale() - column.type().scale();
    long factor = Digits.power(Math.abs(finer));
    long most = most(type);
    long least = least(type);
    long[] values = new long[column.rows()];
    for (int row = 0; row < values.length; row++) {
      long value = column.isNull(row) ? 0 : column.values()[row];
      long scaled = finer >= 0 ? value * factor : value / factor;
      boolean exact =
          finer >= 0 ? Math.multiplyHigh(value, factor) == scaled >> 63 : scaled * factor == value;
      if (!exact || scaled < least || (most >= 0 && scaled > most)) {
        return null;
      }
      values[row] = scaled;
    }
    return new Column(
        type, type, values.length, values, column.nulls(), Texts.EMPTY, column.spelling());
  }

  /** Returns the greatest word of an exact type, as an unsigned number. */
  private static long most(ColumnType type) {
    ValueType kind = type.valueType();
    if (kind == ValueType.DECIMAL && type.precision() <= Digits.MAX_SIGNED) {
      return Digits.power(type.precision()) - 1;
    }
    int unused = Long.SIZE - Byte.SIZE * kind.bytes();
    return kind.isUnsigned() ? -1L >>> unused : Long.MAX_VALUE >> unused;
  }

  private static long least(ColumnType type) {
    if (type.valueType().isUnsigned()) {
      return 0;
    }
    return type.valueType() == ValueType.DECIMAL ? -most(type) : ~most(type);
  }

  /** Reads numbers one by one, for the columns that are not typed as numbers of this sort. */
  private @Nullable Column readNumbers(ColumnType type) {
    NumberScanner scanner = new NumberScanner(rules.marks());
    NumberSpeller speller = new NumberSpeller(cells, 0, type, type.valueType(), scanner);
    SpellingBuilder spelling = new SpellingBuilder(cells.rows());
    long[] values = new long[cells.rows()];
    Span span = new Span();
    Majority usual = new Majority();
    for (int row : cells.sample(0)) {
      cells.open(row, 0, span);
      usual.add(scanner.scan(cells.bytes(), span.start, span.end) ? scanner.style | span.frame : 0);
    }
    // Only a cell's own style can give a zero its sign.
    long style = usual.winner & ~NumberStyle.MINUS_ZERO;
    for (int row = 0; row < values.length; row++) {
      cells.open(row, 0, span);
      if (span.isNullWord(cells.bytes())) {
        spelling.addNull(cells, row, 0);
      } else if (holds(type, span, scanner)) {
        speller.spell(row, style, values, spelling);
      } else {
        return null;
      }
    }
    return spelling.toColumn(type, type, values, Texts.EMPTY, style);
  }

  private boolean holds(ColumnType type, Span span, NumberScanner scanner) {
    ValueType kind = type.valueType();
    if (!scanner.scan(cells.bytes(), span.start, span.end)) {
      String text = span.text(cells.bytes());
      return kind.isFloat()
          && RareFloats.isFloat(text)
          && !Double.isInfinite(Floats.widen(RareFloats.toBits(text, kind), kind));
    } else if (kind.isFloat()) {
      return !scanner.isFinite() || Double.isFinite(Floats.widen(scanner.toBits(kind), kind));
    }
    Decimal number = scanner.number;
    number.exponent += number.digits == 0 ? 0 : type.scale();
    return scanner.isFinite()
        && number.exponent >= 0
        && scanner.isAtMost(number.negative ? -least(type) : most(type));
  }
}
