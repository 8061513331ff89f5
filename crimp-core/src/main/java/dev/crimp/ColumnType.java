package dev.crimp;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * A value type with its parameters. Immutable. A parameter that is out of range throws {@link
 * IllegalArgumentException}.
 */
public final class ColumnType {
  /** The most digits that a decimal holds. */
  private static final int MAX_DIGITS = 76;

  /** The most digits that always fit in 64 bits. */
  private static final int WORD_DIGITS = 18;

  static final int MAX_DEPTH = 1000;
  private static final int MAX_NODES = 1 << 20;

  private final ValueType valueType;
  private final int precision;
  private final int scale;
  private final String zone;
  private final List<String> names;
  private final List<ColumnType> children;
  private final int size;
  private final int depth;
  private final int nodes;

  private ColumnType(ValueType valueType, int precision, int scale, String zone) {
    this.valueType = valueType;
    this.precision = precision;
    this.scale = scale;
    this.zone = zone;
    names = List.of();
    children = List.of();
    size = -1;
    depth = 0;
    nodes = 1;
  }

  private ColumnType(ValueType valueType, List<String> names, List<ColumnType> children, int size) {
    this.valueType = valueType;
    precision = 0;
    scale = 0;
    zone = "";
    this.names = List.copyOf(names);
    this.children = List.copyOf(children);
    this.size = size;
    int deepest = 0;
    long below = 0;
    for (ColumnType child : children) {
      deepest = Math.max(deepest, child.depth);
      below += child.nodes;
    }
    depth = deepest + 1;
    nodes = (int) Math.min(Integer.MAX_VALUE, below + 1);
    check("the depth of nesting", depth, 1, MAX_DEPTH);
    check("the count of nested types", nodes, 1, MAX_NODES);
  }

  /**
   * Returns the type with no fraction digits and no zone. A decimal has 18 digits, a struct has no
   * fields, and a list or a map holds text.
   */
  public static ColumnType of(ValueType type) {
    return switch (type) {
      case LIST -> list(of(ValueType.TEXT));
      case STRUCT -> struct(List.of(), List.of());
      case MAP -> map(of(ValueType.TEXT), of(ValueType.TEXT));
      default -> new ColumnType(type, type == ValueType.DECIMAL ? WORD_DIGITS : 0, 0, "");
    };
  }

  /** Returns a list of any length. Types nest at most 1,000 deep, with nulls at every level. */
  public static ColumnType list(ColumnType element) {
    return new ColumnType(ValueType.LIST, List.of("element"), List.of(element), -1);
  }

  /** Returns a list that always has this many elements, unless it is null. */
  public static ColumnType list(ColumnType element, int size) {
    check("the size of a list", size, 0, Integer.MAX_VALUE);
    return new ColumnType(ValueType.LIST, List.of("element"), List.of(element), size);
  }

  /** Returns a struct with a field for each name. Names may be empty and may repeat. */
  public static ColumnType struct(List<String> names, List<ColumnType> types) {
    check("the count of types", types.size(), names.size(), names.size());
    return new ColumnType(ValueType.STRUCT, names, types, -1);
  }

  /** Returns a map. */
  public static ColumnType map(ColumnType key, ColumnType value) {
    return new ColumnType(ValueType.MAP, List.of("key", "value"), List.of(key, value), -1);
  }

  /** Returns a decimal of 1 to 76 digits, 0 to 76 of which follow the point. */
  public static ColumnType decimal(int precision, int scale) {
    check("precision", precision, 1, MAX_DIGITS);
    check("scale", scale, 0, MAX_DIGITS);
    return new ColumnType(ValueType.DECIMAL, precision, scale, "");
  }

  /** Returns a time of day whose seconds have 0 to 9 fraction digits. */
  public static ColumnType time(int scale) {
    check("scale", scale, 0, 9);
    return new ColumnType(ValueType.TIME, 0, scale, "");
  }

  /**
   * Returns a timestamp whose seconds have 0 to 9 fraction digits. With a zone, values are instants
   * counted in UTC; with the empty string, they are local times.
   */
  public static ColumnType timestamp(int scale, String zone) {
    check("scale", scale, 0, 9);
    return new ColumnType(ValueType.TIMESTAMP, 0, scale, zone);
  }

  /**
   * Returns the type that {@link #toString} spells so, in any letter case. A time or timestamp with
   * no brackets has whole seconds.
   *
   * @throws IllegalArgumentException with the nearest name, if this is no type
   */
  public static ColumnType parse(String text) {
    return TypeParser.parse(text);
  }

  private static void check(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " " + value + " is outside " + least + " to " + most);
    }
  }

  /** Returns the kind of value. */
  public ValueType valueType() {
    return valueType;
  }

  /** Returns the most digits of a decimal, and 0 for other types. */
  public int precision() {
    return precision;
  }

  /** Returns the fraction digits of a decimal, time or timestamp, and 0 for other types. */
  public int scale() {
    return scale;
  }

  /** Returns the zone of a timestamp, or the empty string if there is none. */
  public String zone() {
    return zone;
  }

  /** Returns a list's element, a struct's fields, or a map's key and value; else none. */
  public List<ColumnType> children() {
    return children;
  }

  /** Returns a name for each of the {@link #children}. */
  public List<String> names() {
    return names;
  }

  /** Returns the size of a list whose size is fixed. */
  public OptionalInt size() {
    return size < 0 ? OptionalInt.empty() : OptionalInt.of(size);
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof ColumnType that
            && valueType == that.valueType
            && precision == that.precision
            && scale == that.scale
            && zone.equals(that.zone)
            && size == that.size
            && names.equals(that.names)
            && children.equals(that.children));
  }

  @Override
  public int hashCode() {
    return Objects.hash(valueType, precision, scale, zone, names, nodes);
  }

  /**
   * Returns a form such as {@code i32}, {@code decimal(9,2)}, {@code timestamp(3,UTC)}, {@code
   * list(f32,3)}, {@code map(text,i64)} or {@code struct(id i64,"full name" text)}.
   */
  @Override
  public String toString() {
    return switch (valueType) {
      case DECIMAL -> valueType + "(" + precision + "," + scale + ")";
      case TIME, TIMESTAMP -> valueType + "(" + scale + (zone.isEmpty() ? "" : "," + zone) + ")";
      case LIST, STRUCT, MAP -> spellNested();
      default -> valueType.toString();
    };
  }

  private String spellNested() {
    StringBuilder out = new StringBuilder();
    append(this, out);
    return out.toString();
  }

  private static void append(ColumnType type, StringBuilder out) {
    if (!type.valueType().isNested()) {
      out.append(type);
      return;
    }
    out.append(type.valueType()).append('(');
    for (int i = 0; i < type.children().size(); i++) {
      out.append(i == 0 ? "" : ",");
      if (type.valueType() == ValueType.STRUCT) {
        String name = type.names().get(i);
        out.append(isWord(name) ? name : '"' + name.replace("\"", "\"\"") + '"').append(' ');
      }
      append(type.children().get(i), out);
    }
    out.append(type.size().isPresent() ? "," + type.size().getAsInt() : "").append(')');
  }

  private static boolean isWord(String name) {
    boolean word = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      word &=
          next == '_'
              || (next >= '0' && next <= '9')
              || ((next | ' ') >= 'a' && (next | ' ') <= 'z');
    }
    return word;
  }
}
