package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A file read whole. Making one from bytes checks that they come back. */
record Parsed(CsvSource source, List<Batch> batches) {
  static Parsed of(String text) throws IOException {
    return of(text.getBytes(UTF_8));
  }

  static Parsed of(byte[] bytes) throws IOException {
    return of(bytes, CsvOptions.DEFAULT, Chunker.BATCH_BYTES);
  }

  static Parsed of(String text, CsvOptions options) throws IOException {
    return of(text.getBytes(UTF_8), options, Chunker.BATCH_BYTES);
  }

  static Parsed of(byte[] bytes, CsvOptions options, int batchBytes) throws IOException {
    Parsed parsed = read(new ByteArrayInputStream(bytes), options, batchBytes);
    assertArrayEquals(bytes, parsed.restore());
    return parsed;
  }

  static Parsed read(InputStream in, CsvOptions options, int batchBytes) throws IOException {
    CsvSource source = CsvSource.open(in, options, batchBytes);
    List<Batch> batches = new ArrayList<>();
    for (Supplier<Batch> next = source.next(); next != null; next = source.next()) {
      batches.add(next.get());
    }
    return new Parsed(source, batches);
  }

  byte[] restore() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (source.isTable()) {
      drain(batches, new CsvRestorer(source.schema(), out));
    } else {
      batches.forEach(batch -> out.writeBytes(batch.sideData()));
    }
    return out.toByteArray();
  }

  boolean hasValuesOutsideColumns() {
    return batches.stream()
        .anyMatch(batch -> CsvRestorer.holdsValues(source.schema(), batch.sideData()));
  }

  String cat() throws IOException {
    return cat(CsvWriter.Options.DEFAULT);
  }

  String cat(CsvWriter.Options options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    drain(batches, new CsvWriter(source.schema(), out, options));
    return out.toString(UTF_8);
  }

  /** Returns the types that the first batch declares. */
  List<String> types() {
    return batches.get(0).columns().stream().map(column -> column.declared().toString()).toList();
  }

  static <P> void drain(List<Batch> batches, TableSink<P> sink) throws IOException {
    for (Batch batch : batches) {
      sink.write(sink.prepare(batch));
    }
    sink.finish();
  }
}
