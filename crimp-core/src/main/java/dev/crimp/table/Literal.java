package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value that a filter compares a column with.
 *
 * @param place where it starts in the filter's text, or -1
 */
record Literal(@Nullable Object value, int place) {
  private static final Pattern TIMESTAMP =
      Pattern.compile("([+-]?\\d{4,9}-\\d\\d-\\d\\d)(?:[Tt ]([\\d:.]+) ?([Zz]|[+-][\\d:]+)?)?");
  private static final BigDecimal DAY_SECONDS = BigDecimal.valueOf(86_400);
  private static final BigDecimal HALF = new BigDecimal("0.5");

  static Literal of(@Nullable Object value, int place) {
    if (value == null
        || value instanceof Double
        || value instanceof Float
        || value instanceof Boolean
        || value instanceof String
        || value instanceof LocalDate
        || value instanceof LocalTime
        || value instanceof LocalDateTime) {
      return new Literal(value, place);
    } else if (value instanceof Number number) {
      return new Literal(Cells.exact(number), place);
    } else if (value instanceof byte[] bytes) {
      return new Literal(bytes.clone(), place);
    }
    Instant instant = Cells.instant(value);
    if (instant == null) {
      throw Condition.fault(place, "no column compares with a " + value.getClass().getName());
    }
    return new Literal(instant, place);
  }

  /** Returns what a text means as a value of a type, or null if it is none. */
  static @Nullable Object read(String text, ValueType type) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    try {
      return switch (type) {
        case TEXT, BINARY -> Cells.utf8(text);
        case BOOL -> word.matches("true|false") ? Boolean.valueOf(word) : null;
        case TIME -> LocalTime.parse(word);
        case DATE, TIMESTAMP -> moment(text.strip());
        default -> number(word);
      };
    } catch (DateTimeException | IllegalArgumentException e) {
      return null;
    }
  }

  private static Object number(String word) {
    return switch (word) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Cells.exact(new BigDecimal(word));
    };
  }

  private static @Nullable Object moment(String text) {
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    LocalDate date = LocalDate.parse(parts.group(1));
    if (parts.group(2) == null) {
      return date;
    }
    LocalDateTime local = date.atTime(LocalTime.parse(parts.group(2)));
    return parts.group(3) == null
        ? local
        : local.toInstant(ZoneOffset.of(parts.group(3).toUpperCase(Locale.ROOT)));
  }

  /** Returns the way to compare a field's values with this one. */
  Order against(Field field) {
    if (value == null) {
      return Order.always(0);
    }
    ColumnType type = field.type();
    Object typed = value instanceof String text ? read(text, type.valueType()) : value;
    Order order = typed == null ? null : order(type, typed);
    if (order == null) {
      throw Condition.fault(
          place,
          "column '" + field.name() + "' is " + type + " and cannot be compared with " + this);
    }
    return order;
  }

  private static @Nullable Order order(ColumnType type, Object value) {
    return switch (type.valueType()) {
      case TEXT, BINARY -> value instanceof byte[] bytes ? Order.ofBytes(bytes) : null;
      case BOOL ->
          value instanceof Boolean truth
              ? Order.ofCount(type, truth ? BigDecimal.ONE : BigDecimal.ZERO)
              : null;
      case TIME ->
          value instanceof LocalTime time
              ? Order.ofCount(type, BigDecimal.valueOf(time.toNanoOfDay(), 9 - type.scale()))
              : null;
      case DATE, TIMESTAMP -> ofMoment(type, value);
      case LIST, STRUCT, MAP -> null;
      default -> value instanceof Number number ? ofNumber(type, number) : null;
    };
  }

  private static Order ofNumber(ColumnType type, Number number) {
    ValueType kind = type.valueType();
    if (kind == ValueType.F16 && !(number instanceof Double)) {
      double half = Column.of(type, new Object[] {number}).getDouble(0);
      return Order.ofFloat(Double.isFinite(half) ? half : number.doubleValue());
    } else if (kind.isFloat() && number instanceof BigDecimal) {
      // Parsed, since BigDecimal's own conversions round twice on some JDKs.
      float single = Float.parseFloat(number.toString());
      return Order.ofFloat(
          kind == ValueType.F32 && Float.isFinite(single)
              ? single
              : Double.parseDouble(number.toString()));
    } else if (kind.isFloat()) {
      return Order.ofFloat(number.doubleValue());
    } else if (!(number instanceof BigDecimal) && !Double.isFinite(number.doubleValue())) {
      return Order.always(number.doubleValue() < 0 ? Order.GREATER : Order.LESS);
    }
    return Order.ofCount(type, Cells.exact(number).movePointRight(type.scale()));
  }

  private static @Nullable Order ofMoment(ColumnType type, Object value) {
    Instant instant;
    if (value instanceof LocalDate date) {
      instant = date.atStartOfDay().toInstant(ZoneOffset.UTC);
    } else if (value instanceof LocalDateTime local) {
      instant = local.toInstant(ZoneOffset.UTC);
    } else if (value instanceof Instant given && !type.zone().isEmpty()) {
      instant = given;
    } else {
      return null;
    }
    BigDecimal seconds =
        BigDecimal.valueOf(instant.getEpochSecond()).add(BigDecimal.valueOf(instant.getNano(), 9));
    if (type.valueType() == ValueType.TIMESTAMP) {
      return Order.ofCount(type, seconds.movePointRight(type.scale()));
    }
    // Dates cannot tell one moment inside a day from another.
    BigDecimal days = seconds.divide(DAY_SECONDS, 0, RoundingMode.FLOOR);
    return Order.ofCount(
        type, days.multiply(DAY_SECONDS).compareTo(seconds) == 0 ? days : days.add(HALF));
  }

  @Override
  public String toString() {
    if (value instanceof byte[] bytes) {
      return "x'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    String quoted = "'" + value.toString().replace("'", "''") + "'";
    if (value instanceof String) {
      return quoted;
    }
    return (value instanceof LocalDate
            ? "date "
            : value instanceof LocalTime ? "time " : "timestamp ")
        + quoted;
  }
}
