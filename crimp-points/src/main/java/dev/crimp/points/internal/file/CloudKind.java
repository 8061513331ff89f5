package dev.crimp.points.internal.file;

import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.points.PointData;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.FloatCast;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the plain files of point clouds share. */
public abstract class CloudKind extends Kind implements Writer, Restorer {
  private static final int SHOWN = 60;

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
  public String sideValues() {
    return (is("ply") ? "faces, other elements" : "uncounted points") + " or " + TRAILING_BYTES;
  }

  @Override
  public abstract Convention convention();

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

  /** Keeps a header's comments if the output is, or will come back as, the same kind of file. */
  protected Carried carryComments(Comments comments, Table whole, TableSource part, Kind target) {
    List<String> lines = comments.of(whole.schema());
    boolean holds =
        writesComments()
            && (target.is(name())
                || (target.is(Kinds.CRIMP) && Axes.of(part.schema().fields()) != null));
    // A line that is not UTF-8 would not come back as it was.
    Map<Boolean, List<String>> kept =
        lines.stream()
            .collect(Collectors.partitioningBy(line -> holds && line.indexOf('\uFFFD') < 0));
    List<String> lost = kept.getOrDefault(false, List.of());
    return new Carried(
        Sources.withSchema(part, comments.keep(part.schema(), kept.getOrDefault(true, List.of()))),
        leftOut(lost),
        false);
  }

  /** Returns a sentence on lines of a header that an output lacks, if there are any. */
  private static List<String> leftOut(List<String> lines) {
    if (lines.isEmpty()) {
      return List.of();
    }
    String first = lines.get(0).substring(0, Math.min(lines.get(0).length(), SHOWN));
    return List.of(
        "the output leaves out "
            + lines.size()
            + " comment line(s) of the header, the first being '"
            + first
            + "'");
  }

  /** Returns whether a file that is written anew has a place for comments. */
  protected boolean writesComments() {
    return true;
  }
}
