package dev.crimp.bench;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.compare.RoundingErrors;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.points.CloudShape;
import dev.crimp.points.CrimpPoints;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.table.Loss;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;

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

  /** Compresses the records as a program does a live cloud, and returns the size. */
  int compress(Mode mode, Resolutions resolutions, byte[] dst) {
    Grid stated = Grid.of(schema);
    Grid grid = stated == null ? Grid.flat(count()) : stated;
    CloudShape shape = new CloudShape(records.layout(), (int) grid.width(), (int) grid.height());
    WriteOptions options =
        WriteOptions.DEFAULT
            .withMode(mode)
            .withLoss(Loss.NONE.withResolution(resolutions.coordinates()));
    SliceOutput out = new SliceOutput(dst, 0);
    try {
      CrimpPoints.write(points, 0, shape, options, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.position();
  }

  void decompress(byte[] packed, int length, byte[] dst) {
    CrimpPoints.decompress(packed, 0, length, dst, 0);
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
