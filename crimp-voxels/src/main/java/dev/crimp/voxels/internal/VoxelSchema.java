package dev.crimp.voxels.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Colour;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.voxels.Attribute;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Which columns of a table hold the coordinates and lanes of a model.
 *
 * @param columns the column of x, y, z and each lane; {@link #OPAQUE} for an alpha with no column
 */
public record VoxelSchema(Layout layout, List<Integer> columns) {
  static final int AXES = 3;
  static final int OPAQUE = -1;

  /** Holds {@code name:type:cardinality:modifiers} for each definition, between commas. */
  private static final Fact<Layout> LAYOUT =
      Fact.single("attributes", VoxelSchema::checked, VoxelSchema::print);

  private static final List<String> AXIS_NAMES = List.of("x", "y", "z");
  private static final List<String> CHANNEL_NAMES = List.of("a", "r", "g", "b");

  /** Returns the schema of a model's table. The two usual layouts need no property. */
  public static Schema describe(Layout layout, Origin origin) {
    boolean usual =
        layout.definitions().equals(Layout.COLORED.definitions())
            || layout.definitions().equals(Layout.BARE.definitions());
    return new Schema(
        DataKind.VOXELS,
        fields(layout),
        origin,
        usual ? Facts.NONE : Facts.NONE.with(LAYOUT, layout));
  }

  private static List<Field> fields(Layout layout) {
    List<Field> fields = new ArrayList<>();
    for (String axis : AXIS_NAMES) {
      fields.add(new Field(axis, ColumnType.of(ValueType.I32)));
    }
    for (Layout.Lane lane : layout.lanes()) {
      String name = lane.attribute().name();
      if (lane.offset() - lane.element() == layout.colorOffset()
          && Layout.isColor(lane.attribute())) {
        name = CHANNEL_NAMES.get(lane.element());
      } else if (lane.attribute().cardinality() > 1) {
        name += "_" + lane.element();
      }
      fields.add(new Field(name, ColumnType.of(lane.type())));
    }
    return fields;
  }

  private static String print(Layout layout) {
    StringJoiner text = new StringJoiner(",");
    for (Attribute attribute : layout.definitions()) {
      String name = URLEncoder.encode(attribute.name(), UTF_8);
      text.add(
          name
              + ":"
              + attribute.type()
              + ":"
              + attribute.cardinality()
              + ":"
              + attribute.modifiers());
    }
    return text.toString();
  }

  private static Layout parse(String text) {
    List<Attribute> definitions = new ArrayList<>();
    for (String definition : text.split(",", -1)) {
      String[] parts = definition.split(":", -1);
      if (parts.length != 4) {
        throw new IllegalArgumentException("a definition does not have four parts");
      }
      definitions.add(
          new Attribute(
              URLDecoder.decode(parts[0], UTF_8),
              ValueType.valueOf(parts[1].toUpperCase(Locale.ROOT)),
              Integer.parseInt(parts[2]),
              Integer.parseInt(parts[3])));
    }
    return Layout.of(definitions);
  }

  /**
   * Follows the recorded definitions while the table still has their columns, or else the names.
   */
  public static VoxelSchema of(Schema schema) {
    try {
      Layout layout = schema.kind() == DataKind.VOXELS ? schema.facts().get(LAYOUT) : null;
      if (layout != null && fields(layout).equals(schema.fields())) {
        return new VoxelSchema(layout, IntStream.range(0, schema.fields().size()).boxed().toList());
      }
      return byNames(schema.fields());
    } catch (IllegalArgumentException e) {
      throw invalid(e);
    }
  }

  /** Columns cannot be read without their layout, so one that makes no sense is refused. */
  private static Layout checked(String text) {
    try {
      return parse(text);
    } catch (IllegalArgumentException e) {
      throw invalid(e);
    }
  }

  private static CrimpException invalid(IllegalArgumentException e) {
    return new CrimpException("the table's voxel attributes are not valid: " + e.getMessage());
  }

  private static VoxelSchema byNames(List<Field> fields) {
    List<Integer> columns = new ArrayList<>();
    for (Role axis : List.of(Role.X, Role.Y, Role.Z)) {
      if (axis.in(fields) == Role.ABSENT) {
        throw new CrimpException(
            "voxels need columns x, y and z, and there is no '" + axis.usualName() + "'");
      }
      columns.add(axis.in(fields));
    }
    List<Attribute> attributes = new ArrayList<>();
    Colour colour = Colour.of(fields);
    if (colour != null && isHeld(colour, fields)) {
      attributes.add(Attribute.COLOR);
      columns.add(colour.hasAlpha() ? colour.columns().get(Colour.ALPHA) : OPAQUE);
      columns.addAll(colour.columns().subList(0, Colour.ALPHA));
    }
    List<Integer> taken = List.copyOf(columns);
    for (int column = 0; column < fields.size(); column++) {
      if (!taken.contains(column)) {
        attributes.add(attribute(fields.get(column)));
        columns.add(column);
      }
    }
    return new VoxelSchema(Layout.of(attributes), columns);
  }

  /** Under a model's own names, any type of number has 8 bits. Other colours stay attributes. */
  private static boolean isHeld(Colour colour, List<Field> fields) {
    String red = fields.get(colour.columns().get(0)).name();
    return !colour.packed()
        && (colour.isBytes(fields) || red.equalsIgnoreCase(CHANNEL_NAMES.get(1)));
  }

  private static Attribute attribute(Field field) {
    ValueType type = field.type().valueType();
    try {
      return new Attribute(field.name(), type == ValueType.DECIMAL ? ValueType.F64 : type, 1);
    } catch (IllegalArgumentException e) {
      throw new CrimpException("column '" + field.name() + "': " + e.getMessage());
    }
  }
}
