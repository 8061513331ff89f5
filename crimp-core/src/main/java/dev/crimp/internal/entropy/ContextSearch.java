package dev.crimp.internal.entropy;

import static dev.crimp.internal.entropy.Contexts.BLOCK;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Finds the {@link Contexts} that save most, by counting symbols in a sample of blocks. */
final class ContextSearch {
  private static final int SAMPLED_BLOCKS = 16;
  private static final int BUCKETS = Contexts.MAX_TABLES;
  private static final int MIN_COUNT = 512;
  private static final int MAX_SYMBOLS = 400;
  private static final byte[] NO_HINTS = new byte[0];

  /** Several tables crowd the cache, so they must save this share of all the bits. */
  private static final double WORTH = 0.01;

  private static final int BITS_PER_WEIGHT = 9;

  /**
   * How much better a table seems, for each of its symbols, on the sample that it was fitted to.
   */
  private static final double OVERFIT_BITS = 0.72;

  private final int[] symbols;
  private final byte[] hints;
  private final int count;
  private final int size;
  private final int blocks;
  private final int length;
  private final int[] sums;
  private final int[] uses = new int[Contexts.SUMS];
  private final int[] joint;
  private Contexts best;
  private double bestSaving;

  private ContextSearch(Bins bins, int[] symbols, byte[] hints, int count, Scratch scratch) {
    this.symbols = symbols;
    this.hints = hints;
    this.count = count;
    size = bins.size();
    blocks = Math.max(1, Math.min(count / BLOCK, Math.max(SAMPLED_BLOCKS, count / BLOCK / 8)));
    length = Math.min(BLOCK, count);
    sums = scratch.ints(blocks * BLOCK);
    joint = scratch.ints((BUCKETS + 2) * size);
    best = Contexts.none(size);
    bestSaving = bins.bits() * WORTH;
  }

  /** Searches; {@code hints} is empty if there are none. */
  static Contexts find(Bins bins, int[] symbols, byte[] hints, int count, Scratch scratch) {
    if (count < MIN_COUNT || bins.size() == 1 || bins.size() > MAX_SYMBOLS) {
      return Contexts.none(bins.size());
    }
    int mark = scratch.mark();
    ContextSearch search = new ContextSearch(bins, symbols, hints, count, scratch);
    int[] surprise = surprise(bins);
    if (hints.length > 0) {
      search.tryHinted(new int[bins.size()], 0);
      search.tryHinted(surprise, 1);
      search.tryHinted(surprise, 3);
    }
    double reached = search.tryRounded(surprise, 1);
    if (reached > search.bestSaving / 2 && search.tryRounded(surprise, 2) < reached) {
      search.tryRounded(surprise, 0);
    }
    int[] ranks = ranks(bins, count);
    if (search.tryRounded(ranks, 0) > search.bestSaving / 2) {
      search.tryRounded(ranks, 1);
    }
    scratch.release(mark);
    return search.best;
  }

  /** Levels that grow with the cost of a value in the bin: calm stretches stay calm. */
  private static int[] surprise(Bins bins) {
    float[] bits = new float[bins.size()];
    float least = Float.MAX_VALUE;
    for (int bin = 0; bin < bits.length; bin++) {
      bits[bin] = bins.offsetBits(bin) - Log2.of((float) bins.counts()[bin]);
      least = Math.min(least, bits[bin]);
    }
    int[] levels = new int[bits.length];
    for (int bin = 0; bin < bits.length; bin++) {
      levels[bin] = Math.min(Contexts.MAX_LEVEL, Math.round(5 * (bits[bin] - least)));
    }
    return levels;
  }

  /** Levels that grow with the value: what came last says what comes next. */
  private static int[] ranks(Bins bins, int count) {
    int[] levels = new int[bins.size()];
    long before = 0;
    for (int bin = 0; bin < levels.length; bin++) {
      long quantile = (before + bins.counts()[bin] / 2) * 48 / count;
      levels[bin] = (int) quantile + bin * 16 / levels.length;
      before += bins.counts()[bin];
    }
    return levels;
  }

  private void tryHinted(int[] levels, int memory) {
    Cut cut = cut(levels, memory, hints);
    keep(new Contexts(levels, memory, cut.thresholds, new int[0]), cut.saving);
  }

  /**
   * Cuts the exact mean into tables, then measures what is left of the saving once the mean is
   * rounded to their centres. Returns that.
   */
  private double tryRounded(int[] levels, int memory) {
    Cut cut = cut(levels, memory, NO_HINTS);
    if (cut.saving <= bestSaving || cut.thresholds.length == 0) {
      return cut.saving;
    }
    int tables = cut.thresholds.length + 1;
    int[] centres = new int[tables];
    for (int table = 0; table < tables; table++) {
      long held = 0;
      long total = 0;
      int end = table + 1 < tables ? cut.thresholds[table] : Contexts.SUMS;
      for (int sum = table == 0 ? 0 : cut.thresholds[table - 1]; sum < end; sum++) {
        held += uses[sum];
        total += (long) sum * uses[sum];
      }
      centres[table] = (int) ((total + held / 2) / held);
    }
    Contexts model = new Contexts(levels, memory, cut.thresholds, centres);
    return keep(model, memory == 0 ? cut.saving : saving(model));
  }

