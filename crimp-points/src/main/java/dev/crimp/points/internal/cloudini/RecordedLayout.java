package dev.crimp.points.internal.cloudini;

import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a stream puts its fields in a point, kept as properties of a table that has no origin. */
public final class RecordedLayout {

  private static final String NAMES = "record.names";
  private static final String OFFSETS = "record.offsets";
  private static final String SIZE = "record.size";

  private RecordedLayout() {}

  /** Returns the properties that state a layout; a packed one needs none. */
  public static Map<String, String> properties(PointRecords records) {
    PointLayout layout = records.layout();
    if (layout.equals(PointRecords.packed(records.fields()))) {
      return Map.of();
    }
    String offsets =
        layout.fields().stream()
            .map(field -> Integer.toString(field.offset()))
            .collect(Collectors.joining(" "));
    String size = Integer.toString(layout.pointStep());
    return Map.of(NAMES, names(records.fields()), OFFSETS, offsets, SIZE, size);
  }

  private static String names(List<Field> fields) {
    return fields.stream().map(Field::name).collect(Collectors.joining("\n"));
  }

  /** Returns the layout that a schema states, or null if it states none that fits its columns. */
  public static @Nullable PointLayout of(Schema schema) {
    Map<String, String> properties = schema.properties();
    String[] offsets = properties.getOrDefault(OFFSETS, "").split(" ", -1);
    if (!names(schema.fields()).equals(properties.get(NAMES))
        || offsets.length != schema.fields().size()) {
      return null;
    }
    try {
      List<PointField> fields = new ArrayList<>();
      for (PointField field : PointRecords.packed(schema).fields()) {
        int offset = Integer.parseInt(offsets[fields.size()]);
        fields.add(new PointField(field.name(), field.type(), offset));
      }
      int size = Integer.parseInt(properties.getOrDefault(SIZE, ""));
      return size > Limits.get(Limit.POINT) ? null : new PointLayout(fields, size);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
