package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.compare.Census;
import dev.crimp.internal.compare.Discard;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Entry;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a file for what there is to say of it, and writes nothing. */
public final class Inspection {
  private Inspection() {}

  /**
   * What a file holds.
   *
   * @param schema with the types that hold for every row
   * @param columns how each column is stored; for a plain file, the bytes of its values
   */
  public record Facts(
      Schema schema,
      long rows,
      List<Table.Storage> columns,
      List<String> notes,
      Recording.@Nullable Listing listing,
      List<Entry> entries) {}

  /** Reads the rows only if the file does not state their count. */
  public static Facts describe(OpenFile file) throws IOException {
    Table table = file.table();
    Schema schema = table.schema();
    Archive archive = file.archive();
    if (archive != null) {
      List<Entry> entries = archive.list(table);
      file.input().confirm();
      new Notices(file).deliverOwn();
      Schema none = new Schema(schema.kind(), List.of(), schema.origin());
      return new Facts(none, entries.size(), List.of(), file.notes(), null, entries);
    }
    Recording recording = file.recording();
    Recording.Listing listing = recording == null ? null : recording.list(table);
    Census census = new Census(schema);
    long rows = listing != null ? listing.rows() : table.rows();
    if (rows < 0) {
      TableSource source = file.uniform(Selection.ALL);
      file.run(source, census);
      schema = source.schema();
      rows = census.rows();
    }
    List<Table.Storage> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Table.Storage stored = table.storage(columns.size());
      long plain =
          listing != null ? rows * field.type().valueType().bytes() : census.bytes(columns.size());
      columns.add(stored != null ? stored : new Table.Storage(plain, "none"));
    }
    List<String> notes = file.notes();
    notes.addAll(table.remarks(Table.Remark.ROUNDED));
    notes.addAll(table.remarks(Table.Remark.BYTES));
    if (!table.description().isEmpty()) {
      notes.add(0, table.description());
    }
    file.input().confirm();
    new Notices(file).deliverOwn();
    return new Facts(schema, rows, columns, notes, listing, List.of());
  }

  /** Decodes everything, and returns what that has shown. */
  public static String decode(OpenFile file) throws IOException {
    requireFormat(file);
    if (file.origin() instanceof Archive archive) {
      archive.check(file.table());
    } else if (!file.schema().origin().kind().isEmpty()) {
      file.restore(OutputStream.nullOutputStream());
    } else {
      file.run(file.table().source(), new Discard());
    }
    file.input().confirm();
    new Notices(file).deliverOwn();
    return file.kind().has(Kind.Trait.CHECKSUMS)
        ? "every checksum matches"
        : "it decodes; " + file.kind() + " has no checksum";
  }

  /** Compares with an original, and returns what is the same. */
  public static String compare(OpenFile file, Comparison.Original original) throws IOException {
    requireFormat(file);
    String same = Comparison.check(file, original, false).against(original.input().name());
    file.input().confirm();
    new Notices(file).deliverOwn();
    return same;
  }

  private static void requireFormat(OpenFile file) {
    if (!file.kind().isFormat() && !file.kind().has(Kind.Trait.CHECKSUMS)) {
      throw new CrimpException(
          0,
          "this is not a compressed file, or its start is damaged; name a format that has no magic"
              + " number with "
              + Scope.option("from"));
    }
  }
}
