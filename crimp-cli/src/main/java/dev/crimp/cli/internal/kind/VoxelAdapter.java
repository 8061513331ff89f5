package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.voxels.internal.files.Loss;
import dev.crimp.voxels.internal.files.ModelSink;
import dev.crimp.voxels.internal.files.VoxelFile;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Plain voxel files; each kind is a class inside. */
abstract class VoxelAdapter implements Adapter {
  private final VoxelFormat format;

  VoxelAdapter(VoxelFormat format) {
    this.format = format;
  }

  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    VoxelFile file = format.read(input.stream());
    long covered = file.voxelsRead() - file.model().size();
    if (covered > 0 && format.keepsCoveredVoxels()) {
      notes.accept("later voxels take the place of " + covered + " of " + file.voxelsRead());
    }

    return new Table(file.table(), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    List<String> lost = new ArrayList<>();
    ModelSink.Use write =
        (model, residue) -> {
          List<Loss> losses = format.losses(model);
          if (!losses.isEmpty()) {
            String what = format + " cannot hold " + join(losses, Loss::what);
            String outcome = join(losses, Loss::outcome);
            if (!args.has(Flag.ALLOW_LOSS)) {
              throw new CrimpException(what + "; with " + Flag.ALLOW_LOSS + ", " + outcome);
            }
            lost.add(what + ", so " + outcome);
          }
          format.write(model, output.stream());
        };
    return new ModelSink(schema, write) {
      @Override
      public List<String> warnings() {
        return lost;
      }
    };
  }

  private static String join(List<Loss> losses, Function<Loss, String> part) {
    return losses.stream().map(part).distinct().collect(Collectors.joining(" and "));
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return format.restorer(schema, out);
  }

  @Override
  public boolean restoresBytes(Schema schema) {
    return false;
  }

  @Override
  public Map<String, String> metadata(Schema schema) {
    return format.metadata(schema);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] residue) {
    return format.holdsVoxels(residue);
  }

  static final class Vox extends VoxelAdapter {
    Vox() {
      super(VoxelFormat.VOX);
    }
  }

  static final class Binvox extends VoxelAdapter {
    Binvox() {
      super(VoxelFormat.BINVOX);
    }
  }

  static final class Qb extends VoxelAdapter {
    Qb() {
      super(VoxelFormat.QB);
    }
  }

  static final class Qef extends VoxelAdapter {
    Qef() {
      super(VoxelFormat.QEF);
    }
  }

  static final class Cub extends VoxelAdapter {
    Cub() {
      super(VoxelFormat.CUB);
    }
  }

  static final class Vl32 extends VoxelAdapter {
    Vl32() {
      super(VoxelFormat.VL32);
    }
  }
}
