package dev.crimp.points.internal.cloudini;

import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.internal.PointRecords;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The points of one stream, decoded whole. Its schema has the grid and resolutions on record. */
public final class CloudiniSource implements TableSource {
  private final CloudiniHeader header;
  private final PointRecords records;
  private final Schema schema;
  private final byte[] points;
  private final int batchPoints;
  private int done;

  /** Decodes the first {@code length} bytes of {@code stream}. */
  public CloudiniSource(byte[] stream, int length, int threads) {
    header = Cloudini.header(stream, 0, length);
    Limits.check(Limit.POINT, header.layout().pointStep(), "the size of a point");

    try (CloudiniDecoder decoder = new CloudiniDecoder(threads)) {
      points = decoder.decode(stream, 0, length);
    }
    records = new PointRecords(header.layout());
    Grid grid = new Grid(header.width(), header.height());
    Facts facts = RecordedLayout.state(grid.facts(), records);
    schema = resolutions(header).apply(records.schema(Origin.NONE, facts));
    batchPoints = grid.batchPoints(schema.fields().size(), header.layout().pointStep());
  }

  private static Resolutions resolutions(CloudiniHeader header) {
    Map<String, Double> steps = new HashMap<>();
    for (PointField field : header.layout().fields()) {
      Float step = header.options().resolutions().get(field.name());
      if (step != null && field.type().isFloat() && header.options().encoding() == Encoding.LOSSY) {
        steps.put(field.name(), step.doubleValue());
      }
    }
    return new Resolutions(0, steps);
  }

  public CloudiniHeader header() {
    return header;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() {
    int offset = done * header.layout().pointStep();
    int count = (int) Math.min(batchPoints, header.pointCount() - done);
    done += count;
    return count == 0 ? null : () -> records.decode(points, offset, count);
  }
}
