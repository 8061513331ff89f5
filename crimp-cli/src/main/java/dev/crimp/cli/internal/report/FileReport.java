package dev.crimp.cli.internal.report;

import dev.crimp.ColumnType;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.file.Description;
import dev.crimp.table.Entry;
import dev.crimp.table.Field;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code info} says of a file. */
public record FileReport(String name, String format, Description file) {
  private List<Field> columns() {
    return file.schema().fields();
  }

  private String kind() {
    return file.schema().kind().name().toLowerCase(Locale.ROOT);
  }

  private double bitsPerValue(int column) {
    return (double) Byte.SIZE * file.bytes(column) / file.rows();
  }

  String formatWithOrigin() {
    String origin = file.origin();
    return format + (origin.isEmpty() || origin.equals(format) ? "" : " (from " + origin + ")");
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    String summary =
        formatWithOrigin()
            + ", "
            + (columns().isEmpty() ? "no table" : kind() + " of " + shape())
            + ", "
            + Units.count(file.bytes(), "byte");
    text.append(Console.printable(name + ": " + summary)).append('\n');
    for (String note : file.notes()) {
      text.append(Console.printable(note)).append('\n');
    }
    TextTable table = new TextTable("llrrl");
    table.add("column", "type", "bytes", "bits/value", "codec");
    for (int column = 0; column < columns().size(); column++) {
      table.add(
          columns().get(column).name(),
          columns().get(column).type().toString(),
          Units.count(file.bytes(column)),
          Units.fixed(bitsPerValue(column), 2),
          file.codec(column));
    }
    return columns().isEmpty() ? text.toString() : text + "\n" + table;
  }

  private String shape() {
    return Units.count(file.rows(), "row") + " and " + Units.count(columns().size(), "column");
  }

  public String json() {
    return members() + "\n";
  }

  Json members() {
    List<Json> lines = new ArrayList<>();
    for (int column = 0; column < columns().size(); column++) {
      ColumnType type = columns().get(column).type();
      lines.add(
          new Json()
              .put("name", columns().get(column).name())
              .put("type", type.valueType().toString())
              .put("full_type", type.toString())
              .put("bytes", file.bytes(column))
              .put("bits_per_value", bitsPerValue(column))
              .put("codec", file.codec(column)));
    }
    String origin = file.origin();
    return new Json()
        .put("format", format)
        .put("kind", kind())
        .put("origin", origin.isEmpty() ? null : origin)
        .put("rows", file.rows())
        .put("bytes", file.bytes())
        .put("notes", String.join("; ", file.notes()))
        .put("columns", lines);
  }

  /** Draws the picture if there is one, or else the size of each topic or column. */
  public void plot(@Nullable Picture picture, OutputStream out) throws IOException {
    if (picture != null) {
      picture.writePng(
          new File(name).getName() + ": " + Units.count(file.rows(), picture.noun()), out);
      return;
    }
    String title = new File(name).getName() + ": " + Units.size(file.bytes());
    if (!file.topics().isEmpty()) {
      SizeChart.write(
          title + ", " + Units.count(file.topics().size(), "topic"), BagReport.bars(file), out);
      return;
    }
    List<SizeChart.Bar> bars = new ArrayList<>();
    file.entries().stream()
        .filter(entry -> entry.type() == Entry.Type.FILE)
        .forEach(entry -> bars.add(new SizeChart.Bar(entry.name(), entry.bytes())));
    for (int column = 0; column < columns().size(); column++) {
      bars.add(new SizeChart.Bar(columns().get(column).name(), file.bytes(column)));
    }
    String content =
        file.entries().isEmpty()
            ? Units.count(file.rows(), "row")
            : "the original sizes of " + Units.count(bars.size(), "file");
    SizeChart.write(title + ", " + content, bars, out);
  }
}
