package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.ValueNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A {@code sensor_msgs/PointField}: {@code count} numbers of one type in each point. */
record CloudField(String name, long offset, int datatype, long count) {
  /** A type's place here, plus one, is its code in messages. */
  private static final List<ValueType> TYPES =
      List.of(
          ValueType.I8,
          ValueType.U8,
          ValueType.I16,
          ValueType.U16,
          ValueType.I32,
          ValueType.U32,
          ValueType.F32,
          ValueType.F64,
          ValueType.I64,
          ValueType.U64);

  /** What PCL calls a field that only fills a gap. */
  private static final String PADDING = "_";

  /** How the numbers of a field with several are named. */
  enum Elements {
    /** {@code normal_0}, as the columns of other cloud files are. */
    COLUMNS,
    /** {@code normal[0]}, which {@link #joined} can tell from a name that a user chose. */
    INDEXED;

    String name(String field, int index) {
      return this == COLUMNS ? field + "_" + index : field + "[" + index + "]";
    }
  }

  /** Returns a field of one number for each of a layout's. */
  static List<CloudField> of(PointLayout layout) {
    return layout.fields().stream()
        .map(f -> new CloudField(f.name(), f.offset(), TYPES.indexOf(f.type()) + 1, 1))
        .toList();
  }

  /** Joins the fields that {@link Elements#INDEXED} has split. */
  static List<CloudField> joined(List<CloudField> fields) {
    List<CloudField> joined = new ArrayList<>();
    for (int i = 0; i < fields.size(); ) {
      CloudField first = fields.get(i);
      String stem = first.name.substring(0, Math.max(0, first.name.lastIndexOf('[')));
      int count = 0;
      while (i + count < fields.size()
          && fields.get(i + count).equals(first.element(stem, count))) {
        count++;
      }
      joined.add(count > 1 ? new CloudField(stem, first.offset, first.datatype, count) : first);
      i += Math.max(1, count);
    }
    return joined;
  }

  private CloudField element(String stem, int index) {
    long at = offset + (long) index * type().bytes();
    return new CloudField(Elements.INDEXED.name(stem, index), at, datatype, 1);
  }

  /** Returns the layout with one field for each number, or refuses fields that make none. */
  static PointLayout layout(List<CloudField> fields, long pointStep, Elements elements) {
    Limits.check(
        Limit.COLUMNS, pointStep, "a point's size in bytes, each of which may be a column,");
    Allocation.room(pointStep, Long.BYTES, "a point");
    ValueNames names = new ValueNames();

    List<PointField> numbers = new ArrayList<>();
    BitSet covered = new BitSet();
    for (CloudField field : fields) {
      if (!field.name.equals(PADDING)) {
        field.cover(covered, pointStep);
        names.add(field.name, Math.max(1, field.count));
        field.addTo(numbers, elements);
      }
    }
    return new PointLayout(numbers, (int) pointStep);
  }

  private void cover(BitSet covered, long pointStep) {
    // Some publishers leave the count of a single number at 0.
    long end = offset + Math.max(1, count) * type().bytes();
    if (end > pointStep) {
      throw new CrimpException(
          "field '" + name + "' ends outside a point of " + pointStep + " bytes");
    } else if (!covered.get((int) offset, (int) end).isEmpty()) {
      throw new CrimpException("field '" + name + "' overlaps another field");
    }
    covered.set((int) offset, (int) end);
  }

  private void addTo(List<PointField> numbers, Elements elements) {
    for (int index = 0; index < Math.max(1, count); index++) {
      int at = (int) offset + index * type().bytes();
      numbers.add(new PointField(count > 1 ? elements.name(name, index) : name, type(), at));
    }
  }

  ValueType type() {
    if (datatype < 1 || datatype > TYPES.size()) {
      throw new CrimpException("field '" + name + "' has the unknown datatype " + datatype);
    }
    return TYPES.get(datatype - 1);
  }
}
