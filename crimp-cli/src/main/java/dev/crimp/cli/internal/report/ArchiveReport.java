package dev.crimp.cli.internal.report;

import dev.crimp.cli.internal.io.Console;
import dev.crimp.file.Description;
import dev.crimp.table.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code info} says of a packed folder or an npz file. */
public final class ArchiveReport {
  private ArchiveReport() {}

  private static String type(Entry entry) {
    return entry.type().name().toLowerCase(Locale.ROOT);
  }

  public static String text(FileReport file) {
    Description archive = file.file();
    TextTable table = new TextTable("llrr");
    table.add("entry", "kind", "bytes", "rows");
    long total = 0;
    for (Entry entry : archive.entries()) {
      boolean isFile = entry.type() == Entry.Type.FILE;
      total += entry.bytes();
      table.add(
          entry.name(),
          isFile
              ? entry.kind()
              : type(entry) + (entry.target().isEmpty() ? "" : " to " + entry.target()),
          isFile ? Units.count(entry.bytes()) : "",
          entry.rows() > 0 ? Units.count(entry.rows()) : "");
    }
    int count = archive.entries().size();
    String summary =
        "%s: %s, %s %s of %s, in %s"
            .formatted(
                file.name(),
                file.formatWithOrigin(),
                Units.count(count),
                count == 1 ? "entry" : "entries",
                Units.count(total, "byte"),
                Units.count(archive.bytes(), "byte"));
    return Console.printable(summary) + "\n\n" + table;
  }

  public static String json(FileReport file) {
    List<Json> entries = new ArrayList<>();
    for (Entry entry : file.file().entries()) {
      entries.add(
          new Json()
              .put("name", entry.name())
              .put("type", type(entry))
              .put("kind", entry.kind().isEmpty() ? null : entry.kind())
              .put("target", entry.target().isEmpty() ? null : entry.target())
              .put("bytes", entry.bytes())
              .put("rows", entry.rows()));
    }
    return file.members().put("entries", entries) + "\n";
  }
}