  private double keep(Contexts model, double saving) {
    if (saving > bestSaving) {
      best = model;
      bestSaving = saving;
    }
    return saving;
  }

  private double saving(Contexts model) {
    int tables = model.tables();
    Contexts.Walk walk = model.new Walk();
    Arrays.fill(joint, 0, (tables + 1) * size, 0);
    for (int block = 0; block < blocks; block++) {
      walk.block(symbols, hints, start(block), length, sums, 0);
      for (int i = 0; i < length; i++) {
        joint[size + sums[i]]++;
      }
    }
    accumulate(tables);
    double saving = tableBits(0, tables) - Byte.SIZE * size;
    for (int table = 0; table < tables; table++) {
      saving -= tableBits(table, table + 1);
    }
    return saving;
  }

  /** Leaves in row {@code r + 1} of the joint counts those of tables or buckets 0 to {@code r}. */
  private void accumulate(int rows) {
    for (int i = size; i < (rows + 1) * size; i++) {
      joint[i] += joint[i - size];
    }
  }

  /** Thresholds, and the bits that they save on the whole sequence. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cut(int[] thresholds, double saving) {}

  private Cut cut(int[] levels, int memory, byte[] added) {
    int[] totals = new int[Contexts.LANES];
    for (int block = 0; block < blocks; block++) {
      Contexts.sums(
          levels, memory, symbols, added, start(block), length, totals, sums, block * length);
    }
    int[] bucketOfSum = new int[Contexts.SUMS];
    int[] firstSum = new int[BUCKETS];
    int buckets = buckets(blocks * length, bucketOfSum, firstSum);

    Arrays.fill(joint, 0, (buckets + 1) * size, 0);
    for (int block = 0; block < blocks; block++) {
      tally(start(block), block * length, bucketOfSum);
    }
    accumulate(buckets);

    double[] cheapest = new double[buckets + 1];
    int[] firstOfLast = new int[buckets + 1];
    for (int end = 1; end <= buckets; end++) {
      cheapest[end] = Double.MAX_VALUE;
      for (int first = 0; first < end; first++) {
        double bits = cheapest[first] + tableBits(first, end);
        if (bits < cheapest[end]) {
          cheapest[end] = bits;
          firstOfLast[end] = first;
        }
      }
    }
    int[] thresholds = new int[BUCKETS];
    int at = BUCKETS;
    for (int first = firstOfLast[buckets]; first > 0; first = firstOfLast[first]) {
      thresholds[--at] = firstSum[first];
    }
    double saving = tableBits(0, buckets) - cheapest[buckets] - Byte.SIZE * size;
    return new Cut(Arrays.copyOfRange(thresholds, at, BUCKETS), saving);
  }

  private int start(int block) {
    return (int) ((long) block * (count / BLOCK) / blocks) * BLOCK;
  }

  private void tally(int from, int sumsFrom, int[] bucketOfSum) {
    for (int i = 0; i < length; i++) {
      joint[(bucketOfSum[sums[sumsFrom + i]] + 1) * size + symbols[from + i]]++;
    }
  }

  /**
   * Cuts the sums into buckets that share evenly what earlier ones left, and returns their count.
   */
  private int buckets(int sampled, int[] bucketOfSum, int[] firstSum) {
    Arrays.fill(uses, 0);
    for (int i = 0; i < sampled; i++) {
      uses[sums[i]]++;
    }
    int bucket = 0;
    for (int sum = 0, held = 0, left = sampled; sum < Contexts.SUMS; sum++) {
      if (held > 0
          && uses[sum] > 0
          && bucket < BUCKETS - 1
          && held + uses[sum] / 2 > left / (BUCKETS - bucket)) {
        firstSum[++bucket] = sum;
        left -= held;
        held = 0;
      }
      held += uses[sum];
      bucketOfSum[sum] = bucket;
    }
    return bucket + 1;
  }

  private double tableBits(int first, int end) {
    double scale = (double) count / (blocks * length);
    int row = (BUCKETS + 1) * size;
    int used = 0;
    for (int i = 0; i < size; i++) {
      joint[row + i] = joint[end * size + i] - joint[first * size + i];
      used += Integer.signum(joint[row + i]);
    }
    return Log2.entropy(joint, row, size) * scale
        + used * OVERFIT_BITS * (scale - 1)
        + size * BITS_PER_WEIGHT;
  }
}
