package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Field;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimeType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** Which Spark type stands for which column type. */
final class Types {
  static final int MICROS = 6;
  static final int NANOS = 9;

  /** A time of day, in a session that has not switched on Spark's TIME type. */
  static final DataType SINCE_MIDNIGHT =
      DataTypes.createDayTimeIntervalType(DayTimeIntervalType.HOUR(), DayTimeIntervalType.SECOND());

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
      case TIME ->
          hasTimeType
              ? new TimeType(Math.min(type.scale(), TimeType.MAX_PRECISION()))
              : SINCE_MIDNIGHT;
      case TIMESTAMP ->
          type.zone().isEmpty() ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
      case TEXT -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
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

  /** Returns the type that a column is written as, or null if there is none. */
  static @Nullable ColumnType fromSpark(DataType type) {
    if (type instanceof StringType) {
      return ColumnType.of(ValueType.TEXT);
    } else if (type instanceof DecimalType decimal) {
      return decimal.scale() < 0 ? null : ColumnType.decimal(decimal.precision(), decimal.scale());
    } else if (type instanceof TimeType time) {
      return ColumnType.time(time.precision());
    } else if (type instanceof TimestampType) {
      return ColumnType.timestamp(MICROS, "UTC");
    } else if (type instanceof TimestampNTZType) {
      return ColumnType.timestamp(MICROS, "");
    }
    ValueType plain = PLAIN.get(type);
    return plain == null ? null : ColumnType.of(plain);
  }

  static boolean isReadable(DataType type) {
    return fromSpark(type) != null || type.equals(SINCE_MIDNIGHT);
  }

  /** Returns whether {@code wide} has every value of {@code narrow}, with no change of scale. */
  static boolean holds(DataType wide, DataType narrow) {
    int rank = INTEGERS.indexOf(narrow);
    if (wide instanceof DecimalType decimal) {
      return narrow instanceof DecimalType other
          ? decimal.scale() == other.scale() && decimal.precision() >= other.precision()
          : rank >= 0 && decimal.scale() == 0 && decimal.precision() >= INTEGER_DIGITS.get(rank);
    } else if (wide instanceof TimeType time) {
      return narrow instanceof TimeType other && time.precision() >= other.precision();
    }
    return wide.equals(narrow)
        || (rank >= 0 && INTEGERS.indexOf(wide) > rank)
        || (wide instanceof DoubleType && narrow instanceof FloatType)
        || (wide instanceof StringType && narrow instanceof StringType);
  }

  /** Returns the units of a finer scale that make one of a coarser. */
  static long ratio(int finer, int coarser) {
    return BigInteger.TEN.pow(finer - coarser).longValueExact();
  }
}
