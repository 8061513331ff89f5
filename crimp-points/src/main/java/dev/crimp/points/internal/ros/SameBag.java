package dev.crimp.points.internal.ros;

import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.compare.RoundingErrors;
import dev.crimp.internal.compare.SameValues;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares a bag with its original, and finds the largest errors of its rounded clouds. */
public final class SameBag {
  private record Group(String topic, List<Field> fields, Resolutions resolutions) {}

  private SameBag() {}

  /** Returns the largest errors, if any cloud is rounded, or throws the first difference. */
  public static String check(BagCursor found, BagCursor expected, String name) throws IOException {
    Map<Group, RoundingErrors> errors = new LinkedHashMap<>();
    BagComparison.check(
        found,
        expected,
        name,
        (topic, cloud, original) -> {
          Schema schema = cloud.schema();
          SameValues same =
              new SameValues(schema, original, "a cloud of '" + topic + "' in " + name);
          Pipeline.run(cloud, same, 1);
          if (same.errors().isLossy()) {
            errors.merge(
                new Group(topic, schema.fields(), Resolutions.recorded(schema)),
                same.errors(),
                RoundingErrors::plus);
          }
        });
    StringBuilder text = new StringBuilder();
    errors.forEach(
        (group, largest) -> text.append("; in ").append(group.topic()).append(' ').append(largest));
    return text.toString();
  }
}
