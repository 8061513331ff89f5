package dev.crimp.spark.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one column of one chunk may hold. It may allow more than is there, and never less.
 *
 * @param spans where the values that are not null lie; NaN has a span of its own
 */
record ValueRange(boolean hasNull, List<Span> spans) {
  static final ValueRange ONLY_NULLS = new ValueRange(true, List.of());

  /** Values in Spark's own form, from least to greatest. An absent end is open. */
  record Span(@Nullable Object least, @Nullable Object greatest) {
    static final Span ANY = new Span(null, null);
  }
}
