package dev.crimp.internal.role;

import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the readers of a kind of cloud or voxel file expect its fields.
 *
 * @param up the axis that points up in a voxel file, if the kind has one
 */
public record Convention(DataKind kind, Colouring colouring, @Nullable Role up) {
  /** How a colour is held. */
  public enum Colouring {
    /** It has no colours. */
    NONE,
    /** A field for each channel, at any depth. */
    CHANNELS,
    /** A field of 8 bits for each channel. */
    BYTES,
    /** The same, with no alpha where all is opaque. */
    OPAQUE_BYTES,
    /** A field of 16 bits for each channel, with no alpha where all is opaque. */
    WORDS,
    /** One field, {@code rgb}, or {@code rgba} if anything is translucent. */
    PACKED
  }

  private static final List<Role> AXES = List.of(Role.X, Role.Y, Role.Z);

  public static Convention ofPoints(Colouring colouring) {
    return new Convention(DataKind.POINTS, colouring, null);
  }

  /** Returns whether a table has no coordinates, and starts with three columns with no names. */
  public static boolean hasUnnamedAxes(List<Field> fields) {
    boolean unnamed = fields.size() >= AXES.size();
    for (int axis = 0; unnamed && axis < AXES.size(); axis++) {
      String name = fields.get(axis).name();
      unnamed =
          (name.equals("c" + axis) || name.equals("column" + (axis + 1)))
              && AXES.get(axis).in(fields) == Role.ABSENT;
    }
    return unnamed;
  }

  /** Gives the coordinates and the intensity the names that readers look for, to the letter. */
  public static TableSource withUsualNames(TableSource source) {
    Schema schema = source.schema();
    List<Field> fields = new ArrayList<>(schema.fields());
    boolean unnamed = hasUnnamedAxes(fields);
    for (Role role : List.of(Role.X, Role.Y, Role.Z, Role.INTENSITY)) {
      int column = unnamed && AXES.contains(role) ? AXES.indexOf(role) : role.in(fields);
      Field field = column == Role.ABSENT ? null : fields.get(column);
      if (field != null
          && Scaling.of(schema, field) == null
          && fields.stream().noneMatch(other -> other.name().equals(role.usualName()))) {
        fields.set(column, new Field(role.usualName(), field.type()));
      }
    }
    return fields.equals(schema.fields())
        ? source
        : Sources.withSchema(
            source, new Schema(schema.kind(), fields, Origin.NONE, schema.facts()));
  }
}
