package dev.crimp.columnar.internal.parquet;

import dev.crimp.internal.bytes.Half;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.parquet.format.Statistics;
import org.jspecify.annotations.Nullable;

/** The statistics of a chunk, with which a reader skips row groups. */
final class Bounds {
  private Bounds() {}

  /** Takes the rows that are not null. Bounds are left out wherever they would not be exact. */
  static Statistics of(Leaf leaf, int rows, Column present) {
    Statistics statistics = new Statistics().setNull_count(rows - present.rows());
    var found = dev.crimp.internal.column.Statistics.of(present, present.values(), present.rows());
    if (leaf.type().valueType().isFloat()) {
      statistics.setNan_count(found.hasNaN() ? nans(present) : 0);
    }
    Column bounds = found.bounds();
    if (bounds == null || found.hasNaN() || !ElementReader.isOrdered(leaf.element())) {
      return statistics;
    }
    if (leaf.type().valueType().isFloat()) {
      bounds = withBothZeros(bounds);
    }
    byte[] least = plain(leaf, Slices.rows(bounds, 0, 1));
    byte[] greatest = plain(leaf, Slices.rows(bounds, 1, 2));
    return least == null || greatest == null
        ? statistics
        : statistics
            .setMin_value(least)
            .setMax_value(greatest)
            .setIs_min_value_exact(true)
            .setIs_max_value_exact(true);
  }

  private static long nans(Column floats) {
    int bytes = floats.type().valueType().bytes();
    return Arrays.stream(floats.values(), 0, floats.rows())
        .map(word -> bytes == 2 ? Half.widen((int) word & 0xFFFF) : word)
        .filter(word -> Double.isNaN(Values.toDouble(word, bytes < Long.BYTES)))
        .count();
  }

  /** Parquet wants a least zero negative and a greatest one positive. */
  private static Column withBothZeros(Column bounds) {
    long minusZero = -1L << (Byte.SIZE * bounds.type().valueType().bytes() - 1);
    long[] values = bounds.values();
    long[] range = {values[0] == 0 ? minusZero : values[0], values[1] == minusZero ? 0 : values[1]};
    return Column.of(bounds.type(), 2, range, null);
  }

  private static byte @Nullable [] plain(Leaf leaf, Column value) {
    long word = value.values()[0];
    if (Texts.holds(value.type())) {
      Texts texts = value.texts();
      return texts.length((int) word) < dev.crimp.internal.column.Statistics.TEXT_PREFIX
          ? Arrays.copyOfRange(texts.bytes(), texts.start((int) word), texts.start((int) word + 1))
          : null;
    }
    return switch (leaf.physical()) {
      case BOOLEAN -> new byte[] {(byte) word};
      case BYTE_ARRAY -> BigInteger.valueOf(word).toByteArray();
      default -> leaf.toPlain(value);
    };
  }
}
