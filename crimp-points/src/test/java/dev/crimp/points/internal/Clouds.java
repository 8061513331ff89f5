package dev.crimp.points.internal;

import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerStream;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Cloud files in memory, for tests. */
final class Clouds {
  private Clouds() {}

  /** Makes a sink for a schema. */
  interface Sinks {
    TableSink<?> open(Schema schema, OutputStream out) throws IOException;
  }

  static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/cloud-files/" + name));
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static TableSource open(String name, byte[] file) throws IOException {
    return OpenFile.of(Input.of(file).named(name)).table().source();
  }

  static byte[] write(TableSource source, Sinks sinks) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, sinks.open(source.schema(), out), 1);
    return out.toByteArray();
  }

  static List<Batch> batches(TableSource source) throws IOException {
    List<Batch> batches = new ArrayList<>();
    for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
      batches.add(task.get());
    }
    return batches;
  }

  /** Returns the points as packed little-endian records. */
  static byte[] points(TableSource source) throws IOException {
    PointRecords records = new PointRecords(PointRecords.packed(source.schema()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Batch batch : batches(source)) {
      out.write(records.encode(batch));
    }
    return out.toByteArray();
  }

  static byte[] compress(String name, byte[] file) throws IOException {
    return write(open(name, file), (schema, out) -> new ContainerWriter(schema, Mode.FAST, out));
  }

  /** Returns what comes back from a trip through the container. */
  static byte[] restored(String name, byte[] file) throws IOException {
    InputStream packed = new ByteArrayInputStream(compress(name, file));
    return write(
        ContainerStream.open(packed),
        (schema, out) -> Kinds.restorerOf(schema).restorer(schema, out));
  }
}
