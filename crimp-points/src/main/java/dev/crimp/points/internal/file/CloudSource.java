package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cloud file as a table: the batches of its parts, in the order of the file. */
public final class CloudSource implements TableSource {

  private final Schema schema;
  private final String description;
  private final List<List<String>> roundings;
  private final Queue<Part> parts;
  private final List<String> warnings;

  public CloudSource(Schema schema, String description, List<Part> parts) {
    this(schema, description, parts, List.of());
  }

  /** Takes also the list in which the reader of the parts names what it leaves out. */
  public CloudSource(Schema schema, String description, List<Part> parts, List<String> warnings) {
    if (schema.fields().isEmpty()) {
      throw new CrimpException("a point has 0 values, and must have at least 1");
    }
    Limits.check(Limit.COLUMNS, schema.fields().size(), "the count of a point's values");
    this.warnings = warnings;
    this.schema = schema;
    this.description = description;
    this.roundings = parts.stream().map(Part::roundings).toList();
    this.parts = new ArrayDeque<>(parts);
  }

  /** Returns the origin that keeps a file's header. */
  public static Origin origin(String kind, byte[] header) {
    ByteWriter layout = new ByteWriter();
    Blob.write(header, header.length, Mode.SMALL, layout);
    return new Origin(kind, layout.toArray());
  }

  /** Undoes {@link #origin}. */
  public static byte[] header(Schema schema) {
    return header(schema.origin());
  }

  public static byte[] header(Origin origin) {
    ByteReader layout = new ByteReader(origin.layout());
    byte[] header = Blob.read(layout);
    layout.expectEnd("the stored header");
    return header;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean typesSettled() {
    return parts.stream().allMatch(Part::typesSettled);
  }

  /** Returns, once all is read, a sentence for each column that rounds what the file says. */
  public List<String> roundings() {
    return roundings.stream().flatMap(List::stream).sorted().toList();
  }

  /** Returns a few words on how the file is written. */
  public String description() {
    return description;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    for (Part part = parts.peek(); part != null; part = parts.peek()) {
      Supplier<Batch> task = part.next();
      if (task != null) {
        return () -> withColumns(task.get());
      }
      parts.remove();
    }
    return null;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private Batch withColumns(Batch batch) {
    if (batch.rows() > 0) {
      return batch;
    }
    List<Column> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      columns.add(Column.of(field.type(), 0, new long[0], null));
    }
    return new Batch(0, columns, batch.sideData());
  }
}
