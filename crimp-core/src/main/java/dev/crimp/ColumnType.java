package dev.crimp;

import dev.crimp.internal.name.Names;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value type with its parameters. Immutable. A parameter that is out of range throws {@link
 * IllegalArgumentException}.
 */
public final class ColumnType {
  /** The most digits that a decimal holds. */
  private static final int MAX_DIGITS = 76;

  /** The most digits that always fit in 64 bits. */
  private static final int WORD_DIGITS = 18;

  private final ValueType valueType;
  private final int precision;
  private final int scale;
  private final String zone;

  private ColumnType(ValueType valueType, int precision, int scale, String zone) {
    this.valueType = valueType;
    this.precision = precision;
    this.scale = scale;
    this.zone = zone;
  }

  /** Returns the type with no fraction digits and no zone; a decimal has 18 digits. */
  public static ColumnType of(ValueType type) {
    return new ColumnType(type, type == ValueType.DECIMAL ? WORD_DIGITS : 0, 0, "");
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
    String[] parts = text.strip().split("\\s*\\(\\s*", 2);
    List<String> names = Stream.of(ValueType.values()).map(String::valueOf).toList();
    int index = names.indexOf(parts[0].toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "no type is named '" + parts[0] + "'; the nearest is " + nearest(names, parts[0]));
    }
    ValueType type = ValueType.valueOf(names.get(index).toUpperCase(Locale.ROOT));
    if (parts.length == 1 && type != ValueType.DECIMAL) {
      return of(type);
    }
    Matcher given =
        Pattern.compile("(\\d{1,9})\\s*(?:,\\s*([^\\s,()]+)\\s*)?\\)")
            .matcher(parts.length == 1 ? "" : parts[1]);
    if (given.matches()) {
      int first = Integer.parseInt(given.group(1));
      String second = Objects.requireNonNullElse(given.group(2), "");
      if (type == ValueType.DECIMAL && second.matches("\\d{1,9}")) {
        return decimal(first, Integer.parseInt(second));
      } else if (type == ValueType.TIME && second.isEmpty()) {
        return time(first);
      } else if (type == ValueType.TIMESTAMP) {
        return timestamp(first, second);
      }
    }
    ColumnType example =
        switch (type) {
          case DECIMAL -> decimal(9, 2);
          case TIME -> time(3);
          case TIMESTAMP -> timestamp(3, "UTC");
          default -> of(type);
        };
    throw new IllegalArgumentException("'" + text.strip() + "' is not spelled like " + example);
  }

  /** Knows what SQL and pandas call the types, since those names are near in meaning only. */
  private static String nearest(List<String> names, String name) {
    String ours =
        name.toLowerCase(Locale.ROOT)
            .replaceFirst("^(str|string|varchar|char|utf8)$", "text")
            .replaceFirst("^(int|integer|long|bigint)$", "i64")
            .replaceFirst("^(float|double|real|number)$", "f64")
            .replaceFirst("^datetime.*", "timestamp")
            .replaceFirst("^(i)nt|^(u)int|^(f)loat", "$1$2$3");
    return Names.nearest(names, ours).orElseThrow();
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

  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnType that
        && valueType == that.valueType
        && precision == that.precision
        && scale == that.scale
        && zone.equals(that.zone);
  }

  @Override
  public int hashCode() {
    return Objects.hash(valueType, precision, scale, zone);
  }

  /** Returns a form such as {@code i32}, {@code decimal(9,2)} or {@code timestamp(3,UTC)}. */
  @Override
  public String toString() {
    return switch (valueType) {
      case DECIMAL -> valueType + "(" + precision + "," + scale + ")";
      case TIME, TIMESTAMP -> valueType + "(" + scale + (zone.isEmpty() ? "" : "," + zone) + ")";
      default -> valueType.toString();
    };
  }
}
