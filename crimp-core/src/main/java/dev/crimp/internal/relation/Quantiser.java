package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/** Counts a column's values in whole steps, so that a near prediction leaves a small integer. */
public sealed interface Quantiser permits GridQuantiser, RankQuantiser, FloatQuantiser {
  int GRID = 0;
  int RANKS = 1;
  int FLOATS = 2;

  /** Returns the step of each word, in a new array. */
  long[] of(long[] words, int count);

  /** Returns the step nearest to each real plus {@code constant}. */
  long[] nearest(double[] reals, double constant);

  /** Writes what {@link #restore} needs beyond the steps. */
  default void writeCorrections(long[] words, long[] steps, int count, ByteWriter out) {}

  /** Turns steps into their words, in place. */
  void restore(long[] steps, int count, ByteReader in);

  /** Returns this quantiser for the words of another chunk, or null if it cannot hold them. */
  default @Nullable Quantiser refitted(ColumnType type, long[] words, int count) {
    return this;
  }

  void write(ByteWriter out);

  static Quantiser read(ByteReader in, ColumnType type, int rows) {
    int kind = in.u8();
    if (kind > FLOATS) {
      throw in.damaged("steps of kind " + kind + " are unknown; a later release may read them");
    } else if (!Reals.suits(type) || (kind == FLOATS && !type.valueType().isFloat())) {
      throw in.damaged("steps of kind " + kind + " do not suit a column of " + type);
    }
    return switch (kind) {
      case GRID -> GridQuantiser.read(in, type);
      case RANKS -> RankQuantiser.read(in, type, rows);
      default -> new FloatQuantiser(type.valueType());
    };
  }
}
