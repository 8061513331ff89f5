package dev.crimp.points.internal.cloudini;

import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a stream puts its fields in a point, kept as a fact of a table that has no origin. */
public final class RecordedLayout {
  private record Stated(String names, List<Integer> offsets, int size) {}

  private static final Fact<Stated> FACT =
      new Fact<>(
          List.of("record.names", "record.offsets", "record.size"),
          texts ->
              new Stated(
                  texts.get(0),
                  Stream.of(texts.get(1).split(" ", -1)).map(Integer::valueOf).toList(),
                  Integer.parseInt(texts.get(2))),
          stated ->
              List.of(
                  stated.names,
                  stated.offsets.stream().map(String::valueOf).collect(Collectors.joining(" ")),
                  Integer.toString(stated.size)));

  private RecordedLayout() {}

  /** Adds the layout of some records to the facts; a packed one needs no stating. */
  public static Facts state(Facts facts, PointRecords records) {
    PointLayout layout = records.layout();
    if (layout.equals(PointRecords.packed(records.fields()))) {
      return facts;
    }
    List<Integer> offsets = layout.fields().stream().map(PointField::offset).toList();
    return facts.with(FACT, new Stated(names(records.fields()), offsets, layout.pointStep()));
  }

  private static String names(List<Field> fields) {
    return fields.stream().map(Field::name).collect(Collectors.joining("\n"));
  }

  /** Returns the layout that a schema states, or null if it states none that fits its columns. */
  public static @Nullable PointLayout of(Schema schema) {
    Stated stated = schema.facts().get(FACT);
    if (stated == null
        || !names(schema.fields()).equals(stated.names)
        || stated.offsets.size() != schema.fields().size()) {
      return null;
    }
    try {
      List<PointField> fields = new ArrayList<>();
      for (PointField field : PointRecords.packed(schema).fields()) {
        int offset = stated.offsets.get(fields.size());
        fields.add(new PointField(field.name(), field.type(), offset));
      }
      int size = stated.size;
      return size > Limits.get(Limit.POINT) ? null : new PointLayout(fields, size);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
