package dev.crimp.tables.internal.jsonl;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the bytes that a {@link JsonlSource} read, given its batches as they were stored. */
final class JsonlRestorer implements TableSink<ByteWriter> {
  private final Layout layout;
  private final List<Field> fields;
  private final OutputStream out;
  private final SpareBuffers spare = new SpareBuffers();

  JsonlRestorer(Schema schema, OutputStream out) {
    layout = Layout.of(schema);
    fields = schema.fields();
    this.out = out;
  }

  @Override
  public ByteWriter prepare(Batch batch) {
    ByteWriter text = new ByteWriter(spare.take(0));
    try {
      Lines.print(batch, fields, layout, text);
    } catch (CrimpException e) {
      // The offset lies in a decoded part, and not in the file.
      throw new CrimpException("the lines of JSON cannot be restored: " + e.reason());
    }
    return text;
  }

  @Override
  public void write(ByteWriter prepared) throws IOException {
    prepared.writeTo(out);
    spare.giveBack(prepared.array());
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
