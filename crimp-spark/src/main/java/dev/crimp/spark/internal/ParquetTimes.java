package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.columnar.internal.table.ParquetOrigin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import org.apache.spark.sql.catalyst.util.RebaseDateTime;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * How Spark takes a column of the Parquet file that a table came from. An INT96 is an instant, and
 * some files count days in the Julian calendar before 1582 and by other offsets before 1900.
 *
 * @param legacyZone the writer's time zone, if the column is in that legacy calendar
 * @param children those of a nested column, or none if all are plain
 */
record ParquetTimes(boolean int96, @Nullable String legacyZone, List<ParquetTimes> children) {
  static final ParquetTimes PLAIN = new ParquetTimes(false, null, List.of());

  static ParquetTimes of(ParquetOrigin origin, int node, ColumnType type, Settings settings) {
    List<ParquetTimes> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(of(origin, origin.child(node, children.size()), child, settings));
    }
    boolean int96 = origin.isInt96(node);
    RebaseDateTime.RebaseSpec spec =
        int96
            ? DataSourceUtils.int96RebaseSpec(
                origin::metadata, settings.int96RebaseMode().toUpperCase(Locale.ROOT))
            : DataSourceUtils.datetimeRebaseSpec(
                origin::metadata, settings.dateRebaseMode().toUpperCase(Locale.ROOT));
    return new ParquetTimes(
        int96, spec.mode().toString().equals("LEGACY") ? spec.timeZone() : null, children);
  }

  ParquetTimes child(int index) {
    return children.isEmpty() ? PLAIN : children.get(index);
  }

  /** Returns what brings days or microseconds into today's calendar, or null if they are in it. */
  @Nullable LongUnaryOperator rebase(DataType type) {
    String zone = legacyZone;
    if (zone != null && type instanceof DateType) {
      return days -> RebaseDateTime.rebaseJulianToGregorianDays(Math.toIntExact(days));
    }
    return zone != null && type instanceof TimestampType
        ? micros -> RebaseDateTime.rebaseJulianToGregorianMicros(zone, micros)
        : null;
  }

  /** Returns whether a value is from before the two calendars agree, where order is not kept. */
  static boolean isOld(DataType type, long value) {
    return value
        < (type instanceof DateType
            ? RebaseDateTime.lastSwitchJulianDay()
            : RebaseDateTime.lastSwitchJulianTs());
  }
}
