package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Uneven steps: places in the rising list of a column's distinct values. */
public final class RankQuantiser implements Quantiser {
  private final Domain domain;
  private final long[] entries;

  /** The real halfway between each entry and the next. */
  private final double[] borders;

  RankQuantiser(ColumnType type, long[] entries) {
    domain = Domain.of(type.valueType());
    this.entries = entries;
    double[] reals = Reals.of(Column.of(type, entries.length, entries, null));
    borders = new double[entries.length - 1];
    for (int i = 0; i < borders.length; i++) {
      borders[i] = (reals[i] + reals[i + 1]) / 2;
    }
  }

  /** Returns the ranks of some words, or null if more than {@code limit} are distinct. */
  public static @Nullable RankQuantiser find(ColumnType type, long[] words, int count, int limit) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      Dictionary distinct = Dictionary.build(words, count, limit / 4, limit, scratch);
      if (distinct == null) {
        return null;
      }
      Dictionary.Order order = distinct.sorted(Domain.of(type.valueType()), scratch);
      return new RankQuantiser(type, Arrays.copyOf(order.entries(), order.size()));
    } finally {
      scratch.release(mark);
    }
  }

  @Override
  public @Nullable Quantiser refitted(ColumnType type, long[] words, int count) {
    return find(type, words, count, Math.min(count, 2 * entries.length + 16));
  }

  int size() {
    return entries.length;
  }

  /** A word that is no entry gets the step of the entry below it. */
  @Override
  public long[] of(long[] words, int count) {
    long[] steps = new long[count];
    // Few words are distinct, so each slot keeps the last search that it was asked for.
    int bits = Math.max(1, Math.min(Log2.bitLength(entries.length) + 3, Log2.bitLength(count) - 1));
    int[] ranks = new int[1 << bits];
    for (int i = 0; i < count; i++) {
      long word = words[i];
      int slot = (int) (((word ^ (word >>> 32)) * 0x9E3779B97F4A7C15L) >>> -bits);
      if (entries[ranks[slot]] != word) {
        ranks[slot] = search(word);
      }
      steps[i] = ranks[slot];
    }
    return steps;
  }

  private int search(long word) {
    long key = domain.ordered(word);
    int low = 0;
    for (int size = entries.length; size > 1; size -= size >>> 1) {
      int middle = low + (size >>> 1);
      low = domain.ordered(entries[middle]) <= key ? middle : low;
    }
    return low;
  }

  @Override
  public long[] nearest(double[] reals, double constant) {
    long[] steps = new long[reals.length];
    for (int i = 0; i < steps.length; i++) {
      double real = reals[i] + constant;
      int low = 0;
      for (int size = entries.length; size > 1; size -= size >>> 1) {
        int middle = low + (size >>> 1);
        low = borders[middle - 1] <= real ? middle : low;
      }
      steps[i] = low;
    }
    return steps;
  }

  @Override
  public void restore(long[] steps, int count, ByteReader in) {
    for (int i = 0; i < count; i++) {
      if (steps[i] < 0 || steps[i] >= entries.length) {
        throw in.damaged("a row has a rank that its column does not list");
      }
      steps[i] = entries[(int) steps[i]];
    }
  }

  @Override
  public void write(ByteWriter out) {
    out.u8(RANKS);
    out.varint(entries.length);
    Sequence.write(entries, entries.length, domain, Mode.SMALL, out);
  }

  static RankQuantiser read(ByteReader in, ColumnType type, int rows) {
    int size = in.count("the count of ranks", rows);
    if (size == 0) {
      throw in.damaged("a list of ranks is empty");
    }
    return new RankQuantiser(type, Sequence.parse(in, size).toArray());
  }
}
