package dev.crimp.cli.internal.report;

import dev.crimp.ValueType;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.table.Field;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Shows the CSV that is written to it as an aligned table. The first rows set the widths, and the
 * others follow as they come, widening a column if they must. No cell is cut or respelled. A null
 * is blank, so text that is empty, or has blanks or a quote at an end, stands in quotes.
 */
public final class AlignedRows extends OutputStream {
  private static final int HELD_ROWS = 1000;
  private static final int HELD_BYTES = 1 << 20;
  private static final int WIDEST_PADDING = 48;

  private final List<Field> fields;
  private final Console console;
  private final List<Integer> widths = new ArrayList<>();
  private final List<List<String>> held = new ArrayList<>();
  private final ByteArrayOutputStream cell = new ByteArrayOutputStream();
  private List<String> row = new ArrayList<>();
  private long heldBytes;
  private boolean inQuotes;
  private boolean started;

  /** Takes the columns, whose types say which are aligned to the right. */
  public AlignedRows(List<Field> fields, Console console) {
    this.fields = fields;
    this.console = console;
  }

  @Override
  public void write(int next) {
    heldBytes++;
    inQuotes ^= next == '"';
    if (inQuotes || (next != ',' && next != '\n')) {
      cell.write(next);
      return;
    }
    endCell();
    if (next == '\n') {
      held.add(row);
      row = new ArrayList<>();
      if (held.size() >= HELD_ROWS || heldBytes >= HELD_BYTES) {
        print();
      }
    }
  }

  private void endCell() {
    String text = cell.toString(StandardCharsets.UTF_8);
    cell.reset();
    boolean quoted = text.startsWith("\"");
    String value = quoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
    boolean unclear =
        (quoted && value.isEmpty()) || value.startsWith("\"") || !value.equals(value.strip());
    String shown =
        Console.printable(
            (unclear ? '"' + value.replace("\"", "\"\"") + '"' : value)
                .replace("\n", "\\x0a")
                .replace("\t", "\\x09"));
    if (row.size() == widths.size()) {
      widths.add(1);
    }
    widths.set(
        row.size(), Math.max(widths.get(row.size()), Math.min(WIDEST_PADDING, width(shown))));
    row.add(shown);
  }

  private void print() {
    StringBuilder text = new StringBuilder();
    for (List<String> cells : held) {
      text.append(line(cells));
      if (!started) {
        text.append(line(widths.stream().map("-"::repeat).toList()));
        started = true;
      }
    }
    held.clear();
    heldBytes = 0;
    console.print(text.toString());
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      String padding = " ".repeat(Math.max(0, widths.get(i) - width(cells.get(i))));
      line.append(isNumber(i) ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
    }
    return line.toString().stripTrailing() + "\n";
  }

  private boolean isNumber(int column) {
    ValueType type =
        column < fields.size() ? fields.get(column).type().valueType() : ValueType.TEXT;
    return type.isInteger() || type.isFloat() || type == ValueType.DECIMAL;
  }

  /**
   * Returns the places that a terminal gives a text: none to an accent, and two to CJK and emoji.
   */
  private static int width(String text) {
    return text.codePoints().map(AlignedRows::width).sum();
  }

  private static int width(int point) {
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        (point >= 0x2E80 && point <= 0xA4CF)
            || (point >= 0xAC00 && point <= 0xD7A3)
            || (point >= 0xFF01 && point <= 0xFF60)
            || (point >= 0x1F300 && point <= 0x1FAFF)
            || Character.isIdeographic(point);
    return wide ? 2 : 1;
  }

  /** Prints the rows that still wait. */
  @Override
  public void close() {
    print();
  }
}
