package dev.crimp.points;

import java.util.List;

/**
 * The fields of a point's record. Bytes that no field covers are padding. Immutable.
 *
 * @param pointStep the size of a record in bytes
 */
public record PointLayout(List<PointField> fields, int pointStep) {
  /** Throws {@link IllegalArgumentException} unless every field lies inside the record. */
  public PointLayout {
    fields = List.copyOf(fields);
    if (pointStep < 0) {
      throw new IllegalArgumentException("a point cannot take " + pointStep + " bytes");
    }
    for (PointField field : fields) {
      if (field.offset() > pointStep - field.type().bytes()) {
        throw new IllegalArgumentException(
            "field " + field.name() + " ends outside a point of " + pointStep + " bytes");
      }
    }
  }
}
