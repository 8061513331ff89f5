package dev.crimp.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;

/** Spark's TIME type, which is found by name because it exists only from Spark 4.1 on. */
final class TimeOfDay {
  /** What stands for it where it is missing or switched off. */
  static final DataType SINCE_MIDNIGHT =
      DataTypes.createDayTimeIntervalType(DayTimeIntervalType.HOUR(), DayTimeIntervalType.SECOND());

  private static final List<DataType> BY_PRECISION = find();

  private TimeOfDay() {}

  private static List<DataType> find() {
    try {
      Class<?> time = Class.forName(DataType.class.getPackageName() + ".TimeType");
      int finest = (Integer) time.getMethod("MAX_PRECISION").invoke(null);
      List<DataType> types = new ArrayList<>();
      while (types.size() <= finest) {
        types.add((DataType) time.getConstructor(int.class).newInstance(types.size()));
      }
      return List.copyOf(types);
    } catch (ReflectiveOperationException e) {
      return List.of();
    }
  }

  /** Returns the type that comes nearest to so many digits after the second. */
  static DataType of(int scale) {
    return BY_PRECISION.isEmpty()
        ? SINCE_MIDNIGHT
        : BY_PRECISION.get(Math.min(scale, BY_PRECISION.size() - 1));
  }

  /** Returns a TIME's digits after the second, or -1 for any other type. */
  static int precision(DataType type) {
    return BY_PRECISION.indexOf(type);
  }

  static boolean is(DataType type) {
    return precision(type) >= 0;
  }
}
