package dev.crimp.web;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.text.Conversions;
import dev.crimp.points.internal.ros.BagIndex;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** The main table of a {@code .crimp} file, or one of its streams, a chunk's column at a time. */
final class Table {
  private static final ColumnType REAL = ColumnType.of(ValueType.F64);

  /** The one chunk, of any table, that is being decoded. The next takes over its arrays. */
  private static @Nullable Decoding current;

  private record Decoding(Chunk chunk, ChunkDecoder decoder) {}

  private final ContainerFile file;

  Table(ContainerFile file) {
    this.file = file;
  }

  /** Returns what the footer says, and the functions that read the rest. */
  JSObject export() {
    Schema schema = file.schema();
    JSObject table = Host.object();
    Host.set(table, "name", file.name());
    Host.set(table, "kind", schema.kind().name().toLowerCase(Locale.ROOT));
    Host.set(table, "origin", schema.origin().kind());
    Host.set(table, "bytes", (double) file.bytes());
    JSObject fields = Host.list();
    for (Field field : schema.fields()) {
      Host.add(
          fields,
          Columns.field(field.name(), Scaling.of(schema, field) == null ? field.type() : REAL));
    }
    Host.set(table, "fields", fields);
    JSObject chunks = Host.list();
    for (Chunk chunk : file.chunks()) {
      JSObject range = Host.object();
      Host.set(range, "start", (double) chunk.firstRow());
      Host.set(range, "rows", chunk.rows());
      Host.add(chunks, range);
    }
    Host.set(table, "chunks", chunks);
    Reader.offer(table, "storage", (column, b, c, d) -> storage(column));
    Reader.offer(table, "streams", (a, b, c, d) -> streams());
    Reader.offer(table, "topics", (a, b, c, d) -> topics());
    Reader.offer(
        table, "values", (chunk, column, from, to) -> read(chunk, column, from, to, false));
    Reader.offer(table, "texts", (chunk, column, from, to) -> read(chunk, column, from, to, true));
    return table;
  }

  private JSObject storage(int column) throws IOException {
    ContainerFile.Description stored = file.describe(column);
    JSObject storage = Host.object();
    Host.set(storage, "bytes", (double) stored.bytes());
    Host.set(storage, "codec", stored.codec());
    return storage;
  }

  private JSObject streams() throws IOException {
    JSObject streams = Host.list();
    for (ContainerFile stream : file.streams()) {
      Host.add(streams, new Table(stream).export());
    }
    return streams;
  }

  private JSObject topics() throws IOException {
    JSObject topics = Host.list();
    for (BagIndex.Topic found : BagIndex.topics(file)) {
      JSObject topic = Host.object();
      Host.set(topic, "name", found.name());
      Host.set(topic, "type", found.type());
      Host.set(topic, "messages", (double) found.messages());
      JSObject frames = Host.list();
      for (BagIndex.Frame cloud : found.frames()) {
        JSObject frame = Host.object();
        Host.set(frame, "logTime", Long.toString(cloud.logTime()));
        Host.set(frame, "stream", cloud.stream());
        Host.set(frame, "start", (double) cloud.firstRow());
        Host.set(frame, "rows", (double) cloud.rows());
        Host.add(frames, frame);
      }
      Host.set(topic, "frames", frames);
      Host.add(topics, topic);
    }
    return topics;
  }

  private JSObject read(int index, int column, int from, int to, boolean asText) {
    Chunk chunk = file.chunks().get(index);
    Decoding last = current;
    // One that has failed is not used again.
    current = null;
    if (last == null || !last.chunk.equals(chunk)) {
      BatchMemory.endBatch();
      last = new Decoding(chunk, file.decoder(chunk));
    }
    ChunkDecoder decoder = last.decoder;
    Column stored = BatchMemory.continuing(() -> decoder.rows(column, from, to));
    current = last;

    Field field = file.schema().fields().get(column);
    Scaling scaling = Scaling.of(file.schema(), field);
    Column values =
        scaling == null
            ? Conversions.convert(stored, field.type())
            : RealCoordinates.apply(stored, scaling);
    return Columns.values(asText ? Conversions.convert(values, Columns.TEXT) : values);
  }
}
