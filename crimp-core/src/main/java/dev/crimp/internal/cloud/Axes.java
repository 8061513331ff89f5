package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of a cloud's coordinates. */
public record Axes(int x, int y, int z) {
  /** Finds them by name, in either letter case; returns null if one is missing. */
  public static @Nullable Axes of(List<Field> fields) {
    Axes axes = new Axes(named(fields, "x"), named(fields, "y"), named(fields, "z"));
    return (axes.x | axes.y | axes.z) < 0 ? null : axes;
  }

  /** Returns the first column with one of these names, or -1. */
  static int named(List<Field> fields, String... names) {
    for (String name : names) {
      for (int column = 0; column < fields.size(); column++) {
        if (fields.get(column).name().equalsIgnoreCase(name)) {
          return column;
        }
      }
    }
    return -1;
  }

  /** Returns whether a field holds the bytes of a colour, whatever type it claims. */
  public static boolean isPackedColour(Field field) {
    return field.type().valueType().bytes() == Integer.BYTES
        && (field.name().equalsIgnoreCase("rgb") || field.name().equalsIgnoreCase("rgba"));
  }

  /** Returns the axes of a cloud, or refuses a table that is none. */
  public static Axes require(Schema schema) {
    Axes axes = of(schema.fields());
    if (axes == null) {
      throw new CrimpException("it has no fields x, y and z, so it is no point cloud");
    }
    return axes;
  }

  /** Returns the column of axis 0, 1 or 2. */
  public int column(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public boolean contains(int column) {
    return column == x || column == y || column == z;
  }
}
