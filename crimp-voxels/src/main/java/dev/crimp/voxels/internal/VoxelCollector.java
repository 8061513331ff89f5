package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Values;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a model of any table with columns x, y and z. It refuses by name what a model would lose: a
 * second row in one cell, a null, a fraction of a cell, a column of text.
 */
public final class VoxelCollector implements TableSink<Page> {
  private final Schema schema;
  private final VoxelSchema mapping;
  private final @Nullable Box region;
  private final VoxelBuffer buffer;

  /**
   * Whether stored bricks can go straight to keys and records, as those of the usual layouts do.
   */
  private final boolean takesBricks;

  private final List<Page> direct = new ArrayList<>();
  private boolean anyWrapped;
  private @Nullable VoxelModel model;

  public VoxelCollector(Schema schema) {
    this(schema, null);
  }

  /** Keeps only the voxels in {@code region}, if there is one. */
  public VoxelCollector(Schema schema, @Nullable Box region) {
    this.schema = schema;
    this.region = region;
    mapping = VoxelSchema.of(schema);
    Layout layout = mapping.layout();
    buffer = new VoxelBuffer(layout);
    takesBricks =
        region == null
            && (layout.stride() == 0 || layout.isColorOnly())
            && VoxelSchema.describe(layout, Origin.NONE).fields().equals(schema.fields());
  }

  public Layout layout() {
    return mapping.layout();
  }

  @Override
  public Page decodeAndPrepare(Supplier<Batch> task) {
    if (takesBricks && task instanceof ChunkDecoder brick) {
      Page page = new Page(brick.rowCount(), layout().stride());
      page.size = brick.rowCount();
      page.isDirect = brick.voxels(page.keys, page.records);
      if (page.isDirect) {
        return page;
      }
    }
    return prepare(task.get());
  }

  @Override
  public Page prepare(Batch batch) {
    int rows = batch.rows();
    int stride = layout().stride();
    Page page = new Page(rows, stride);
    int slot = VoxelSchema.AXES;
    for (Layout.Lane lane : layout().lanes()) {
      if (mapping.columns().get(slot) == VoxelSchema.OPAQUE) {
        for (int row = 0; row < rows; row++) {
          page.records[row * stride + lane.offset()] = (byte) 0xFF;
        }
      } else {
        long[] values = values(batch, slot, lane.type());
        Values.toBytes(lane.type(), values, 0, page.records, lane.offset(), stride, rows);
      }
      slot++;
    }
    long[] xs = values(batch, 0, ValueType.I32);
    long[] ys = values(batch, 1, ValueType.I32);
    long[] zs = values(batch, 2, ValueType.I32);
    if (region != null) {
      return inside(region, page, xs, ys, zs);
    }
    for (int row = 0; row < rows; row++) {
      page.keys[row] = page.extent.wrappedKey((int) xs[row], (int) ys[row], (int) zs[row]);
    }
    page.size = rows;
    return page;
  }

  private Page inside(Box box, Page all, long[] xs, long[] ys, long[] zs) {
    int stride = layout().stride();
    int count = 0;
    for (int row = 0; row < all.keys.length; row++) {
      count += box.contains(xs[row], ys[row], zs[row]) ? 1 : 0;
    }
    Page page = new Page(count, stride);
    for (int row = 0; row < all.keys.length; row++) {
      if (box.contains(xs[row], ys[row], zs[row])) {
        System.arraycopy(all.records, row * stride, page.records, page.size * stride, stride);
        page.keys[page.size++] =
            page.extent.wrappedKey((int) xs[row], (int) ys[row], (int) zs[row]);
      }
    }
    return page;
  }

  private long[] values(Batch batch, int slot, ValueType type) {
    int column = mapping.columns().get(slot);
    return ExactCast.values(batch.columns().get(column), schema.fields().get(column).name(), type);
  }

  @Override
  public void write(Page page) {
    buffer.add(page);
    if (page.isDirect) {
      direct.add(page);
    } else {
      anyWrapped |= page.size > 0;
    }
  }

  @Override
  public void finish() {
    // Extents matter only if some other page may lie outside Morton's range.
    for (int i = 0; anyWrapped && i < direct.size(); i++) {
      Box box = Keys.bounds(direct.get(i).keys, direct.get(i).size);
      buffer.wrappedKey(box.minX(), box.minY(), box.minZ());
      buffer.wrappedKey(box.maxX(), box.maxY(), box.maxZ());
    }
    direct.clear();
    model =
        buffer.build(
            (x, y, z, record, offset) -> {
              throw new CrimpException(
                  "two rows lie at " + x + "," + y + "," + z + ", and a cell holds one voxel");
            });
  }

  /** Returns the model, after {@link #finish}. */
  public VoxelModel model() {
    return Objects.requireNonNull(model, "the table is not finished");
  }
}
