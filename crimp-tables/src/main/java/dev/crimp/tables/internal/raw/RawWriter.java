package dev.crimp.tables.internal.raw;

import dev.crimp.ValueType;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes each row as a packed little-endian record. This also restores a raw array. */
public final class RawWriter implements TableSink<byte[]> {
  private final RecordLayout layout;
  private final OutputStream out;

  /** Writes every column as {@code type}, or in its own type if that is null. */
  public RawWriter(Schema schema, @Nullable ValueType type, OutputStream out) {
    this.layout = layout(schema, type);
    this.out = out;
  }

  /** Returns the records that hold a table's columns as {@code type}, or in their own types. */
  public static RecordLayout layout(Schema schema, @Nullable ValueType type) {
    List<Slot> slots = new ArrayList<>();
    for (Field field : schema.fields()) {
      slots.add(type == null ? Slot.natural(field) : Slot.plain(field.name(), type));
    }
    return new RecordLayout(slots);
  }

  @Override
  public byte[] prepare(Batch batch) {
    return layout.encode(batch.columns(), batch.rows());
  }

  @Override
  public void write(byte[] records) throws IOException {
    out.write(records);
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
