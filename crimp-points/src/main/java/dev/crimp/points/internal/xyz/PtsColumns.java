package dev.crimp.points.internal.xyz;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.role.Colour;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.file.CountingWriter;
import dev.crimp.points.internal.file.OutputFields;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** PTS has no names. Its columns are x, y and z, then the intensity, then red, green and blue. */
final class PtsColumns {
  private static final List<Role> ROLES =
      List.of(Role.X, Role.Y, Role.Z, Role.INTENSITY, Role.RED, Role.GREEN, Role.BLUE);
  private static final int AXES = 3;
  private static final ColumnType BYTE = ColumnType.of(ValueType.U8);

  private PtsColumns() {}

  /** Six columns have a colour and no intensity, unless their last three look like no colour. */
  static List<String> names(XyzHeader header) {
    List<String> row = header.firstRow();
    return names(
        header.names(),
        row.size() == ROLES.size() - 1
            && row.stream().skip(AXES).allMatch(value -> value.matches("\\d{1,3}")));
  }

  private static List<String> names(List<String> found, boolean onlyColour) {
    if (!found.equals(XyzHeader.usualNames(found.size()))) {
      return found;
    }
    List<String> names = new ArrayList<>(ROLES.stream().map(Role::usualName).toList());
    if (onlyColour) {
      names.remove(AXES);
    }
    boolean known = found.size() == AXES + 1 || found.size() == names.size();
    return known ? names.subList(0, found.size()) : found;
  }

  /** Names the columns of a part of a PTS file that was stored with none. */
  static TableSource named(Schema whole, TableSource part) {
    List<String> stored = namesOf(whole);
    List<String> names = names(stored, false);
    Schema schema = part.schema();
    List<Field> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      int column = stored.indexOf(field.name());
      fields.add(column < 0 ? field : new Field(names.get(column), field.type()));
    }
    return Sources.withSchema(
        part, new Schema(schema.kind(), fields, schema.origin(), schema.facts()));
  }

  private static List<String> namesOf(Schema schema) {
    return schema.fields().stream().map(Field::name).toList();
  }

  /** Returns the columns to write; an intensity before a colour may be {@link Role#ABSENT}. */
  private static List<Integer> written(Schema schema) {
    List<Field> fields = schema.fields();
    Axes axes = Axes.of(fields);
    String kind = schema.facts().get(Origin.FORMER_KIND, schema.origin().kind());
    if (axes == null
        || namesOf(schema).equals(XyzHeader.usualNames(fields.size()))
        || (kind.equals(XyzFile.PTS) && axes.equals(new Axes(0, 1, 2)))) {
      return IntStream.range(0, fields.size()).boxed().toList();
    }
    List<Integer> columns = new ArrayList<>(List.of(axes.x(), axes.y(), axes.z()));
    Colour colour = Colour.of(fields);
    int intensity = Role.INTENSITY.in(fields);
    if (colour != null || intensity != Role.ABSENT) {
      columns.add(intensity);
    }
    if (colour != null) {
      columns.addAll(colour.columns().subList(0, Colour.ALPHA));
    }
    return columns;
  }

  /** Returns the names of the columns that PTS has no place for. */
  static List<String> leftOut(Schema schema) {
    Set<Integer> written = new HashSet<>(written(schema));
    return IntStream.range(0, schema.fields().size())
        .filter(column -> !written.contains(column))
        .mapToObj(column -> schema.fields().get(column).name())
        .toList();
  }

  static TableSink<?> writer(Schema schema, OutputStream out) {
    List<Integer> columns = written(schema);
    List<Field> fields = new ArrayList<>();
    for (int column : columns) {
      fields.add(column == Role.ABSENT ? new Field("", BYTE) : schema.fields().get(column));
    }
    OutputFields lines =
        new OutputFields(new Schema(schema.kind(), fields, Origin.NONE), true, false, type -> type);
    List<String> leftOut = leftOut(schema);
    return Sinks.warning(
        new CountingWriter(
            points -> points + "\n", batch -> lines.encode(pick(batch, columns)), out),
        () ->
            leftOut.isEmpty()
                ? List.of()
                : List.of(
                    "PTS has no place for "
                        + String.join(", ", leftOut)
                        + ", so the output leaves them out; XYZ names every column"));
  }

  private static Batch pick(Batch batch, List<Integer> columns) {
    List<Column> picked = new ArrayList<>();
    for (int column : columns) {
      picked.add(
          column == Role.ABSENT
              ? Column.of(BYTE, batch.rows(), new long[batch.rows()], null)
              : batch.columns().get(column));
    }
    return new Batch(batch.rows(), picked);
  }
}
