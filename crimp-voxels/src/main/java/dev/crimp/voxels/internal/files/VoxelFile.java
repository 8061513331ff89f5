package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.VoxelTables;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plain voxel file that has been read. */
public final class VoxelFile {
  private final VoxelModel model;
  private final Origin origin;
  private final byte[] sideData;
  private final long voxelsRead;
  private final List<String> warnings;

  VoxelFile(
      VoxelFormat format,
      VoxelModel model,
      FileCodec.Rest rest,
      long voxelsRead,
      List<String> warnings) {
    this.model = model;
    this.voxelsRead = voxelsRead;
    this.warnings = warnings;
    ByteWriter layout = new ByteWriter();
    ByteWriter kept = new ByteWriter();
    rest.keep(() -> Voxels.of(model), layout, kept);
    this.origin = new Origin(format.toString(), layout.toArray());
    // Zeros say that the rows tell everything, and so does no side data.
    byte[] bytes = kept.toArray();
    this.sideData = Arrays.equals(bytes, new byte[bytes.length]) ? new byte[0] : bytes;
  }

  public VoxelModel model() {
    return model;
  }

  /** Returns the number of voxels before those at one position were merged. */
  public long voxelsRead() {
    return voxelsRead;
  }

  /** Returns the voxels with all that {@link VoxelFormat#restorer} needs. */
  public TableSource table() {
    return new Rows(VoxelTables.source(model, origin), sideData, warnings);
  }

  /** Lets go of the model at its end, so that a writer has that room to build its own. */
  private static final class Rows implements TableSource {
    private final Schema schema;
    private final List<String> warnings;
    private @Nullable TableSource bricks;
    private byte[] sideDataDue;

    Rows(TableSource bricks, byte[] sideData, List<String> warnings) {
      this.warnings = warnings;
      this.schema = bricks.schema();
      this.bricks = bricks;
      this.sideDataDue = sideData;
    }

    @Override
    public Schema schema() {
      return schema;
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      Supplier<Batch> task = bricks == null ? null : bricks.next();
      if (task == null) {
        bricks = null;
      }
      byte[] sideData = sideDataDue;
      if (sideData.length == 0) {
        return task;
      }
      sideDataDue = new byte[0];
      return () -> {
        Batch batch = task == null ? emptyBatch() : task.get();
        return new Batch(batch.rows(), batch.columns(), sideData);
      };
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }

    private Batch emptyBatch() {
      return new Batch(
          0,
          schema.fields().stream()
              .map(field -> Column.of(field.type(), 0, new long[0], null))
              .toList());
    }
  }
}
