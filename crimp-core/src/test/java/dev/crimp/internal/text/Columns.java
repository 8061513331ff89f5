package dev.crimp.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.List;

/** Parses and prints single columns. */
final class Columns {
  static final CellRules RULES = new CellRules((byte) ',', false, NumberMarks.POINT, null, UTF_8);

  private Columns() {}

  static Column parse(String... cells) {
    return parse(List.of(cells), RULES).column();
  }

  static TableParser.Parsed parse(List<String> cells, CellRules rules) {
    return TableParser.parse(cells(cells), rules).get(0);
  }

  static Cells cells(List<String> cells) {
    ByteWriter text = new ByteWriter();
    text.bytes("a header of some length\n".getBytes(UTF_8));
    int[] bounds = new int[2 * cells.size()];
    for (int row = 0; row < cells.size(); row++) {
      bounds[2 * row] = text.size();
      text.bytes(cells.get(row).getBytes(UTF_8));
      text.u8('\n');
      bounds[2 * row + 1] = text.size();
    }
    return new Cells(text.reserve(8), bounds, cells.size(), 1);
  }

  static List<String> print(Column column) {
    RowPrinter printer = new RowPrinter(List.of(column), column.rows(), (byte) ',');
    List<String> cells = new ArrayList<>();
    while (printer.row() < column.rows()) {
      ByteWriter cell = new ByteWriter();
      printer.print(printer.row() + 1, 1, new byte[0], cell);
      cells.add(new String(cell.toArray(), UTF_8));
    }
    return cells;
  }

  static List<String> printClean(Column column) {
    return print(new Respeller((byte) ',', false, false).respell(column));
  }
}
