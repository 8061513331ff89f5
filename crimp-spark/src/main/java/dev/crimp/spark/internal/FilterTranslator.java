package dev.crimp.spark.internal;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringStartsWith;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Turns Spark's filters into a {@link ChunkFilter}. NOT is carried down to the comparisons, since a
 * chunk in which a condition may be true may also hold rows for which it is false or null. Whatever
 * is not understood rules out nothing, with or without NOT.
 */
final class FilterTranslator {
  /** Before about then, {@code java.sql} values have passed through another calendar. */
  private static final long MILLIS_OF_1901 = Instant.parse("1901-01-01T00:00:00Z").toEpochMilli();

  private final Map<String, StructField> columns = new HashMap<>();

  FilterTranslator(StructType schema) {
    for (StructField field : schema.fields()) {
      columns.put(QuotingUtils.quoteIfNeeded(field.name()), field);
    }
  }

  boolean canSkip(Filter filter) {
    return !translate(filter, true).equals(ChunkFilter.ALWAYS);
  }

  ChunkFilter allOf(List<Filter> filters) {
    return join(true, filters.stream().map(filter -> translate(filter, true)).toList());
  }

  /** Returns the test for rows that make the filter true, or else for those that make it false. */
  private ChunkFilter translate(Filter filter, boolean truth) {
    if (filter instanceof Not not) {
      return translate(not.child(), !truth);
    } else if (filter instanceof And and) {
      return join(truth, List.of(translate(and.left(), truth), translate(and.right(), truth)));
    } else if (filter instanceof Or or) {
      return join(!truth, List.of(translate(or.left(), truth), translate(or.right(), truth)));
    }
    String[] names = filter.references();
    StructField column = names.length == 1 ? columns.get(names[0]) : null;
    return column == null ? ChunkFilter.ALWAYS : translate(filter, column, truth);
  }

  private static ChunkFilter translate(Filter filter, StructField column, boolean truth) {
    if (filter instanceof IsNull || filter instanceof IsNotNull) {
      return new ChunkFilter.Null(column.name(), (filter instanceof IsNull) == truth);
    } else if (filter instanceof EqualTo test) {
      return compare(column, test.value(), !truth, truth, !truth);
    } else if (filter instanceof LessThan test) {
      return compare(column, test.value(), truth, !truth, !truth);
    } else if (filter instanceof LessThanOrEqual test) {
      return compare(column, test.value(), truth, truth, !truth);
    } else if (filter instanceof GreaterThan test) {
      return compare(column, test.value(), !truth, !truth, truth);
    } else if (filter instanceof GreaterThanOrEqual test) {
      return compare(column, test.value(), !truth, truth, truth);
    } else if (filter instanceof In test) {
      return join(
          !truth,
          Arrays.stream(test.values())
              .map(value -> compare(column, value, !truth, truth, !truth))
              .toList());
    } else if (filter instanceof EqualNullSafe test) {
      return nullSafe(column, test.value(), truth);
    } else if (filter instanceof StringStartsWith test) {
      return startsWith(column, test.value(), truth);
    }
    return ChunkFilter.ALWAYS;
  }

  private static ChunkFilter nullSafe(StructField column, @Nullable Object value, boolean truth) {
    if (value == null) {
      return new ChunkFilter.Null(column.name(), truth);
    }
    ChunkFilter values = compare(column, value, !truth, truth, !truth);
    return truth ? values : join(false, List.of(values, new ChunkFilter.Null(column.name(), true)));
  }

  private static ChunkFilter startsWith(StructField column, String prefix, boolean truth) {
    UTF8String past = ChunkFilter.pastPrefix(UTF8String.fromString(prefix));
    if (past == null || !isExact(column, prefix)) {
      return ChunkFilter.ALWAYS;
    }
    return join(
        truth,
        List.of(
            compare(column, prefix, !truth, truth, truth),
            new ChunkFilter.Compare(column, past, truth, !truth, !truth)));
  }

  private static ChunkFilter compare(
      StructField column, @Nullable Object value, boolean less, boolean equal, boolean greater) {
    if (value == null) {
      return ChunkFilter.NEVER;
    } else if (!isExact(column, value)) {
      return ChunkFilter.ALWAYS;
    }
    Object literal =
        CatalystTypeConverters.createToCatalystConverter(column.dataType()).apply(value);
    return literal == null
        ? ChunkFilter.ALWAYS
        : new ChunkFilter.Compare(column, literal, less, equal, greater);
  }

  /** Spark hands over a literal as a Java object, which is not always what the query compares. */
  private static boolean isExact(StructField column, Object value) {
    if (value instanceof String text) {
      // The bounds are in byte order, and bytes that are no UTF-8 have been replaced by now.
      return DataTypes.StringType.equals(column.dataType()) && text.indexOf('\uFFFD') < 0;
    } else if (value instanceof java.sql.Timestamp time) {
      return time.getTime() >= MILLIS_OF_1901;
    }
    return !(value instanceof java.sql.Date date) || date.getTime() >= MILLIS_OF_1901;
  }

  private static ChunkFilter join(boolean all, List<ChunkFilter> parts) {
    if (!all) {
      return parts.contains(ChunkFilter.ALWAYS) ? ChunkFilter.ALWAYS : new ChunkFilter.Any(parts);
    }
    return new ChunkFilter.All(
        parts.stream().filter(part -> !part.equals(ChunkFilter.ALWAYS)).toList());
  }
}
