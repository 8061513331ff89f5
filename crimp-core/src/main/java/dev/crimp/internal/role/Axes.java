package dev.crimp.internal.role;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of a cloud's coordinates. */
public record Axes(int x, int y, int z) {
  /** Finds them by name, in either letter case; returns null if one is missing. */
  public static @Nullable Axes of(List<Field> fields) {
    Axes axes = new Axes(Role.X.in(fields), Role.Y.in(fields), Role.Z.in(fields));
    return (axes.x | axes.y | axes.z) < 0 ? null : axes;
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
