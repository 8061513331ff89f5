package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The last lines of a table that cannot be rows of it: totals or a remark, whose label stands in a
 * column of numbers or dates.
 *
 * @param lines how many they are
 * @param field where the label of the first of them is
 */
record Footer(int lines, int field, String label) {
  /** How many of a table's last lines {@link #of} needs. */
  static final int JUDGED_LINES = 40;

  private static final int MOST_LINES = 12;
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal");

  /** Returns the footer that ends some lines, or null. */
  static @Nullable Footer of(List<Line> lines) {
    Footer footer = null;
    for (int count = 1; count <= MOST_LINES && count < lines.size() - 1; count++) {
      int row = lines.size() - count;
      Line line = lines.get(row);
      int field = 0;
      while (field < line.fields() && line.word(field).isEmpty()) {
        field++;
      }
      if (field == line.fields()) {
        footer = footer == null ? null : new Footer(count, footer.field, footer.label);
      } else if (!isLabel(line, field, lines.get(0))) {
        break;
      } else if (Line.holdOnlyValues(
          lines.subList(Math.max(0, row - JUDGED_LINES + MOST_LINES), row), field)) {
        footer = new Footer(count, field, line.word(field));
      }
    }
    return footer;
  }

  private static boolean isLabel(Line line, int field, Line row) {
    String word = line.word(field);
    boolean remark =
        line.usedFields() == 1 && row.fields() > 1 && word.matches("(?s)[^\\d#].*[ :].*|```");
    return line.kind(field) == CellKind.TEXT && (remark || isTotal(word));
  }

  static boolean isTotal(String label) {
    return TOTALS.contains(label.replace(":", "").strip().toLowerCase(Locale.ROOT));
  }
}
