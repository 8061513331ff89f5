package dev.crimp.tables.internal.csv;

import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What the text before a table's first row holds beside the names of its columns. */
final class StoredHeading {
  private static final int MOST_ROWS = 8;
  private static final Pattern NO_TEXT = Pattern.compile("[\\s,;|\"]*+|\"?sep=.\"?");

  private final List<String> names;
  private final String text;
  private final List<String> lines;
  private final Pattern separator;
  private final int rowsBelowNames;

  /** Takes the schema of a table whose origin is a text table. */
  StoredHeading(Schema schema) {
    Layout layout = Layout.read(schema.origin().layout(), schema.fields());
    names = schema.fields().stream().map(Field::name).toList();
    text = new String(layout.preamble(), StandardCharsets.UTF_8).replace("\uFEFF", "");
    lines = withText(text);
    String mark = String.valueOf((char) layout.separator());
    separator = Pattern.compile(mark.equals(" ") ? "(?<=\\S) +" : Pattern.quote(mark));
    rowsBelowNames = countRowsBelowNames();
  }

  private static List<String> withText(String text) {
    return text.lines().filter(line -> !NO_TEXT.matcher(line).matches()).toList();
  }

  private int countRowsBelowNames() {
    if (lines.size() < 2) {
      return 0;
    }
    for (int below = 0; below < Math.min(MOST_ROWS, lines.size()); below++) {
      if (areNames(cells(lines.get(lines.size() - 1 - below)))) {
        return below;
      }
    }
    // No line has the names if they were joined from several.
    return Labels.areUnits(cells(lines.get(lines.size() - 1))) ? 1 : 0;
  }

  /** The first name may be lacking, or marked as a comment, and a few may be spelled otherwise. */
  private boolean areNames(List<String> cells) {
    int shift = cells.size() == names.size() - 1 ? 1 : 0;
    int same = 0;
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      String name = names.get(i + shift);
      same += cells.get(i).equals(name) || cells.get(i).equals("# " + name) ? 1 : 0;
    }
    return 2 * same > names.size() - shift;
  }

  private List<String> cells(String line) {
    return Arrays.stream(separator.split(line, names.size() + 1))
        .map(cell -> cell.replace("\"", "").strip())
        .toList();
  }

  /** Returns what stands below each column's name, or the empty string. */
  List<String> units() {
    List<String> units = new ArrayList<>();
    for (String line : lines.subList(lines.size() - rowsBelowNames, lines.size())) {
      List<String> cells = line.startsWith("# ") ? List.of() : cells(line);
      for (int i = 0; i < cells.size(); i++) {
        String cell = Labels.isRule(cells.get(i)) ? "" : cells.get(i);
        if (i == units.size()) {
          units.add(cell);
        } else {
          units.set(i, (units.get(i) + " " + cell).strip());
        }
      }
    }
    return units;
  }

  /** Returns a sentence for each part that a table with only the names lacks. */
  List<String> losses() {
    boolean numbered =
        names.stream().allMatch(name -> name.matches("column\\d+") && !text.contains(name));
    int header = numbered ? 0 : Math.max(1, withText(String.join(",", names)).size());
    int titles = lines.size() - header - rowsBelowNames;
    List<String> losses = new ArrayList<>();
    if (titles > 0) {
      losses.add("the output leaves out the " + titles + " line(s) above the table");
    }
    if (rowsBelowNames > 0) {
      losses.add(
          "the output leaves out the "
              + rowsBelowNames
              + " row(s) of units or labels below the names");
    }
    return losses;
  }
}
