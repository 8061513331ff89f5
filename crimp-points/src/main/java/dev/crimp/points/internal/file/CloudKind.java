package dev.crimp.points.internal.file;

import dev.crimp.ValueType;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.io.Option;
import dev.crimp.points.PointData;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.FloatCast;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the plain files of point clouds share. */
public abstract class CloudKind extends Kind implements Writer, Restorer {
  protected CloudKind(String name, Set<Trait> traits, String... extensions) {
    super(name, traits, extensions);
  }

  protected static Table table(CloudSource source) {
    return new Table(source, source.description()) {
      @Override
      public List<String> remarks(Remark sort) {
        return sort == Remark.ROUNDED ? source.roundings() : List.of();
      }
    };
  }

  /** Returns the point records of this origin if they may have padding, and otherwise null. */
  public @Nullable PointLayout paddedLayout(Schema schema) throws IOException {
    return null;
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] sideData) {
    return SideData.holdsValues(sideData);
  }

  @Override
  public Form form() {
    return Form.REAL_POINTS;
  }

  /** Every such file holds floats, and integers of up to 32 bits. */
  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return !settings.has(Option.TYPE)
        && schema.fields().stream()
            .map(field -> field.type().valueType())
            .allMatch(type -> type.isFloat() || (type.isInteger() && type.bytes() < Long.BYTES));
  }

  /** Returns the choice that {@link PointData#OPTION} names, by its whole name or its start. */
  protected static <T> T data(Settings settings, T[] choices, T usual) {
    PointData data = settings.get(PointData.OPTION);
    if (data == null) {
      return usual;
    }
    for (T choice : choices) {
      if ((choice + "_").startsWith(data + "_")) {
        return choice;
      }
    }
    throw settings.invalid(
        PointData.OPTION,
        Stream.of(choices).map(String::valueOf).collect(Collectors.joining(", ", "one of ", "")));
  }

  /** Returns a writer whose floats have the type that {@link Option#TYPE} asks for, if it does. */
  protected static TableSink<?> typed(
      Schema schema, Settings settings, Function<Schema, TableSink<?>> writer) {
    ValueType type = settings.get(Option.TYPE);
    if (type == null) {
      return writer.apply(schema);
    } else if (type != ValueType.F32 && type != ValueType.F64) {
      throw settings.invalid(Option.TYPE, "f32 or f64 for a point cloud");
    }
    Schema cast = FloatCast.schema(schema, type);
    return new FloatCast<>(cast.fields(), writer.apply(cast));
  }
}
