package dev.crimp.spark.internal;

import dev.crimp.table.Filter;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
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
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Turns Spark's filters into the library's, over a {@link ChunkView}. Null stands for a condition
 * that is not understood. It rules out nothing, with or without NOT, so NOT is carried down to the
 * comparisons.
 */
final class FilterTranslator {
  /** Before about then, {@code java.sql} values have passed through another calendar. */
  private static final long MILLIS_OF_1901 = Instant.parse("1901-01-01T00:00:00Z").toEpochMilli();

  private final StructType schema;
  private final Map<String, Integer> positions = new HashMap<>();

  /** Takes a filter to a task. Literals are read on the driver, whose time zone they are in. */
  interface Portable extends Serializable {
    Filter get();
  }

  private interface Comparison extends Serializable {
    Filter of(String column, @Nullable Object value);
  }

  FilterTranslator(StructType schema) {
    this.schema = schema;
    for (int i = 0; i < schema.size(); i++) {
      positions.put(QuotingUtils.quoteIfNeeded(schema.apply(i).name()), i);
    }
  }

  @Nullable Portable allOf(List<org.apache.spark.sql.sources.Filter> filters) {
    return translate(filters, true, true);
  }

  private @Nullable Portable translate(
      List<org.apache.spark.sql.sources.Filter> filters, boolean all, boolean truth) {
    List<Portable> parts = new ArrayList<>();
    for (var filter : filters) {
      Portable part = translate(filter, truth);
      if (part != null) {
        parts.add(part);
      } else if (!all) {
        return null;
      }
    }
    return parts.isEmpty()
        ? null
        : () ->
            parts.stream().map(Portable::get).reduce(all ? Filter::and : Filter::or).orElseThrow();
  }

  /** Returns the test for rows that make the filter true, or else for those that make it false. */
  private @Nullable Portable translate(org.apache.spark.sql.sources.Filter filter, boolean truth) {
    if (filter instanceof Not not) {
      return translate(not.child(), !truth);
    } else if (filter instanceof And and) {
      return translate(List.of(and.left(), and.right()), truth, truth);
    } else if (filter instanceof Or or) {
      return translate(List.of(or.left(), or.right()), !truth, truth);
    }
    String[] names = filter.references();
    Integer position = names.length == 1 ? positions.get(names[0]) : null;
    Portable leaf =
        position == null
            ? null
            : leaf(filter, position.toString(), schema.apply(position).dataType());
    return leaf == null || truth ? leaf : () -> Filter.not(leaf.get());
  }

  private static @Nullable Portable leaf(
      org.apache.spark.sql.sources.Filter filter, String column, DataType type) {
    if (filter instanceof IsNull
        || (filter instanceof EqualNullSafe test && test.value() == null)) {
      return () -> Filter.isNull(column);
    } else if (filter instanceof IsNotNull) {
      return () -> Filter.not(Filter.isNull(column));
    } else if (filter instanceof EqualTo test) {
      return compare(column, type, test.value(), Filter::equal);
    } else if (filter instanceof LessThan test) {
      return compare(column, type, test.value(), Filter::less);
    } else if (filter instanceof LessThanOrEqual test) {
      return compare(column, type, test.value(), Filter::lessOrEqual);
    } else if (filter instanceof GreaterThan test) {
      return compare(column, type, test.value(), Filter::greater);
    } else if (filter instanceof GreaterThanOrEqual test) {
      return compare(column, type, test.value(), Filter::greaterOrEqual);
    } else if (filter instanceof EqualNullSafe test) {
      return compare(
          column,
          type,
          test.value(),
          (name, value) -> Filter.equal(name, value).and(Filter.not(Filter.isNull(name))));
    } else if (filter instanceof StringStartsWith test) {
      return compare(column, type, test.value(), FilterTranslator::startsWith);
    } else if (filter instanceof In test) {
      List<@Nullable Object> values = new ArrayList<>();
      for (Object value : test.values()) {
        Object literal = value == null ? null : literal(type, value);
        if (value != null && literal == null) {
          return null;
        }
        values.add(literal);
      }
      return () -> Filter.in(column, values);
    }
    return null;
  }

  private static Filter startsWith(String column, @Nullable Object prefix) {
    byte[] least = (byte[]) Objects.requireNonNull(prefix);
    Filter from = Filter.greaterOrEqual(column, least);
    if (least.length == 0) {
      return from;
    }
    byte[] past = Arrays.copyOf(least, least.length);
    past[past.length - 1]++; // No byte of UTF-8 is 0xFF.
    return from.and(Filter.less(column, past));
  }

  private static @Nullable Portable compare(
      String column, DataType type, @Nullable Object value, Comparison comparison) {
    Object literal = value == null ? null : literal(type, value);
    return literal == null ? null : () -> comparison.of(column, literal);
  }

  /** Returns null if Spark's Java object for a literal may not be what the query compares. */
  private static @Nullable Object literal(DataType type, Object value) {
    if (Types.nesting(type) != null) {
      return null;
    } else if (value instanceof String text) {
      // The bounds are in byte order, and bytes that are no UTF-8 have been replaced by now.
      boolean exact = DataTypes.StringType.equals(type) && text.indexOf('\uFFFD') < 0;
      return exact ? ChunkView.value(UTF8String.fromString(text)) : null;
    } else if ((value instanceof java.sql.Timestamp time && time.getTime() < MILLIS_OF_1901)
        || (value instanceof java.sql.Date date && date.getTime() < MILLIS_OF_1901)) {
      return null;
    }
    Object own = CatalystTypeConverters.createToCatalystConverter(type).apply(value);
    return own == null ? null : ChunkView.value(own);
  }
}
