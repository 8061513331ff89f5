package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.bench.Contender;
import dev.crimp.cli.internal.bench.Workload;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.flvc.Flvc;
import dev.crimp.flvc.internal.FlvcDecoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Page;
import dev.crimp.voxels.internal.VoxelCollector;
import dev.crimp.voxels.internal.VoxelTables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** FLVC, with the whole model in memory. */
final class FlvcAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    byte[] packed = ArrayAdapter.readWhole(input);
    FlvcDecoder.Decoded file = FlvcDecoder.decode(packed, 0, packed.length);
    VoxelModel model = file.model();
    long surplus = file.surplusBytes();
    int rows = model.size();
    return new Table(new Surplus(VoxelTables.source(model, Origin.NONE), () -> surplus), "") {
      @Override
      public long rows() {
        return rows;
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    VoxelCollector collector = new VoxelCollector(schema);
    return new TableSink<Page>() {
      @Override
      public Page prepare(Batch batch) {
        return collector.prepare(batch);
      }

      @Override
      public boolean keepsBatches() {
        return collector.keepsBatches();
      }

      @Override
      public void write(Page page) {
        collector.write(page);
      }

      @Override
      public void finish() throws IOException {
        collector.finish();
        Flvc.write(collector.model(), level(args), output.stream());
      }
    };
  }

  @Override
  public List<Flag> ownFlags() {
    return List.of(Flag.LEVEL);
  }

  @Override
  public void checkOptions(Arguments args) {
    level(args);
  }

  private static int level(Arguments args) {
    return (int) args.number(Flag.LEVEL, 0, Flvc.MAX_LEVEL, Flvc.DEFAULT_LEVEL);
  }

  @Override
  public List<Contender> contenders(Workload workload, Arguments args) {
    if (workload.schema().kind() != DataKind.VOXELS) {
      throw new CrimpException("FLVC is timed only on a voxel model");
    }
    try {
      return List.of(new FlvcContender(VoxelTables.collect(workload.source(), 1), level(args)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From a model to a file in memory, and back. */
  private static final class FlvcContender implements Contender {
    private final VoxelModel model;
    private final int level;
    private byte[] packed;

    /** Encodes once, so that a model that FLVC refuses is left out of the race. */
    FlvcContender(VoxelModel model, int level) {
      this.model = model;
      this.level = level;
      packed = Flvc.compress(model, 0);
    }

    @Override
    public long encode() {
      packed = Flvc.compress(model, level);
      return packed.length;
    }

    @Override
    public void decode() {
      Flvc.decompress(packed);
    }

    @Override
    public void check() {
      if (!Flvc.decompress(packed).equals(model)) {
        throw new CrimpException("the voxels differ after their round trip");
      }
    }
  }
}
