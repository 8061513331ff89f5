package dev.crimp.cli.internal.kind;

import dev.crimp.ColumnType;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.cloud.Axes;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.cloudini.RecordedLayout;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.tables.internal.raw.RawSource;
import dev.crimp.tables.internal.raw.RawWriter;
import dev.crimp.voxels.internal.VoxelSchema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Little-endian values with no header. */
final class RawAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) {
    return new Table(new RawSource(input.stream(), args.rawType(input.name())), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException {
    PointLayout padded = recordLayout(schema);
    return padded == null || args.type() != null
        ? new RawWriter(withPositionType(schema), args.type(), output.stream())
        : CloudRestorer.pointsOnly(new byte[0], new PointRecords(padded)::encode, output.stream());
  }

  /** Returns the schema of voxels with x, y and z in the type that their model declares. */
  private static Schema withPositionType(Schema schema) {
    if (schema.kind() != DataKind.VOXELS || Axes.of(schema.fields()) == null) {
      return schema;
    }
    VoxelSchema voxels = VoxelSchema.of(schema);
    ColumnType type = ColumnType.of(voxels.layout().position().type());
    List<Field> fields = new ArrayList<>(schema.fields());
    for (int column : voxels.columns().subList(0, 3)) {
      fields.set(column, new Field(fields.get(column).name(), type));
    }
    return new Schema(schema.kind(), fields, schema.origin(), schema.properties());
  }

  /** Returns a cloud's own point records if they may have padding, and otherwise null. */
  static @Nullable PointLayout recordLayout(Schema schema) throws IOException {
    Kind origin = Kind.named(schema.origin().kind());
    return origin == null ? RecordedLayout.of(schema) : origin.adapter().paddedLayout(schema);
  }

  @Override
  public TableSource view(TableSource source) {
    return source;
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new RawWriter(schema, null, out);
  }
}
