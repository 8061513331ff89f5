package dev.crimp.tables.internal.npy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shape of a column of lists whose lengths agree at each level. Threads may share it. */
final class ListAxes {
  private static final long UNKNOWN = -1;

  private final Field element;

  /** The rows so far, and then the length at each level. */
  private final long[] shape;

  private ListAxes(Field element, long[] shape) {
    this.element = element;
    this.shape = shape;
  }

  /** Returns null unless the table is one column of lists. */
  static @Nullable ListAxes of(List<Field> fields) {
    if (fields.size() != 1 || fields.get(0).type().valueType() != ValueType.LIST) {
      return null;
    }
    ColumnType type = fields.get(0).type();
    long[] shape = new long[NpyHeader.MAX_AXES];
    int axes = 1;
    for (; type.valueType() == ValueType.LIST && axes < shape.length; axes++) {
      shape[axes] = type.size().isPresent() ? type.size().getAsInt() : UNKNOWN;
      type = type.children().get(0);
    }
    return new ListAxes(new Field(fields.get(0).name(), type), Arrays.copyOf(shape, axes));
  }

  /** Returns the column's name, with the type of what its innermost lists hold. */
  Field element() {
    return element;
  }

  /** Counts some rows, and returns their innermost values. */
  synchronized Column elements(Column lists) {
    shape[0] += lists.rows();
    Column level = lists;
    for (int axis = 1; axis < shape.length; axis++) {
      for (int row = 0; row < level.rows(); row++) {
        long length = level.values()[row];
        if (level.isNull(row)) {
          throw refusal("null lists");
        } else if (shape[axis] != UNKNOWN && shape[axis] != length) {
          throw refusal("lists of " + shape[axis] + " and of " + length + " values");
        }
        shape[axis] = length;
      }
      level = level.children().get(0);
    }
    return level;
  }

  private CrimpException refusal(String what) {
    return new CrimpException(
        "column '" + element.name() + "' has " + what + ", which one array cannot hold");
  }

  synchronized long[] shape() {
    return Arrays.stream(shape).map(length -> Math.max(0, length)).toArray();
  }
}
