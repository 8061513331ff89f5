package dev.crimp.points.internal.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniEncoder;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a table as point records, because a stream states its size before its first point. */
public class GatheredCloud implements TableSink<byte[]> {
  private static final int MAX_BYTES = 1_000_000_000;

  private final PointRecords records;
  private final Schema schema;
  private final ByteWriter points = new ByteWriter();

  /** Refuses a table that is no point cloud. With no layout, the points are packed. */
  public GatheredCloud(Schema schema, @Nullable PointLayout layout) {
    if (schema.kind() != DataKind.POINTS || schema.fields().isEmpty()) {
      Axes.require(schema);
    }
    records = new PointRecords(layout != null ? layout : PointRecords.packed(schema));
    this.schema = schema;
  }

  /** Returns the options with a resolution for each float field that has a step. */
  public static CloudiniOptions rounding(
      CloudiniOptions options, PointLayout layout, Resolutions resolutions) {
    for (PointField field : layout.fields()) {
      double step = resolutions.step(field.name());
      if (step > 0 && field.type().isFloat()) {
        // A header holds a float, and one just above the step would take a double past its bound.
        float nearest = (float) step;
        boolean tooCoarse = field.type() == ValueType.F64 && nearest > step;
        options =
            options.withResolution(field.name(), tooCoarse ? Math.nextDown(nearest) : nearest);
      }
    }
    return options;
  }

  /** Returns an encoder for these points. */
  public CloudiniEncoder encoder(CloudiniOptions options, Resolutions resolutions, int threads) {
    PointLayout layout = records.layout();
    return new CloudiniEncoder(layout, rounding(options, layout, resolutions), threads);
  }

  @Override
  public byte[] prepare(Batch batch) {
    return records.encode(batch);
  }

  @Override
  public void write(byte[] more) {
    if (more.length > MAX_BYTES - points.size()) {
      throw new CrimpException("Cloudini is written up to 1 GB of points; .crimp has no limit");
    }
    points.bytes(more);
  }

  @Override
  public void finish() throws IOException {}

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Field field : schema.fields()) {
      Scaling scaling = Scaling.of(schema, field);
      if (scaling != null) {
        warnings.add(
            "Cloudini holds the stored integers of "
                + field.name()
                + ", without their scale "
                + scaling.scale()
                + " and offset "
                + scaling.offset());
      }
    }
    return warnings;
  }

  public int count() {
    return points.size() / records.layout().pointStep();
  }

  /** Tells a log what a stream of these points has done to them. */
  public void report(byte[] stream, RoundingLog log) {
    log.add(Cloudini.header(stream), points.array());
  }

  /** Returns the size of the stream. The cloud keeps its grid if its points still fill that. */
  public int encode(CloudiniEncoder encoder, byte[] stream) {
    Grid grid = Grid.of(schema);
    Grid shape = grid != null && grid.points() == count() ? grid : Grid.flat(count());
    return encoder.encode(points.array(), 0, (int) shape.width(), (int) shape.height(), stream, 0);
  }
}
