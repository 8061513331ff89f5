package dev.crimp.cli.internal.report;

import dev.crimp.cli.internal.io.Console;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. */
public final class TextTable {
  private static final int WIDEST_PADDING = 48;

  private final String alignment;
  private final int[] widths;
  private final List<String[]> rows = new ArrayList<>();

  /** Takes a letter for each column: {@code l} to align it left, {@code r} to align it right. */
  public TextTable(String alignment) {
    this.alignment = alignment;
    this.widths = new int[alignment.length()];
  }

  public void add(String... cells) {
    String[] row = new String[widths.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = Console.printable(cells[i]);
      widths[i] = Math.max(widths[i], Math.min(WIDEST_PADDING, row[i].length()));
    }
    rows.add(row);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - row[i].length()));
        line.append(alignment.charAt(i) == 'r' ? padding + row[i] : row[i] + padding).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
