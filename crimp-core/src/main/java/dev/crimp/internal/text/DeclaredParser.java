package dev.crimp.internal.text;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Reads cells whose types the file declares, as the header of a point cloud does.
 *
 * <p>{@link RowPrinter} gives back every cell byte for byte. A float column may be stored as
 * decimals or doubles where that spells its digits better; {@link Conversions#convert} to its
 * declared type then gives the correctly rounded values. No cell is null.
 */
public final class DeclaredParser {
  private static final int SHOWN_CHARACTERS = 40;

  private DeclaredParser() {}

  /**
   * Returns a column for each type.
   *
   * @param types for each column of the cells, an integer type, f32 or f64
   * @param lineOfRow gives a row's line in the file, for the message
   * @throws CrimpException if a cell is no number, or is not a value of its integer type
   */
  public static List<Column> parse(
      Cells cells, List<ValueType> types, IntToLongFunction lineOfRow) {
    List<NumberParser> parsers = new ArrayList<>();
    for (int column = 0; column < cells.columns(); column++) {
      ValueType type = types.get(column);
      if (!type.isInteger() && type != ValueType.F32 && type != ValueType.F64) {
        throw new IllegalArgumentException("text cannot be declared as " + type);
      }
      long[] values = new long[cells.rows()];
      parsers.add(
          new NumberParser(cells, column, cells.sample(column), NumberMarks.POINT, type, values));
    }
    for (int from = 0; from < cells.rows(); from += cells.blockRows()) {
      for (NumberParser parser : parsers) {
        parser.read(from, Math.min(cells.rows(), from + cells.blockRows()));
      }
    }
    List<Column> columns = new ArrayList<>();
    for (NumberParser parser : parsers) {
      int column = columns.size();
      int row = parser.firstMisfit(types.get(column));
      if (row >= 0) {
        throw new CrimpException(
            "line "
                + lineOfRow.applyAsLong(row)
                + ", field "
                + (column + 1)
                + ": \""
                + show(cells, row, column)
                + "\" is not a value of type "
                + types.get(column));
      }
      columns.add(parser.finishAs(types.get(column)));
    }
    return columns;
  }

  private static String show(Cells cells, int row, int column) {
    Span span = new Span();
    cells.open(row, column, span);
    span.end = Math.min(span.end, span.start + SHOWN_CHARACTERS);
    return span.text(cells.bytes());
  }
}
