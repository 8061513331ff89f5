package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.io.Output;
import dev.crimp.io.RandomAccess;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Writes and reads tables as lists of rows. */
final class Tables {
  static final WriteOptions FAST = WriteOptions.DEFAULT.withMode(Mode.FAST);

  private Tables() {}

  static byte[] write(Batch batch, WriteOptions options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CrimpWriter out = CrimpWriter.create(Output.of(bytes), batch.schema(), options)) {
      out.write(batch);
      out.finish();
    }
    return bytes.toByteArray();
  }

  static List<List<Object>> rows(Batch batch) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < batch.rows(); row++) {
      List<Object> cells = new ArrayList<>();
      for (int i = 0; i < batch.schema().fields().size(); i++) {
        Object cell = batch.column(i).get(row);
        cells.add(cell instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : cell);
      }
      rows.add(cells);
    }
    return rows;
  }

  static List<List<Object>> rows(BatchReader reader) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (reader) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        assertThat(batch.rows()).isPositive();
        rows.addAll(rows(batch));
      }
    }
    return rows;
  }

  static long count(BatchReader reader) throws IOException {
    long rows = 0;
    try (reader) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        rows += batch.rows();
      }
    }
    return rows;
  }

  /** Returns a file with one chunk for each batch, however small. */
  static byte[] chunked(Schema schema, List<Batch> batches) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    dev.crimp.internal.table.Schema stored = dev.crimp.internal.scan.Scans.stored(schema);
    ContainerWriter writer = new ContainerWriter(stored, Mode.SMALL, bytes);
    var cutter =
        new dev.crimp.internal.scan.ChunkCutter(
            stored, chunk -> writer.write(writer.prepare(chunk)));
    for (Batch batch : batches) {
      cutter.add(batch);
      cutter.cut();
    }
    writer.finish();
    return bytes.toByteArray();
  }

  /** Ranges of an array, with a count of what is asked for. */
  static final class Store implements RandomAccess {
    final AtomicInteger requests = new AtomicInteger();
    final AtomicLong fetched = new AtomicLong();
    boolean closed;
    private final byte[] bytes;

    Store(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void read(long offset, byte[] into, int at, int length) {
      requests.incrementAndGet();
      fetched.addAndGet(length);
      System.arraycopy(bytes, (int) offset, into, at, length);
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
