package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Java's objects as the values of a column, and back. */
final class Cells {
  private static final int NANO_DIGITS = 9;
  private static final long DAY_SECONDS = 86_400;

  /** No type has this many digits on either side of the point. */
  private static final int MAX_DIGITS = 1000;

  private Cells() {}

  static void require(boolean suits, ColumnType type, String wanted) {
    if (!suits) {
      throw new CrimpException("a column of " + type + " cannot be read as " + wanted);
    }
  }

  static void checkCopy(Column column, int bytes, String wanted, int from, int count) {
    ValueType type = column.type().valueType();
    require(isCounted(type) && type.bytes() <= bytes, column.type(), wanted);
    Objects.checkFromIndexSize(from, count, column.rows());
  }

  /** Returns whether values of this type are whole counts of some unit. */
  static boolean isCounted(ValueType type) {
    return !type.isFloat() && type.bytes() > 0;
  }

  static long power(int digits) {
    long power = 1;
    for (int i = 0; i < digits; i++) {
      power *= 10;
    }
    return power;
  }

  /** Returns the value of a row that is not null. */
  static @Nullable Object box(Column column, int row) {
    ColumnType type = column.type();
    return switch (type.valueType()) {
      case I8, I16, I32, I64, U8, U16, U32 -> column.getLong(row);
      case U64 -> new BigInteger(Long.toUnsignedString(column.getLong(row)));
      case F16, F32 -> column.getFloat(row);
      case F64 -> column.getDouble(row);
      case BOOL -> column.getBoolean(row);
      case DECIMAL -> column.getDecimal(row);
      case DATE, TIME, TIMESTAMP -> temporal(type, column.getLong(row));
      case TEXT -> column.getString(row);
      case BINARY -> column.getBytes(row);
      case LIST, STRUCT, MAP -> Children.box(column, row);
    };
  }

  private static Object temporal(ColumnType type, long count) {
    long perSecond = power(type.scale());
    long seconds = Math.floorDiv(count, perSecond);
    int nanos = (int) (Math.floorMod(count, perSecond) * power(NANO_DIGITS - type.scale()));
    try {
      if (type.valueType() == ValueType.DATE) {
        return LocalDate.ofEpochDay(count);
      } else if (type.valueType() == ValueType.TIME) {
        return LocalTime.ofSecondOfDay(seconds).withNano(nanos);
      }
      return type.zone().isEmpty()
          ? LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC)
          : Instant.ofEpochSecond(seconds, nanos);
    } catch (DateTimeException e) {
      throw new CrimpException("java.time cannot hold the " + type + " " + count);
    }
  }

  /** Returns what {@link Column#getLong} gives for a value. */
  static long count(ColumnType type, Object value) {
    ValueType kind = type.valueType();
    if (isWhole(value)) {
      long count = ((Number) value).longValue();
      if (kind == ValueType.U64 && count < 0) {
        throw misfit(type, value);
      }
      return checked(type, count);
    } else if (value instanceof Boolean truth && kind == ValueType.BOOL) {
      return truth ? 1 : 0;
    } else if (value instanceof LocalDate date && kind == ValueType.DATE) {
      return checked(type, date.toEpochDay());
    } else if (value instanceof LocalTime time && kind == ValueType.TIME) {
      return units(type, time.toSecondOfDay(), time.get(ChronoField.NANO_OF_SECOND), value);
    } else if (value instanceof Number number && kind.isInteger()) {
      BigInteger whole = scaled(type, number).unscaledValue();
      boolean unsigned = kind == ValueType.U64;
      if (whole.bitLength() > (unsigned ? 64 : 63) || (unsigned && whole.signum() < 0)) {
        throw misfit(type, value);
      }
      return checked(type, whole.longValue());
    }
    Instant instant =
        type.zone().isEmpty()
            ? (value instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : null)
            : instant(value);
    if (instant == null || kind != ValueType.TIMESTAMP) {
      throw misfit(type, value);
    }
    return units(type, instant.getEpochSecond(), instant.getNano(), value);
  }

  static @Nullable Instant instant(Object value) {
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    }
    return value instanceof Instant instant ? instant : null;
  }

  private static boolean isWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private static long units(ColumnType type, long seconds, int nanos, Object value) {
    long step = power(NANO_DIGITS - type.scale());
    if (nanos % step != 0) {
      throw new IllegalArgumentException(
          value + " has more digits than " + type + " holds; truncate it first");
    }
    try {
      // The least count lies inside a second whose start does not fit.
      long borrow = seconds < 0 ? 1 : 0;
      long perSecond = power(type.scale());
      return Math.addExact(
          Math.multiplyExact(seconds + borrow, perSecond), nanos / step - borrow * perSecond);
    } catch (ArithmeticException e) {
      throw misfit(type, value);
    }
  }

  private static long checked(ColumnType type, long count) {
    long greatest = greatest(type);
    if (count > greatest || count < least(type, greatest)) {
      throw misfit(type, count);
    }
    return count;
  }

  /** Returns the greatest count of a type; any 64 bits are a {@code u64}. */
  static long greatest(ColumnType type) {
    ValueType kind = type.valueType();
    return switch (kind) {
      case BOOL -> 1;
      case TIME -> DAY_SECONDS * power(type.scale());
      case DECIMAL -> type.precision() > 18 ? Long.MAX_VALUE : power(type.precision()) - 1;
      case U8, U16, U32 -> (1L << (8 * kind.bytes())) - 1;
      default -> Long.MAX_VALUE >> (Long.SIZE - 8 * kind.bytes());
    };
  }

  static long least(ColumnType type, long greatest) {
    return switch (type.valueType()) {
      case BOOL, TIME, U8, U16, U32 -> 0;
      case DECIMAL -> greatest == Long.MAX_VALUE ? Long.MIN_VALUE : -greatest;
      default -> ~greatest;
    };
  }

  /** Returns a number with just the scale of a decimal type. */
  static BigDecimal decimal(ColumnType type, Object value) {
    BigDecimal exact = value instanceof Number number ? scaled(type, number) : null;
    if (exact == null || exact.precision() > type.precision()) {
      throw misfit(type, value);
    }
    return exact;
  }

  private static BigDecimal scaled(ColumnType type, Number number) {
    try {
      return exact(number).setScale(type.scale());
    } catch (ArithmeticException | IllegalArgumentException e) {
      throw misfit(type, number);
    }
  }

  /** Returns a finite number. A float that is not whole counts as the digits that it prints as. */
  static BigDecimal exact(Number number) {
    boolean isFloat = number instanceof Double || number instanceof Float;
    BigDecimal exact =
        isFloat && number.doubleValue() == Math.rint(number.doubleValue())
            ? new BigDecimal(number.doubleValue())
            : number instanceof BigDecimal given ? given : new BigDecimal(number.toString());
    if (Math.abs((long) exact.scale()) > MAX_DIGITS || exact.precision() > MAX_DIGITS) {
      throw new IllegalArgumentException("a number may have at most " + MAX_DIGITS + " digits");
    }
    return exact;
  }

  static byte[] bytes(ColumnType type, Object value) {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof CharSequence text && type.valueType() == ValueType.TEXT) {
      return utf8(text.toString());
    }
    throw misfit(type, value);
  }

  static byte[] utf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        throw new IllegalArgumentException("UTF-8 cannot hold half of a surrogate pair");
      }
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static IllegalArgumentException misfit(ColumnType type, Object value) {
    return new IllegalArgumentException(
        type + " cannot hold the " + value.getClass().getSimpleName() + " " + value);
  }
}
