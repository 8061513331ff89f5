package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.util.Locale;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Reads the type of a column from its schema element; the mirror of {@link ElementWriter}. */
final class ElementReader {
  static final String UTC = "UTC";
  static final int INT96_BYTES = 12;
  static final int NANOS = 9;

  private static final int MOST_DIGITS = 76;

  private ElementReader() {}

  /**
   * Returns the type of a leaf, or null if no column holds it. An annotation of a later version of
   * the format is passed over.
   */
  static @Nullable ColumnType type(SchemaElement element) {
    if (!element.isSetType()) {
      return null;
    }
    ColumnType type = isKnown(element.logicalType) ? logical(element) : converted(element);
    return type != null && suits(type, element) ? type : null;
  }

  /** Returns whether an annotation is there, and is one that Thrift's structures hold. */
  static boolean isKnown(@Nullable LogicalType logical) {
    return logical != null
        && logical.isSet()
        && !(logical.isSetTIME() && !logical.getTIME().unit.isSet())
        && !(logical.isSetTIMESTAMP() && !logical.getTIMESTAMP().unit.isSet());
  }

  /** Returns whether the format orders a leaf's values as its column's type does. */
  static boolean isOrdered(SchemaElement element) {
    LogicalType logical = element.logicalType;
    return element.type != Type.INT96
        && element.converted_type != ConvertedType.INTERVAL
        && (logical == null
            || (isKnown(logical) && !logical.isSetGEOMETRY() && !logical.isSetGEOGRAPHY()));
  }

  /** Names a type that {@link #type} does not give. */
  static String typeName(SchemaElement element) {
    if (!element.isSetType()) {
      return "struct of no fields";
    }
    String name = element.isSetConverted_type() ? element.converted_type.name() : "";
    name = isKnown(element.logicalType) ? element.logicalType.getSetField().name() : name;
    name += name.equals("DECIMAL") ? "(" + element.precision + "," + element.scale + ")" : "";
    return (name + " in " + element.type).toLowerCase(Locale.ROOT).strip();
  }

  private static @Nullable ColumnType logical(SchemaElement element) {
    LogicalType logical = element.logicalType;
    return switch (logical.getSetField()) {
      case STRING, ENUM, JSON -> ColumnType.of(ValueType.TEXT);
      case BSON, UUID, GEOMETRY, GEOGRAPHY -> ColumnType.of(ValueType.BINARY);
      case UNKNOWN -> physical(element.type);
      case FLOAT16 -> ColumnType.of(ValueType.F16);
      case DATE -> ColumnType.of(ValueType.DATE);
      case DECIMAL -> decimal(logical.getDECIMAL().precision, logical.getDECIMAL().scale);
      case INTEGER -> integer(logical.getINTEGER().isSigned, logical.getINTEGER().bitWidth);
      case TIME -> ColumnType.time(scale(logical.getTIME().unit));
      case TIMESTAMP ->
          ColumnType.timestamp(
              scale(logical.getTIMESTAMP().unit),
              logical.getTIMESTAMP().isAdjustedToUTC ? UTC : "");
      default -> null;
    };
  }

  private static @Nullable ColumnType converted(SchemaElement element) {
    ConvertedType converted = element.converted_type;
    if (converted == null) {
      return physical(element.type);
    }
    return switch (converted) {
      case UTF8, ENUM, JSON -> ColumnType.of(ValueType.TEXT);
      case BSON, INTERVAL -> ColumnType.of(ValueType.BINARY);
      case DATE -> ColumnType.of(ValueType.DATE);
      case DECIMAL -> decimal(element.precision, element.scale);
      case TIME_MILLIS -> ColumnType.time(3);
      case TIME_MICROS -> ColumnType.time(6);
      case TIMESTAMP_MILLIS -> ColumnType.timestamp(3, UTC);
      case TIMESTAMP_MICROS -> ColumnType.timestamp(6, UTC);
      case INT_8, INT_16, INT_32, INT_64 ->
          integer(true, Integer.parseInt(converted.name().substring("INT_".length())));
      case UINT_8, UINT_16, UINT_32, UINT_64 ->
          integer(false, Integer.parseInt(converted.name().substring("UINT_".length())));
      default -> null;
    };
  }

  private static ColumnType physical(Type type) {
    return switch (type) {
      case BOOLEAN -> ColumnType.of(ValueType.BOOL);
      case INT32 -> ColumnType.of(ValueType.I32);
      case INT64 -> ColumnType.of(ValueType.I64);
      case INT96 -> ColumnType.timestamp(NANOS, "");
      case FLOAT -> ColumnType.of(ValueType.F32);
      case DOUBLE -> ColumnType.of(ValueType.F64);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> ColumnType.of(ValueType.BINARY);
    };
  }

  private static ColumnType integer(boolean signed, int bits) {
    return ColumnType.of(ValueType.valueOf((signed ? "I" : "U") + bits));
  }

  private static @Nullable ColumnType decimal(int precision, int scale) {
    return precision < 1 || scale < 0 || Math.max(precision, scale) > MOST_DIGITS
        ? null
        : ColumnType.decimal(precision, scale);
  }

  private static int scale(TimeUnit unit) {
    return switch (unit.getSetField()) {
      case MILLIS -> 3;
      case MICROS -> 6;
      case NANOS -> NANOS;
    };
  }

  /** Returns whether the element's physical type can stand for such values. */
  private static boolean suits(ColumnType type, SchemaElement element) {
    Type physical = element.type;
    boolean fixed = physical == Type.FIXED_LEN_BYTE_ARRAY && element.type_length > 0;
    boolean bytes = fixed || physical == Type.BYTE_ARRAY;
    boolean integer = physical == Type.INT32 || physical == Type.INT64;
    return switch (type.valueType()) {
      case TEXT, BINARY -> bytes;
      case DECIMAL -> bytes || integer;
      case F16 -> fixed && element.type_length == 2;
      case BOOL, F32, F64 -> true;
      case TIMESTAMP -> physical == Type.INT64 || physical == Type.INT96;
      default -> integer;
    };
  }
}
