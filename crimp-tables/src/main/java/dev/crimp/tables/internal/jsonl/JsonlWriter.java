package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.text.JsonCells;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes any table as JSON Lines: an object for each row, with a key for each column. */
final class JsonlWriter implements TableSink<JsonlWriter.Rows> {
  /** The most text that a worker prepares. Long repeated texts can make a batch far larger. */
  private static final int PREPARED_BYTES = 1 << 24;

  private final List<byte[]> keys = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Schema schema;
  private final OutputStream out;
  private final SpareBuffers spare = new SpareBuffers();

  /** The text of a batch's first rows, and the way to print the others. */
  final class Rows {
    private final ByteWriter text = new ByteWriter(spare.take(0));
    private final int count;
    private List<JsonCells> columns;
    private int row;

    private Rows(Batch batch) {
      count = batch.rows();
      columns = new ArrayList<>();
      for (Column column : batch.columns()) {
        columns.add(
            new JsonCells(
                column,
                schema.fields().get(columns.size()).name(),
                (path, text) -> JsonPaths.holdsJson(schema.facts(), path, text)));
      }
    }

    private void printSome() {
      text.resize(0);
      for (; row < count && text.size() < PREPARED_BYTES; row++) {
        text.u8('{');
        for (int i = 0; i < keys.size(); i++) {
          if (i > 0) {
            text.u8(',');
          }
          text.bytes(keys.get(i));
          columns.get(i).append(row, text);
        }
        text.u8('}');
        text.u8('\n');
      }
      columns = row < count ? columns : List.of();
    }
  }

  /** Readers keep one value of a repeated key, so a name that repeats gets a number. */
  JsonlWriter(Schema schema, OutputStream out) {
    this.schema = schema;
    this.out = out;
    Set<String> taken = new HashSet<>(schema.fields().stream().map(Field::name).toList());
    Map<String, Integer> numbers = new HashMap<>();
    for (Field field : schema.fields()) {
      String name = field.name();
      int number = numbers.merge(name, 1, Integer::sum);
      while (number > 1 && !taken.add(name + "_" + number)) {
        number = numbers.merge(name, 1, Integer::sum);
      }
      name += number > 1 ? "_" + number : "";
      if (number > 1 && warnings.isEmpty()) {
        warnings.add("columns with the same name get a number in their key, as in '" + name + "'");
      }
      keys.add(JsonCells.key(name));
    }
  }

  @Override
  public Rows prepare(Batch batch) {
    Rows rows = new Rows(batch);
    rows.printSome();
    return rows.row < rows.count ? BatchMemory.keep(rows) : rows;
  }

  @Override
  public void write(Rows rows) throws IOException {
    rows.text.writeTo(out);
    while (rows.row < rows.count) {
      rows.printSome();
      rows.text.writeTo(out);
    }
    spare.giveBack(rows.text.array());
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
