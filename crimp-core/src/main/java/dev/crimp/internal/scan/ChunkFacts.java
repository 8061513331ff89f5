package dev.crimp.internal.scan;

import dev.crimp.ValueType;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Texts;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's entry in the footer, as a caller sees it.
 *
 * @param view of all the file's columns
 * @param places gives the place in the file of each of the caller's columns
 */
record ChunkFacts(Chunk chunk, View view, Offer offer, IntUnaryOperator places)
    implements dev.crimp.table.Chunk {
  @Override
  public long firstRow() {
    return chunk.firstRow();
  }

  @Override
  public int rows() {
    return chunk.rows();
  }

  @Override
  public long offset() {
    return chunk.offset();
  }

  @Override
  public long bytes() {
    return chunk.bytes();
  }

  @Override
  public OptionalInt nulls(int column) {
    int place = places.applyAsInt(column);
    Statistics statistics = offer.statistics(chunk, place);
    // It may be a chunk of numbers, whose count of nulls includes words that read as text here.
    return statistics == null
            || (isText(place) && statistics.bounds() == null && statistics.nulls() > 0)
        ? OptionalInt.empty()
        : OptionalInt.of(statistics.nulls());
  }

  private boolean isText(int place) {
    return view.schema().field(place).type().valueType() == ValueType.TEXT;
  }

  @Override
  public boolean hasNaN(int column) {
    int place = places.applyAsInt(column);
    Statistics statistics = offer.statistics(chunk, place);
    return statistics == null
        ? view.schema().field(place).type().valueType().isFloat()
        : !isText(place) && statistics.hasNaN();
  }

  @Override
  public Optional<dev.crimp.table.Column> bounds(int column) {
    int place = places.applyAsInt(column);
    Statistics statistics = offer.statistics(chunk, place);
    Column bounds = statistics == null ? null : statistics.bounds();
    Scaling scaling = view.scaling(place);
    if (bounds != null && isText(place)) {
      bounds = pastPrefix(bounds);
    } else if (bounds != null && scaling != null && scaling.scale() < 0) {
      bounds =
          Column.of(bounds.type(), 2, new long[] {bounds.values()[1], bounds.values()[0]}, null);
    }
    return bounds == null ? Optional.empty() : Optional.of(view.show(place, bounds));
  }

  /**
   * Raises a greatest text that was cut to above all that start with it, if there is such a text.
   */
  private static @Nullable Column pastPrefix(Column bounds) {
    Texts texts = bounds.texts();
    if (texts.length(1) < Statistics.TEXT_PREFIX) {
      return bounds;
    }
    byte[] bytes = texts.bytes().clone();
    for (int last = texts.size() - 1; last >= texts.start(1); last--) {
      if (++bytes[last] != 0) {
        Texts raised = new Texts(bytes, new int[] {0, texts.start(1), last + 1}, 2);
        return new Column(bounds.type(), bounds.type(), 2, bounds.values(), null, raised, null);
      }
    }
    return null;
  }
}
