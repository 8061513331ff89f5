package dev.crimp.spark.internal;

import dev.crimp.spark.internal.ValueRange.Span;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.types.PhysicalDataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A condition on rows, asked of whole chunks: could any row make it true? */
sealed interface ChunkFilter extends Serializable {
  ChunkFilter ALWAYS = new All(List.of());
  ChunkFilter NEVER = new Any(List.of());

  /** Takes the range of each column by its name in the query's schema. */
  boolean mayMatch(Function<String, ValueRange> ranges);

  record All(List<ChunkFilter> parts) implements ChunkFilter {
    @Override
    public boolean mayMatch(Function<String, ValueRange> ranges) {
      return parts.stream().allMatch(part -> part.mayMatch(ranges));
    }
  }

  record Any(List<ChunkFilter> parts) implements ChunkFilter {
    @Override
    public boolean mayMatch(Function<String, ValueRange> ranges) {
      return parts.stream().anyMatch(part -> part.mayMatch(ranges));
    }
  }

  /** The value is null, or it is not. */
  record Null(String column, boolean isNull) implements ChunkFilter {
    @Override
    public boolean mayMatch(Function<String, ValueRange> ranges) {
      ValueRange range = ranges.apply(column);
      return isNull ? range.nulls() > 0 : !range.spans().isEmpty();
    }
  }

  /**
   * The value compares to a literal in one of the marked ways. The order is Spark's own, in which
   * NaN is greatest and equal to itself, and -0.0 equals 0.0.
   */
  record Compare(StructField column, Object literal, boolean less, boolean equal, boolean greater)
      implements ChunkFilter {
    @Override
    public boolean mayMatch(Function<String, ValueRange> ranges) {
      Comparator<Object> order = PhysicalDataType.apply(column.dataType()).ordering();
      for (Span span : ranges.apply(column.name()).spans()) {
        int low = span.least() == null ? -1 : order.compare(span.least(), literal);
        int high = span.greatest() == null ? 1 : order.compare(span.greatest(), literal);
        if ((less && low < 0) || (greater && high > 0) || (equal && low <= 0 && high >= 0)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Returns the least text above all that start with a prefix, or null if there is none. */
  static @Nullable UTF8String pastPrefix(UTF8String prefix) {
    byte[] bytes = prefix.getBytes().clone();
    for (int last = bytes.length - 1; last >= 0; last--) {
      if (++bytes[last] != 0) {
        return UTF8String.fromBytes(bytes, 0, last + 1);
      }
    }
    return null;
  }
}
