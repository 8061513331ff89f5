package dev.crimp.bench;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.compare.RoundingErrors;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.points.internal.PointRecords;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One cloud of a corpus, as packed point records in memory. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cloud(String file, Schema schema, PointRecords records, byte[] points) {
  static final Resolutions MILLIMETRE = new Resolutions(0.001, Map.of());

  static Cloud read(Path path) throws IOException {
    try (OpenFile open = OpenFile.of(Input.of(path))) {
      TableSource source = open.table().source();
      PointRecords records = new PointRecords(PointRecords.packed(source.schema()));
      ByteArrayOutputStream points = new ByteArrayOutputStream();
      for (Supplier<Batch> next = source.next(); next != null; next = source.next()) {
        points.write(records.encode(next.get()));
      }
      return new Cloud(
          Corpus.name(path),
          records.schema(Origin.NONE, source.schema().facts()),
          records,
          points.toByteArray());
    }
  }

  int count() {
    return points.length / records.layout().pointStep();
  }

  /** Compresses the records as chunks of one file, and returns its size. */
  int compress(Mode mode, Resolutions resolutions, byte[] dst) {
    Schema rounded = resolutions.apply(schema);
    int most = Math.min(1 << 19, Batch.MAX_CELLS / schema.fields().size());
    TableSource source =
        new TableSource() {
          private int done;

          @Override
          public Schema schema() {
            return rounded;
          }

          @Override
          public @Nullable Supplier<Batch> next() {
            int at = done * records.layout().pointStep();
            int rows = Math.min(most, count() - done);
            done += rows;
            return rows == 0
                ? null
                : () -> resolutions.apply(schema, records.decode(points, at, rows));
          }
        };
    SliceOutput out = new SliceOutput(dst, 0);
    run(source, new ContainerWriter(rounded, mode, out));
    return out.position();
  }

  void decompress(byte[] packed, int length, byte[] dst) {
    // On one thread batches are prepared in order, so they can go straight to their place.
    TableSink<Integer> sink =
        new TableSink<>() {
          private int at;

          @Override
          public Integer prepare(Batch batch) {
            records.encode(batch, dst, at);
            return batch.rows();
          }

          @Override
          public void write(Integer rows) {
            at += rows * records.layout().pointStep();
          }

          @Override
          public void finish() {}
        };
    run(ContainerFile.of(packed, 0, length).source(), sink);
  }

  private static void run(TableSource source, TableSink<?> sink) {
    try {
      Pipeline.run(source, sink, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether some records are these, with x, y and z to within half a step. */
  boolean matches(byte[] others, Resolutions resolutions) {
    Batch expected = records.decode(points, 0, count());
    Batch found = records.decode(others, 0, count());
    try {
      new RoundingErrors(resolutions.apply(schema)).measure(expected, found);
    } catch (CrimpException e) {
      return false;
    }
    for (int i = 0; i < schema.fields().size(); i++) {
      if (resolutions.step(schema.fields().get(i).name()) == 0
          && !Arrays.equals(expected.columns().get(i).values(), found.columns().get(i).values())) {
        return false;
      }
    }
    return true;
  }
}
