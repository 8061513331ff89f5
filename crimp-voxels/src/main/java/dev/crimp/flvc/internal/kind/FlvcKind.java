package dev.crimp.flvc.internal.kind;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.flvc.Flvc;
import dev.crimp.flvc.internal.FlvcDecoder;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Family;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Timed;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.VoxelCollector;
import dev.crimp.voxels.internal.VoxelSchema;
import dev.crimp.voxels.internal.VoxelTables;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** FLVC, with the whole model in memory. */
public final class FlvcKind extends Kind implements Writer, Timed, Family {
  public FlvcKind() {
    super("flvc", Set.of(Trait.FORMAT));
  }

  @Override
  public boolean matches(byte[] head) {
    return FlvcDecoder.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    byte[] packed = input.readWhole();
    FlvcDecoder.Decoded file = FlvcDecoder.decode(packed, 0, packed.length);
    VoxelModel model = file.model();
    long surplus = file.surplusBytes();
    int rows = model.size();
    return new Table(
        Sources.withSurplus(VoxelTables.source(model, Origin.NONE), () -> surplus), "") {
      @Override
      public long rows() {
        return rows;
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) {
    Settings settings = to.settings();
    VoxelCollector collector = new VoxelCollector(schema);
    return Sinks.then(collector, () -> Flvc.write(collector.model(), level(settings), to.stream()));
  }

  @Override
  public Form form() {
    return Form.STORED;
  }

  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return schema.kind() == DataKind.VOXELS;
  }

  @Override
  public DataKind dataKind() {
    return DataKind.VOXELS;
  }

  /** Gives x, y and z the type that their model declares. */
  @Override
  public Schema asRecords(Schema schema) {
    if (Axes.of(schema.fields()) == null) {
      return schema;
    }
    VoxelSchema voxels = VoxelSchema.of(schema);
    ColumnType type = ColumnType.of(voxels.layout().position().type());
    List<Field> fields = new ArrayList<>(schema.fields());
    for (int column : voxels.columns().subList(0, 3)) {
      fields.set(column, new Field(fields.get(column).name(), type));
    }
    return new Schema(schema.kind(), fields, schema.origin(), schema.facts());
  }

  @Override
  public TableSource inOwnOrder(TableSource source) throws IOException {
    return VoxelTables.source(VoxelTables.collect(source, 1), Origin.NONE);
  }

  /** Voxels with at most a colour are measured as VL32, sorted by x, y and z. */
  @Override
  public byte @Nullable [] measuredForm(TableSource source) throws IOException {
    List<String> coloured = List.of("x", "y", "z", "a", "r", "g", "b");
    List<String> names = source.schema().fields().stream().map(Field::name).toList();
    if (!names.equals(coloured) && !names.equals(coloured.subList(0, 3))) {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    VoxelFormat.VL32.write(VoxelTables.collect(source, 1), out);
    return out.toByteArray();
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.LEVEL);
  }

  @Override
  public void check(Settings settings) {
    level(settings);
  }

  private static int level(Settings settings) {
    return settings.number(Option.LEVEL, 0, Flvc.MAX_LEVEL, Flvc.DEFAULT_LEVEL);
  }

  @Override
  public List<Contender> contenders(Workload workload, WriteOptions options) {
    Settings settings = new Settings(options.settings());
    if (workload.schema().kind() != DataKind.VOXELS) {
      throw new CrimpException("FLVC is timed only on a voxel model");
    }
    try {
      return List.of(new FlvcContender(VoxelTables.collect(workload.source(), 1), level(settings)));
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
