package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.table.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.types.VarcharType;
import org.jspecify.annotations.Nullable;

/** Which Spark type stands for which column type. */
final class Types {
  static final int MICROS = 6;
  static final int NANOS = 9;

  private static final Map<DataType, ValueType> PLAIN =
      Map.of(
          DataTypes.BooleanType, ValueType.BOOL,
          DataTypes.ByteType, ValueType.I8,
          DataTypes.ShortType, ValueType.I16,
          DataTypes.IntegerType, ValueType.I32,
          DataTypes.LongType, ValueType.I64,
          DataTypes.FloatType, ValueType.F32,
          DataTypes.DoubleType, ValueType.F64,
          DataTypes.DateType, ValueType.DATE,
          DataTypes.BinaryType, ValueType.BINARY);

  private static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** The digits of the longest value of each of {@link #INTEGERS}. */
  private static final List<Integer> INTEGER_DIGITS = List.of(3, 5, 10, 19);

  private Types() {}

  /** Returns the type that a column has if no schema is given. All that lies in it may be null. */
  static DataType toSpark(Field field, ParquetTimes times, Settings settings) {
    ColumnType type = field.type();
    Names names = new Names(type.names(), settings);
    List<StructField> children = new ArrayList<>();
    for (int i = 0; i < type.children().size(); i++) {
      children.add(
          DataTypes.createStructField(
              names.get(i), toSpark(child(field, i), times.child(i), settings), true));
    }
    return switch (type.valueType()) {
      case LIST -> DataTypes.createArrayType(children.get(0).dataType());
      case MAP -> DataTypes.createMapType(children.get(0).dataType(), children.get(1).dataType());
      case STRUCT -> DataTypes.createStructType(children);
      default -> times.int96() ? DataTypes.TimestampType : toSpark(field, settings.hasTimeType());
    };
  }

  /** Returns what lies in a nested column, under the name of its path. */
  static Field child(Field field, int index) {
    ColumnType type = field.type();
    return Field.of(field.name() + "." + type.names().get(index), type.children().get(index));
  }

  /** Returns the types in an array, a map or a struct, and none for any other type. */
  static List<DataType> children(DataType type) {
    if (type instanceof ArrayType array) {
      return List.of(array.elementType());
    } else if (type instanceof MapType map) {
      return List.of(map.keyType(), map.valueType());
    }
    return type instanceof StructType struct
        ? Stream.of(struct.fields()).map(StructField::dataType).toList()
        : List.of();
  }

  /** Returns whether a type is an array, a map or a struct, as its kind of value; else null. */
  static @Nullable ValueType nesting(DataType type) {
    if (type instanceof ArrayType) {
      return ValueType.LIST;
    } else if (type instanceof MapType) {
      return ValueType.MAP;
    }
    return type instanceof StructType ? ValueType.STRUCT : null;
  }

  /** Takes a column that is not nested. */
  static DataType toSpark(Field field, boolean hasTimeType) {
    ColumnType type = field.type();
    return switch (type.valueType()) {
      case BOOL -> DataTypes.BooleanType;
      case I8 -> DataTypes.ByteType;
      case I16, U8 -> DataTypes.ShortType;
      case I32, U16 -> DataTypes.IntegerType;
      case I64, U32 -> DataTypes.LongType;
      case U64 -> DataTypes.createDecimalType(20, 0);
      case F16, F32 -> DataTypes.FloatType;
      case F64 -> DataTypes.DoubleType;
      case DECIMAL -> decimal(field);
      case DATE -> DataTypes.DateType;
      case TIME -> hasTimeType ? TimeOfDay.of(type.scale()) : TimeOfDay.SINCE_MIDNIGHT;
      case TIMESTAMP ->
          type.zone().isEmpty() ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
      case TEXT -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
      case LIST, STRUCT, MAP -> throw new IllegalArgumentException(type + " is nested");
    };
  }

  private static DataType decimal(Field field) {
    int digits = Math.max(field.type().precision(), field.type().scale());
    if (digits > DecimalType.MAX_PRECISION()) {
      throw new CrimpException(
          "column \""
              + field.name()
              + "\" is "
              + field.type()
              + ", and Spark's decimals have at most "
              + DecimalType.MAX_PRECISION()
              + " digits; give a schema that leaves it out");
    }
    return DataTypes.createDecimalType(digits, field.type().scale());
  }

  /** Returns the type that a column is written as. */
  static ColumnType toWritten(StructField column) {
    ColumnType type = fromSpark(column.dataType());
    if (type == null) {
      throw new IllegalArgumentException(
          "crimp cannot write the column `"
              + column.name()
              + "` of the type "
              + column.dataType().sql());
    }
    return type;
  }

  private static @Nullable ColumnType fromSpark(DataType type) {
    if (nesting(type) != null) {
      return fromNested(type);
    }
    // In Spark 3.5, CHAR and VARCHAR are no kinds of STRING.
    if (type instanceof StringType || type instanceof CharType || type instanceof VarcharType) {
      return ColumnType.of(ValueType.TEXT);
    } else if (type instanceof DecimalType decimal) {
      return decimal.scale() < 0 ? null : ColumnType.decimal(decimal.precision(), decimal.scale());
    } else if (TimeOfDay.is(type)) {
      return ColumnType.time(TimeOfDay.precision(type));
    } else if (type instanceof TimestampType) {
      return ColumnType.timestamp(MICROS, "UTC");
    } else if (type instanceof TimestampNTZType) {
      return ColumnType.timestamp(MICROS, "");
    }
    ValueType plain = PLAIN.get(type);
    return plain == null ? null : ColumnType.of(plain);
  }

  private static @Nullable ColumnType fromNested(DataType type) {
    List<ColumnType> children = new ArrayList<>();
    for (DataType child : children(type)) {
      ColumnType own = fromSpark(child);
      if (own == null) {
        return null;
      }
      children.add(own);
    }
    if (type instanceof StructType struct) {
      return ColumnType.struct(List.of(struct.fieldNames()), children);
    }
    return type instanceof MapType
        ? ColumnType.map(children.get(0), children.get(1))
        : ColumnType.list(children.get(0));
  }

  static boolean isReadable(DataType type) {
    if (nesting(type) != null) {
      return children(type).stream().allMatch(Types::isReadable);
    }
    return fromSpark(type) != null || type.equals(TimeOfDay.SINCE_MIDNIGHT);
  }

  /** Returns whether a column of the type {@code narrow} may be read as {@code wide}. */
  static boolean holds(DataType wide, DataType narrow) {
    return wide.equals(common(wide, narrow));
  }

  /**
   * Returns the narrowest type that both may be read as, or null. Only DOUBLE may round, as it does
   * in a cast.
   */
  static @Nullable DataType common(DataType a, DataType b) {
    DecimalType left = asDecimal(a);
    DecimalType right = asDecimal(b);
    if (a.equals(b) || (a instanceof StringType && b instanceof StringType)) {
      return a;
    } else if (INTEGERS.contains(a) && INTEGERS.contains(b)) {
      return INTEGERS.indexOf(a) > INTEGERS.indexOf(b) ? a : b;
    } else if (left != null && right != null) {
      int scale = Math.max(left.scale(), right.scale());
      int digits =
          scale + Math.max(left.precision() - left.scale(), right.precision() - right.scale());
      return digits > DecimalType.MAX_PRECISION()
          ? null
          : DataTypes.createDecimalType(digits, scale);
    } else if (a instanceof NumericType && b instanceof NumericType) {
      return DataTypes.DoubleType;
    } else if (TimeOfDay.is(a) && TimeOfDay.is(b)) {
      return TimeOfDay.precision(a) > TimeOfDay.precision(b) ? a : b;
    }
    return null;
  }

  private static @Nullable DecimalType asDecimal(DataType type) {
    int rank = INTEGERS.indexOf(type);
    if (rank >= 0) {
      return DataTypes.createDecimalType(INTEGER_DIGITS.get(rank), 0);
    }
    return type instanceof DecimalType decimal ? decimal : null;
  }

  /** Returns the units of a finer scale that make one of a coarser. */
  static long ratio(int finer, int coarser) {
    long ratio = 1;
    for (int scale = coarser; scale < finer; scale++) {
      ratio *= 10;
    }
    return ratio;
  }
}
