package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Page;
import dev.crimp.voxels.internal.VoxelCollector;
import java.io.IOException;
import java.util.function.Supplier;

/** Collects a table of voxels, and hands on the model once it is whole. */
public class ModelSink implements TableSink<ModelSink.Prepared> {
  private final VoxelCollector collector;
  private final Use use;
  private final ByteWriter sideData = new ByteWriter();

  /** What to do with the model, and with the side data of its batches, joined. */
  public interface Use {
    void accept(VoxelModel model, byte[] sideData) throws IOException;
  }

  /** The voxels of one batch, and its side data. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Prepared(Page voxels, byte[] sideData) {}

  public ModelSink(Schema schema, Use use) {
    this.collector = new VoxelCollector(schema);
    this.use = use;
  }

  @Override
  public Prepared decodeAndPrepare(Supplier<Batch> task) {
    return task instanceof ChunkDecoder brick
        ? new Prepared(collector.decodeAndPrepare(brick), brick.sideData())
        : prepare(task.get());
  }

  @Override
  public Prepared prepare(Batch batch) {
    return new Prepared(collector.prepare(batch), batch.sideData().clone());
  }

  @Override
  public void write(Prepared prepared) {
    collector.write(prepared.voxels());
    sideData.bytes(prepared.sideData());
  }

  @Override
  public void finish() throws IOException {
    collector.finish();
    use.accept(collector.model(), sideData.toArray());
  }
}
