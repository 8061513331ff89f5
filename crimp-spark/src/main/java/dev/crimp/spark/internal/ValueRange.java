package dev.crimp.spark.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one column of one chunk may hold. It may allow more than is there, and never less.
 *
 * @param nulls the most nulls that there may be
 * @param spans where the values that are not null lie; NaN has a span of its own
 * @param exact whether there are just so many nulls, and each end of a span is a value of the chunk
 */
record ValueRange(long nulls, List<Span> spans, boolean exact) {
  /** Values in Spark's own form, from least to greatest. An absent end is open. */
  record Span(@Nullable Object least, @Nullable Object greatest) {
    static final Span ANY = new Span(null, null);
  }
}
