package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.platform.Arithmetic;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.WideDecimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Settles one type for a column whose chunks were typed on their own, and converts them to it. */
public final class Conversions {
  static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);
  static final ColumnType F64 = ColumnType.of(ValueType.F64);

  /** Timestamps of any year with four digits fit in 64 bits up to this scale. */
  private static final int ALWAYS_FITTING_SCALE = 7;

  private Conversions() {}

  /**
   * Returns whether a chunk loses nothing in the finest type of its kind: a double for numbers, and
   * nanoseconds for timestamps.
   */
  public static boolean fitsDouble(Column column) {
    ValueType type = column.type().valueType();
    long limit;
    if (column.isNested()) {
      return column.children().stream().allMatch(Conversions::fitsDouble);
    }
    if (type == ValueType.TIMESTAMP) {
      limit = Long.MAX_VALUE / Digits.power(TimeStyle.MAX_PLACES - column.type().scale());
    } else if (type == ValueType.DECIMAL && column.declared().valueType() != ValueType.F64) {
      limit = Digits.power(Floats.SAFE_DIGITS);
    } else if (type == ValueType.I64 || type == ValueType.U64) {
      limit = Floats.MAX_EXACT_INTEGER;
    } else {
      return !WideDecimals.isWide(column);
    }
    long least = type == ValueType.U64 ? 0 : -limit;
    long[] values = column.values();
    for (int row = 0; row < column.rows(); row++) {
      if ((values[row] < least || values[row] > limit) && !column.isNull(row)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the type that holds the values of both types, in any order of joining.
   *
   * @param allFitDouble whether {@link #fitsDouble} held for every chunk behind both types
   */
  public static ColumnType join(ColumnType a, ColumnType b, boolean allFitDouble) {
    if (a.equals(b)) {
      return a;
    }
    if (a.valueType().isNested() || b.valueType().isNested()) {
      return NestedConversions.join(a, b, allFitDouble);
    } else if (isNumber(a) && isNumber(b)) {
      return allFitDouble ? F64 : TEXT;
    }
    ColumnType finer = a.scale() > b.scale() ? a : b;
    boolean sameKind = a.valueType() == b.valueType() && a.zone().equals(b.zone());
    return sameKind && (allFitDouble || finer.scale() <= ALWAYS_FITTING_SCALE) ? finer : TEXT;
  }

  public static boolean isNumber(ColumnType type) {
    ValueType kind = type.valueType();
    return kind.isInteger() || kind.isFloat() || kind == ValueType.DECIMAL;
  }

  /**
   * Returns the column stored and declared as {@code target}: its declared type or one that {@link
   * #join} gives from it, or any type if all its rows are null. A number or time keeps its
   * spelling. Text is each field as typed, less quotes and padding, so a null word becomes text.
   * Only a decimal that does not fit in words stays stored as another type; see {@link
   * WideDecimals}.
   */
  public static Column convert(Column column, ColumnType target) {
    if (column.isNested() || target.valueType().isNested()) {
      return NestedConversions.convert(column, target, Conversions::convert);
    }
    ColumnType type = column.type();
    ColumnType declared = column.declared();
    if (target.equals(F64) && declared.valueType() == ValueType.F32 && !type.equals(declared)) {
      // The value is the f32, whatever further digits were typed.
      return convert(convert(column, declared), target);
    }
    if (type.equals(target)) {
      return declared.equals(target) ? column : retyped(column, target, column.values());
    }
    if (target.valueType() == ValueType.TEXT) {
      return LongCells.areIn(column) ? LongCells.toText(column) : toText(column);
    }
    if (WideDecimals.isWide(column) && target.equals(declared)) {
      return WideDecimals.of(target, column);
    }
    if (isAllNull(column)) {
      return Column.of(target, column.rows(), column.values(), column.nulls());
    }
    ValueType wanted = target.valueType();
    if ((wanted == ValueType.F64 || wanted == ValueType.F32) && isNumber(type)) {
      return retyped(column, target, toFloats(column, wanted));
    }
    if ((wanted == ValueType.F64 || wanted == ValueType.F32) && WideDecimals.isWide(column)) {
      return Column.of(target, column.rows(), wideToFloats(column, wanted), column.nulls());
    }
    int finer = target.scale() - type.scale();
    if (type.valueType() == wanted && finer >= 0 && finer <= Digits.MAX_SIGNED) {
      return retyped(column, target, rescaled(column, target));
    }
    throw new CrimpException("a chunk of " + type + " cannot be read as " + target);
  }

  /** Returns a batch with each column converted to its field's type. */
  public static Batch convert(Batch batch, List<Field> fields) {
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(convert(batch.columns().get(columns.size()), field.type()));
    }
    return batch.withColumns(columns);
  }

  private static Column retyped(Column column, ColumnType type, long[] values) {
    return new Column(
        type, type, column.rows(), values, column.nulls(), column.texts(), column.spelling());
  }

  public static boolean isAllNull(Column column) {
    for (int row = 0; row < column.rows(); row++) {
      if (!column.isNull(row)) {
        return false;
      }
    }
    return true;
  }

  private static long[] toFloats(Column column, ValueType target) {
    ValueType type = column.type().valueType();
    int scale = column.type().scale();
    long[] values = column.values();
    long[] bits = new long[column.rows()];
    for (int row = 0; row < bits.length; row++) {
      long value = values[row];
      if (type.isFloat()) {
        bits[row] = Floats.narrow(Floats.widen(value, type), target);
      } else {
        boolean negative = value < 0 && type != ValueType.U64;
        bits[row] = Floats.toBits(negative, negative ? -value : value, -scale, target);
      }
    }
    Spelling spelling = CellPrinter.spellingOf(column);
    for (int i = 0; i < spelling.rows().length; i++) {
      int row = spelling.rows()[i];
      long flags = spelling.styles()[i] & (Style.LITERAL | NumberStyle.MINUS_ZERO);
      if (flags == NumberStyle.MINUS_ZERO && row >= 0 && row < bits.length && bits[row] == 0) {
        bits[row] = Floats.narrow(-0.0, target);
      }
    }
    return bits;
  }

  private static long[] wideToFloats(Column column, ValueType target) {
    long[] bits = new long[column.rows()];
    for (int row = 0; row < bits.length; row++) {
      // Parsed, since BigDecimal's own conversions round twice on some JDKs.
      String digits = column.isNull(row) ? "0" : WideDecimals.value(column, row).toString();
      bits[row] =
          Floats.narrow(
              target == ValueType.F32
                  ? Arithmetic.parseFloat(digits)
                  : Arithmetic.parseDouble(digits),
              target);
    }
    return bits;
  }

  private static long[] rescaled(Column column, ColumnType target) {
    long factor = Digits.power(target.scale() - column.type().scale());
    long limit = Long.MAX_VALUE / factor;
    long[] values = new long[column.rows()];
    for (int row = 0; row < values.length; row++) {
      long value = column.isNull(row) ? 0 : column.values()[row];
      if (value > limit || value < -limit) {
        throw new CrimpException("a value of " + column.type() + " does not fit in " + target);
      }
      values[row] = value * factor;
    }
    return values;
  }

  private static Column toText(Column column) {
    int rows = column.rows();
    CellPrinter printer = new CellPrinter(column);
    TextList texts = new TextList();
    long[] codes = new long[rows];
    boolean[] nulls = null;
    ByteWriter cell = new ByteWriter();
    Span span = new Span();
    int[] end = new int[1];
    Spelling spelling = CellPrinter.spellingOf(column);
    for (int row = 0; row < rows; row++) {
      cell.resize(0);
      printer.print(row, row + 1, cell, end, -row);
      span.open(cell.array(), 0, cell.size());
      if ((span.start == span.end && !Style.has(span.frame, Style.QUOTED))
          || (column.isNull(row) && isAlwaysNull(spelling, row))) {
        nulls = nulls == null ? new boolean[rows] : nulls;
        nulls[row] = true;
      } else {
        codes[row] = texts.intern(cell.array(), span.start, span.end);
      }
    }
    return new Column(TEXT, TEXT, rows, codes, nulls, texts.toTexts(), null);
  }

  private static boolean isAlwaysNull(Spelling spelling, int row) {
    int own = Arrays.binarySearch(spelling.rows(), row);
    return Style.has(own < 0 ? spelling.nullStyle() : spelling.styles()[own], Style.ALWAYS_NULL);
  }
}
