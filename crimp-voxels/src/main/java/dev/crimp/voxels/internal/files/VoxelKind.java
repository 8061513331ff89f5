package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.io.Option;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Plain voxel files; each kind is a class inside. */
public abstract class VoxelKind extends Kind implements Writer, Restorer {
  private final VoxelFormat format;

  VoxelKind(VoxelFormat format) {
    super(format.toString(), Set.of());
    this.format = format;
  }

  @Override
  public boolean matches(byte[] head) {
    return format.matches(head);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.ALLOW_LOSS, Option.UP);
  }

  @Override
  public void check(Settings settings) {
    Character up = settings.get(Option.UP);
    if (up != null && Turn.axis(up) < 0) {
      throw settings.invalid(Option.UP, "x, y or z");
    }
  }

  @Override
  public Convention convention() {
    return new Convention(DataKind.VOXELS, Convention.Colouring.BYTES, format.up());
  }

  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return schema.kind() == DataKind.VOXELS && !settings.isOn(Option.ALLOW_LOSS);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    VoxelFile file = format.read(input.stream());
    long covered = file.voxelsRead() - file.model().size();
    if (covered > 0 && format.keepsCoveredVoxels()) {
      notes.accept("later voxels take the place of " + covered + " of " + file.voxelsRead());
    }

    return new Table(file.table(), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) {
    Settings settings = to.settings();
    List<String> lost = new ArrayList<>();
    ModelSink.Use write =
        (given, sideData) -> {
          Character from = settings.get(Option.UP);
          Role up = format.up();
          VoxelModel model =
              from == null || up == null
                  ? given
                  : Turn.of(given, Turn.axis(from), Turn.axis(up.usualName().charAt(0)));
          List<Loss> losses = format.losses(model);
          if (!losses.isEmpty()) {
            String what = format + " cannot hold " + join(losses, Loss::what);
            String outcome = join(losses, Loss::outcome);
            if (!settings.isOn(Option.ALLOW_LOSS)) {
              throw new CrimpException(
                  what + "; with " + Scope.option("allow-loss") + ", " + outcome);
            }
            lost.add(what + ", so " + outcome);
          }
          format.write(model, to.stream());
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
  public boolean holdsValues(Schema schema, byte[] sideData) {
    return format.holdsVoxels(sideData);
  }

  @Override
  public String sideValues() {
    return "unplaced models";
  }

  public static final class Vox extends VoxelKind {
    public Vox() {
      super(VoxelFormat.VOX);
    }
  }

  public static final class Binvox extends VoxelKind {
    public Binvox() {
      super(VoxelFormat.BINVOX);
    }
  }

  public static final class Qb extends VoxelKind {
    public Qb() {
      super(VoxelFormat.QB);
    }
  }

  public static final class Qef extends VoxelKind {
    public Qef() {
      super(VoxelFormat.QEF);
    }
  }

  public static final class Cub extends VoxelKind {
    public Cub() {
      super(VoxelFormat.CUB);
    }
  }

  public static final class Vl32 extends VoxelKind {
    public Vl32() {
      super(VoxelFormat.VL32);
    }
  }
}
