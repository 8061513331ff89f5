package dev.crimp.voxels.internal;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model as batches that end where large octree cells end. */
final class BrickSource implements TableSource {
  /** Null once the last brick is handed out, so that the model need not outlive its bricks. */
  private @Nullable SortedVoxels voxels;

  private final Schema schema;
  private final int brickVoxels;
  private int next;

  BrickSource(SortedVoxels voxels, Origin origin, int brickVoxels) {
    this.voxels = voxels;
    schema = VoxelSchema.describe(voxels.layout(), origin);
    this.brickVoxels =
        Math.min(Math.min(brickVoxels, Batch.MAX_ROWS), Batch.MAX_CELLS / schema.fields().size());
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() {
    SortedVoxels model = voxels;
    int from = next;
    if (model == null || model.size() == 0) {
      return null;
    }
    int to = brickEnd(model, from);
    next = to;
    voxels = to == model.size() ? null : model;
    return () -> brick(model, from, to - from);
  }

  /** Returns the last boundary of the largest cells that leaves the brick at least half full. */
  private int brickEnd(SortedVoxels voxels, int from) {
    if (voxels.size() - from <= brickVoxels) {
      return voxels.size();
    }
    long[] keys = voxels.shiftedKeys();
    int half = from + (brickVoxels - 1) / 2;
    int full = from + brickVoxels;
    int cellBits = 3 * (Keys.levels(keys[half] ^ keys[full]) - 1);
    return Keys.firstFrom(keys, half, full, keys[full] >>> cellBits << cellBits);
  }

  private Batch brick(SortedVoxels voxels, int from, int rows) {
    long[][] values = new long[schema.fields().size()][];
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      values[i] = BatchMemory.longsToFill(rows);
      columns.add(Column.of(schema.fields().get(i).type(), rows, values[i], null));
    }
    Keys.coordinates(
        voxels.shiftedKeys(), voxels.shift(), from, rows, values[0], values[1], values[2]);
    int stride = voxels.layout().stride();
    int column = VoxelSchema.AXES;
    for (Layout.Lane lane : voxels.layout().lanes()) {
      int at = from * stride + lane.offset();
      Values.fromBytes(lane.type(), voxels.records(), at, stride, values[column++], 0, rows);
    }
    return new Batch(rows, columns);
  }
}
