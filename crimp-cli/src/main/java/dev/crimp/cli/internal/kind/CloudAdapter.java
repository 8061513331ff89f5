package dev.crimp.cli.internal.kind;

import dev.crimp.ValueType;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.CloudFiles;
import dev.crimp.points.internal.FloatCast;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.Residue;
import dev.crimp.points.internal.kitti.KittiFile;
import dev.crimp.points.internal.kitti.KittiWriter;
import dev.crimp.points.internal.las.LasFile;
import dev.crimp.points.internal.las.LasWriter;
import dev.crimp.points.internal.pcd.PcdData;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.points.internal.ply.PlyFile;
import dev.crimp.points.internal.ply.PlyFormat;
import dev.crimp.points.internal.xyz.XyzFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Point-cloud files; each kind is a class inside. */
abstract class CloudAdapter implements Adapter {
  private static Table table(CloudSource source) {
    return new Table(source, source.description()) {
      @Override
      List<String> roundings() {
        return source.roundings();
      }
    };
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return CloudFiles.restorer(schema, out);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] residue) {
    return Residue.holdsValues(residue);
  }

  @Override
  public TableSource view(TableSource source) {
    return RealCoordinates.of(source, true);
  }

  /** Returns the choice that {@code --data} names, by its whole name or its start. */
  private static <T> T data(Arguments args, T[] choices, T usual) {
    String name = args.text(Flag.DATA);
    if (name == null) {
      return usual;
    }
    for (T choice : choices) {
      if ((choice + "_").startsWith(name.toLowerCase(Locale.ROOT) + "_")) {
        return choice;
      }
    }
    throw args.invalid(
        Flag.DATA,
        Stream.of(choices).map(String::valueOf).collect(Collectors.joining(", ", "one of ", "")));
  }

  /** Returns a writer whose floats have the type that {@code --type} asks for, if it does. */
  private static TableSink<?> typed(
      Schema schema, Arguments args, Function<Schema, TableSink<?>> writer) {
    ValueType type = args.type();
    if (type == null) {
      return writer.apply(schema);
    } else if (type != ValueType.F32 && type != ValueType.F64) {
      throw args.invalid(Flag.TYPE, "f32 or f64 for a point cloud");
    }
    Schema cast = FloatCast.schema(schema, type);
    return new FloatCast<>(cast.fields(), writer.apply(cast));
  }

  static final class Pcd extends CloudAdapter {
    @Override
    public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
      return table(PcdFile.open(input.stream()));
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) {
      PcdData data = data(args, PcdData.values(), PcdData.BINARY);
      return typed(schema, args, cast -> PcdFile.writer(cast, data, output.stream()));
    }

    @Override
    public boolean restoresBytes(Schema schema) throws IOException {
      return PcdFile.restoresBytes(schema);
    }

    @Override
    public Map<String, String> metadata(Schema schema) {
      return PcdFile.metadata(schema);
    }

    @Override
    public PointLayout paddedLayout(Schema schema) throws IOException {
      return PcdFile.layout(schema);
    }
  }

  static final class Ply extends CloudAdapter {
    @Override
    public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
      return table(PlyFile.open(input.stream()));
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) {
      PlyFormat format = data(args, PlyFormat.values(), PlyFormat.BINARY_LITTLE_ENDIAN);
      return typed(schema, args, cast -> PlyFile.writer(cast, format, output.stream()));
    }
  }

  static class Las extends CloudAdapter {
    @Override
    public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
      boolean seeks = input.prefersSeeking() || args.selects() || Losses.changeRows(args);
      return seeks && LasFile.hasExtendedRecords(input.head())
          ? LasTable.open(input, notes)
          : table(LasFile.open(input.stream(), notes));
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException {
      return new LasWriter(schema, output.stream());
    }

    @Override
    public TableSource view(TableSource source) {
      return source;
    }

    @Override
    public Map<String, String> metadata(Schema schema) throws IOException {
      return LasFile.metadata(schema);
    }

    @Override
    public List<String> headerLosses(Schema schema) throws IOException {
      return LasFile.headerOnly(schema).stream()
          .map(part -> "the output leaves out " + part)
          .toList();
    }
  }

  static final class Laz extends Las {
    /** What comes back is the LAS file that it stands for. */
    @Override
    public boolean restoresBytes(Schema schema) {
      return false;
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) {
      throw Failure.usage("LAZ is read but not written; name a .las file, or use --to las");
    }
  }

  static final class Kitti extends CloudAdapter {
    @Override
    public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
      return table(KittiFile.open(input.stream(), input.name(), fields(args)));
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException {
      return new KittiWriter(schema, output.name(), fields(args), output.stream());
    }

    private static List<String> fields(Arguments args) {
      String text = args.text(Flag.FIELDS);
      List<String> names =
          text == null ? List.of() : Stream.of(text.split(",", -1)).map(String::strip).toList();
      if (names.contains("")) {
        throw args.invalid(Flag.FIELDS, "names such as x,y,z,intensity,ring");
      }
      return names;
    }
  }

  static class Xyz extends CloudAdapter {
    String kind() {
      return XyzFile.XYZ;
    }

    /** The name decides the origin, so that a file restored under it is never converted. */
    @Override
    public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
      Kind byName = Kind.ofFileName(input.name());
      boolean named = byName == Kind.XYZ || byName == Kind.PTS;
      return table(XyzFile.open(input.stream(), named ? String.valueOf(byName) : kind()));
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException {
      return XyzFile.writer(schema, kind(), output.stream());
    }
  }

  static final class Pts extends Xyz {
    @Override
    String kind() {
      return XyzFile.PTS;
    }
  }
}
