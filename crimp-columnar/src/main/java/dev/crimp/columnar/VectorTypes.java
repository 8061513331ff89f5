package dev.crimp.columnar;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.text.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** Column types as Arrow Java's types, and back. */
final class VectorTypes {
  private static final int DECIMAL128_DIGITS = 38;

  private VectorTypes() {}

  /** Returns a field in which all is nullable but the entries and keys of maps. */
  static Field toArrow(String name, ColumnType type, boolean nullable) {
    boolean map = type.valueType() == ValueType.MAP;
    if (Set.copyOf(type.names()).size() < type.names().size()) {
      throw new IllegalArgumentException(
          "Arrow's vectors cannot repeat a name, as " + type + " does");
    }
    List<Field> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(
          toArrow(
              type.valueType() == ValueType.LIST ? "item" : type.names().get(children.size()),
              child,
              !map || !children.isEmpty()));
    }
    return new Field(
        name,
        new FieldType(nullable, toArrow(type), null),
        map
            ? List.of(
                new Field(
                    MapVector.DATA_VECTOR_NAME,
                    FieldType.notNullable(ArrowType.Struct.INSTANCE),
                    children))
            : children);
  }

  /** Returns whether fields have the same types at every depth, and use no dictionary. */
  static boolean match(List<Field> wanted, List<Field> found) {
    boolean same = wanted.size() == found.size();
    for (int i = 0; same && i < wanted.size(); i++) {
      Field field = found.get(i);
      same =
          wanted.get(i).getType().equals(field.getType())
              && field.getDictionary() == null
              && match(wanted.get(i).getChildren(), field.getChildren());
    }
    return same;
  }

  private static ArrowType toArrow(ColumnType type) {
    ValueType kind = type.valueType();
    return switch (kind) {
      case LIST ->
          type.size().isPresent()
              ? new ArrowType.FixedSizeList(type.size().getAsInt())
              : ArrowType.List.INSTANCE;
      case STRUCT -> ArrowType.Struct.INSTANCE;
      case MAP -> new ArrowType.Map(false);
      case I8, I16, I32, I64, U8, U16, U32, U64 ->
          new ArrowType.Int(Byte.SIZE * kind.bytes(), !kind.isUnsigned());
      case F16 -> new ArrowType.FloatingPoint(FloatingPointPrecision.HALF);
      case F32 -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
      case F64 -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case BOOL -> ArrowType.Bool.INSTANCE;
      case DECIMAL ->
          new ArrowType.Decimal(
              type.precision(), type.scale(), type.precision() > DECIMAL128_DIGITS ? 256 : 128);
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case TIME -> new ArrowType.Time(unit(type), type.scale() > 3 ? Long.SIZE : Integer.SIZE);
      case TIMESTAMP ->
          new ArrowType.Timestamp(unit(type), type.zone().isEmpty() ? null : type.zone());
      case TEXT -> ArrowType.Utf8.INSTANCE;
      case BINARY -> ArrowType.Binary.INSTANCE;
    };
  }

  private static TimeUnit unit(ColumnType type) {
    return switch (type.scale()) {
      case 0 -> TimeUnit.SECOND;
      case 1, 2, 3 -> TimeUnit.MILLISECOND;
      case 4, 5, 6 -> TimeUnit.MICROSECOND;
      default -> TimeUnit.NANOSECOND;
    };
  }

  private static int scale(TimeUnit unit) {
    return switch (unit) {
      case SECOND -> 0;
      case MILLISECOND -> 3;
      case MICROSECOND -> 6;
      case NANOSECOND -> 9;
    };
  }

  /** Returns how many of Arrow's units make one of a time or timestamp, and 1 for other types. */
  static long units(ColumnType type) {
    boolean timed = type.valueType() == ValueType.TIME || type.valueType() == ValueType.TIMESTAMP;
    return timed ? (long) Math.pow(10, scale(unit(type)) - type.scale()) : 1;
  }

  static ColumnType fromArrow(ArrowType type) {
    if (type instanceof ArrowType.Int whole) {
      return ColumnType.of(
          ValueType.valueOf((whole.getIsSigned() ? "I" : "U") + whole.getBitWidth()));
    } else if (type instanceof ArrowType.FloatingPoint real) {
      return ColumnType.of(
          switch (real.getPrecision()) {
            case HALF -> ValueType.F16;
            case SINGLE -> ValueType.F32;
            case DOUBLE -> ValueType.F64;
          });
    } else if (type instanceof ArrowType.Decimal decimal) {
      return ColumnType.decimal(decimal.getPrecision(), decimal.getScale());
    } else if (type instanceof ArrowType.Date date) {
      return date.getUnit() == DateUnit.DAY
          ? ColumnType.of(ValueType.DATE)
          : ColumnType.timestamp(3, "");
    } else if (type instanceof ArrowType.Time time) {
      return ColumnType.time(scale(time.getUnit()));
    } else if (type instanceof ArrowType.Timestamp stamp) {
      String zone = stamp.getTimezone();
      return ColumnType.timestamp(scale(stamp.getUnit()), zone == null ? "" : zone);
    }
    return ColumnType.of(
        switch (type.getTypeID()) {
          case Bool -> ValueType.BOOL;
          case Utf8, LargeUtf8, Utf8View -> ValueType.TEXT;
          case Binary, LargeBinary, BinaryView, FixedSizeBinary -> ValueType.BINARY;
          default -> throw new IllegalArgumentException("Crimp has no type for Arrow's " + type);
        });
  }
}
