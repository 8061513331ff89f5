package dev.crimp.cli.internal.report;

import dev.crimp.ColumnType;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code info} says of a file. */
public record FileReport(
    String name,
    String format,
    Schema schema,
    long rows,
    long bytes,
    List<Line> columns,
    List<String> notes) {

  /** What it says of one column. */
  public record Line(Field field, long bytes, String codec) {}

  private String kind() {
    return schema.kind().name().toLowerCase(Locale.ROOT);
  }

  private double bitsPerValue(Line column) {
    return (double) Byte.SIZE * column.bytes() / rows;
  }

  public String text() {
    String origin = schema.origin().kind();
    StringBuilder text = new StringBuilder();
    String summary =
        format
            + (origin.isEmpty() || origin.equals(format) ? "" : " (from " + origin + ")")
            + ", "
            + (columns.isEmpty() ? "no table" : kind() + " of " + shape())
            + ", "
            + Units.count(bytes, "byte");
    text.append(Console.printable(name + ": " + summary)).append('\n');
    for (String note : notes) {
      text.append(Console.printable(note)).append('\n');
    }
    TextTable table = new TextTable("llrrl");
    table.add("column", "type", "bytes", "bits/value", "codec");
    for (Line column : columns) {
      table.add(
          column.field().name(),
          column.field().type().toString(),
          Units.count(column.bytes()),
          Units.fixed(bitsPerValue(column), 2),
          column.codec());
    }
    return columns.isEmpty() ? text.toString() : text + "\n" + table;
  }

  private String shape() {
    return Units.count(rows, "row") + " and " + Units.count(columns.size(), "column");
  }

  public String json() {
    return members() + "\n";
  }

  Json members() {
    List<Json> lines = new ArrayList<>();
    for (Line column : columns) {
      ColumnType type = column.field().type();
      lines.add(
          new Json()
              .put("name", column.field().name())
              .put("type", type.valueType().toString())
              .put("full_type", type.toString())
              .put("bytes", column.bytes())
              .put("bits_per_value", bitsPerValue(column))
              .put("codec", column.codec()));
    }
    String origin = schema.origin().kind();
    return new Json()
        .put("format", format)
        .put("kind", kind())
        .put("origin", origin.isEmpty() ? null : origin)
        .put("rows", rows)
        .put("bytes", bytes)
        .put("notes", String.join("; ", notes))
        .put("columns", lines);
  }

  /** Writes a PNG picture. */
  /** Draws the picture if there is one, or else the size of each column. */
  public void plot(@Nullable Picture picture, OutputStream out) throws IOException {
    if (picture != null) {
      picture.writePng(new File(name).getName() + ": " + Units.count(rows, picture.noun()), out);
      return;
    }
    List<SizeChart.Bar> bars = new ArrayList<>();
    for (Line column : columns) {
      bars.add(new SizeChart.Bar(column.field().name(), column.bytes()));
    }
    String title = new File(name).getName() + ": " + Units.size(bytes);
    SizeChart.write(title + ", " + Units.count(rows, "row"), bars, out);
  }
}
