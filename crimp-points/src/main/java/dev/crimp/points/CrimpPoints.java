package dev.crimp.points;

import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.cloud.Rounding;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.RecordDecoder;
import dev.crimp.points.internal.cloudini.RecordedLayout;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Column;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a cloud in memory with Crimp's own codec. The result is a whole {@code .crimp} file.
 * Every field is exact to the bit unless the options give something up. Padding is not stored, and
 * comes back as zeros.
 *
 * <p>Damaged input throws {@link CrimpException}. Threads may share these methods, which work on
 * the caller's thread alone.
 */
public final class CrimpPoints {
  private static final List<String> AXES = List.of("x", "y", "z");

  private CrimpPoints() {}

  /** Compresses a cloud that is not organised, exactly and in the small mode. */
  public static byte[] compress(byte[] points, PointLayout layout) {
    return compress(points, layout, WriteOptions.DEFAULT);
  }

  /** Compresses a cloud that is not organised. {@code points} holds a whole number of points. */
  public static byte[] compress(byte[] points, PointLayout layout, WriteOptions options) {
    int count = points.length / Math.max(1, layout.pointStep());
    return compress(points, new CloudShape(layout, count, 1), options);
  }

  /**
   * Compresses a cloud of any shape.
   *
   * @throws IllegalArgumentException unless its points fill the array
   * @throws CrimpException if the options' loss does not suit the fields
   */
  public static byte[] compress(byte[] points, CloudShape shape, WriteOptions options) {
    if (shape.bytes() != points.length) {
      throw new IllegalArgumentException(
          points.length + " bytes are not " + shape.width() + " x " + shape.height() + " points");
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      write(points, 0, shape, options, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Does the same under a context's limits. */
  public static byte[] compress(
      byte[] points, CloudShape shape, WriteOptions options, Context context) {
    return Scope.get(context, () -> compress(points, shape, options));
  }

  /** Compresses the points that start at {@code offset} to a stream, which is left open. */
  public static void write(
      byte[] points, int offset, CloudShape shape, WriteOptions options, OutputStream out)
      throws IOException {
    Objects.checkFromIndexSize(offset, shape.bytes(), points.length);
    Limits.check(Limit.POINT, shape.layout().pointStep(), "a point's size in bytes");
    // The small mode fits a model of the sensor, for which it needs the points as they were.
    Loss loss = options.loss();
    TableSource source =
        options.mode() == Mode.SMALL
            ? Losses.apply(source(points, offset, shape, Resolutions.NONE), loss)
            : Losses.applyButRounding(
                source(points, offset, shape, Losses.resolutions(loss)), loss);
    Pipeline.run(source, new ContainerWriter(source.schema(), options.mode(), out), 1);
  }

  private static TableSource source(
      byte[] points, int offset, CloudShape shape, Resolutions resolutions) {
    PointRecords records = new PointRecords(shape.layout());
    Grid grid = new Grid(shape.width(), shape.height());
    Facts facts = RecordedLayout.state(grid.facts(), records);
    Schema schema = resolutions.apply(records.schema(Origin.NONE, facts));
    @Nullable Rounding[] roundings = resolutions.roundings(schema);
    int step = shape.layout().pointStep();
    int batchPoints = grid.batchPoints(schema.fields().size(), step);
    return new TableSource() {
      private int done;

      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public @Nullable Supplier<Batch> next() {
        int count = (int) Math.min(batchPoints, shape.points() - done);
        int at = offset + done * step;
        done += count;
        return count == 0 ? null : () -> records.decode(points, at, count, roundings);
      }
    };
  }

  /** Returns the records of a cloud, in the layout that {@link #shape} gives. */
  public static byte[] decompress(byte[] packed) {
    return decompress(packed, 0, packed.length);
  }

  /** Does the same under a context's limits. */
  public static byte[] decompress(byte[] packed, Context context) {
    return Scope.get(context, () -> decompress(packed));
  }

  /** Returns the records of the cloud that fills a slice. */
  public static byte[] decompress(byte[] packed, int offset, int length) {
    ContainerFile file = open(packed, offset, length);
    CloudShape shape = shape(file);
    byte[] points = Allocation.bytes(shape.bytes(), length, "a cloud");
    decode(file, shape, points, 0);
    return points;
  }

  /**
   * Writes those records to an array from {@code at} on, and returns the count of points. The
   * array's bytes stay as they are where a record has padding.
   *
   * @throws IndexOutOfBoundsException if they do not fit; nothing is written then
   */
  public static int decompress(byte[] packed, int offset, int length, byte[] into, int at) {
    ContainerFile file = open(packed, offset, length);
    CloudShape shape = shape(file);
    Objects.checkFromIndexSize(at, shape.bytes(), into.length);
    decode(file, shape, into, at);
    return (int) shape.points();
  }

  private static void decode(ContainerFile file, CloudShape shape, byte[] into, int start) {
    RecordDecoder decoder = new RecordDecoder(shape.layout(), into);
    try {
      for (Chunk chunk : file.chunks()) {
        decoder.decode(
            file.loaded(chunk),
            chunk.rows(),
            start + (int) chunk.firstRow() * shape.layout().pointStep());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns x, y and z of each point in turn, and decodes no field that they do not need. The scale
   * and offset of a cloud that came from LAS are applied.
   */
  public static double[] coordinates(byte[] packed) {
    long count = count(packed);
    Allocation.check(count, 3 * Double.BYTES, packed.length, "a cloud");
    double[] xyz = Allocation.room(3 * count, Double.BYTES, "a cloud", double[]::new);
    try (CrimpReader file = CrimpReader.open(Input.of(packed), Scope.current().withThreads(1));
        BatchReader scan = file.scan(Selection.ALL.columns(AXES))) {
      int first = 0;
      for (var batch = scan.next(); batch != null; batch = scan.next()) {
        for (int axis = 0; axis < 3; axis++) {
          Column column = batch.column(AXES.get(axis));
          for (int row = 0; row < batch.rows(); row++) {
            xyz[3 * (first + row) + axis] = column.getDouble(row);
          }
        }
        first += batch.rows();
      }
    } catch (IllegalArgumentException e) {
      throw new CrimpException("the cloud has no coordinates: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return xyz;
  }

  /** Does the same under a context's limits. */
  public static double[] coordinates(byte[] packed, Context context) {
    return Scope.get(context, () -> coordinates(packed));
  }

  /** Returns the count of points, without decoding them. */
  public static long count(byte[] packed) {
    return count(packed, 0, packed.length);
  }

  /** Does the same for a slice. */
  public static long count(byte[] packed, int offset, int length) {
    return open(packed, offset, length).rows();
  }

  /**
   * Returns the shape of the records, without decoding them. A cloud whose points were dropped or
   * moved has one row. The fields of a cloud that came from a file may lie closer than they did.
   */
  public static CloudShape shape(byte[] packed) {
    return shape(packed, 0, packed.length);
  }

  /** Does the same for a slice. */
  public static CloudShape shape(byte[] packed, int offset, int length) {
    return shape(open(packed, offset, length));
  }

  private static CloudShape shape(ContainerFile file) {
    Schema schema = file.schema();
    if (file.rows() > Integer.MAX_VALUE || (file.rows() > 0 && schema.fields().isEmpty())) {
      throw new CrimpException("no array holds the records of these " + file.rows() + " points");
    }
    PointLayout recorded = RecordedLayout.of(schema);
    Grid stated = Grid.of(schema);
    Grid grid = stated != null && stated.points() == file.rows() ? stated : Grid.flat(file.rows());
    return new CloudShape(
        recorded != null ? recorded : PointRecords.packed(schema),
        (int) grid.width(),
        (int) grid.height());
  }

  private static ContainerFile open(byte[] packed, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, packed.length);
    ContainerFile file = ContainerFile.of(packed, offset, length);
    if (file.schema().kind() != DataKind.POINTS) {
      throw new CrimpException("the file holds no point cloud");
    }
    return file;
  }
}
