package dev.crimp.internal.entropy;

import static dev.crimp.internal.entropy.Contexts.BLOCK;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Finds the {@link Contexts} that save most, by counting symbols in a sample of blocks. */
final class ContextSearch {
  private static final int SAMPLED_BLOCKS = 8;
  private static final int BUCKETS = Contexts.MAX_TABLES;
  private static final int MIN_COUNT = 512;
  private static final int MAX_SYMBOLS = 400;
  private static final byte[] NO_SIDE_CONTEXT = new byte[0];

  /** Several tables crowd the cache, so they must save this share of all the bits. */
  private static final double WORTH = 0.01;

  private static final int BITS_PER_WEIGHT = 9;

  /** The most bits a value that are expected of each unit of squared correlation. */
  private static final double HOPE = 1.5;

  /** A mean of the last few levels varies less than one of them, by about this factor. */
  private static final double MEAN_GAIN = 4;

  /**
   * How much better a table seems, for each of its symbols, on the sample that it was fitted to.
   */
  private static final double OVERFIT_BITS = 0.72;

  private static final Reusable<ContextSearch> REUSED = new Reusable<>(ContextSearch::new);

  private final Scratch scratch;
  private final int[] uses = new int[Contexts.SUMS];
  private int[] symbols;
  private byte[] sideContexts;
  private int count;
  private int size;
  private int blocks;
  private int length;
  private int[] sums;
  private int[] joint;
  private Contexts tried;
  private Contexts best;
  private double bestSaving;

  private ContextSearch(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Searches; {@code sideContexts} is empty if there are none. The result is borrowed. */
  static Contexts find(Bins bins, int[] symbols, byte[] sideContexts, int count, Scratch scratch) {
    Contexts best = Contexts.none(bins.size(), scratch);
    if (count >= (sideContexts.length > 0 ? MIN_COUNT : BinWriter.SHORT)
        && bins.size() > 1
        && bins.size() <= MAX_SYMBOLS) {
      int mark = scratch.mark();
      scratch.lend(REUSED).improve(best, bins, symbols, sideContexts, count);
      scratch.release(mark);
    }
    return best;
  }

  @Initializer
  void improve(Contexts best, Bins bins, int[] symbols, byte[] sideContexts, int count) {
    this.best = best;
    this.symbols = symbols;
    this.sideContexts = sideContexts;
    this.count = count;
    size = bins.size();
    blocks = Math.max(1, Math.min(count / BLOCK, Math.max(SAMPLED_BLOCKS, count / BLOCK / 8)));
    length = Math.min(BLOCK, count);
    sums = scratch.ints(blocks * BLOCK);
    joint = scratch.ints((BUCKETS + 2) * size);
    tried = Contexts.none(size, scratch);
    bestSaving = bins.bits() * WORTH;

    if (sideContexts.length > 0) {
      trySideContext(0);
    }
    levelBySurprise(bins);
    if (sideContexts.length > 0) {
      trySideContext(1);
      trySideContext(3);
    }
    if (promising()) {
      double reached = tryRounded(1);
      if (reached > bestSaving / 2 && tryRounded(2) < reached) {
        tryRounded(0);
      }
    }
    levelByRank(bins);
    if (promising() && tryRounded(0) > bestSaving / 2) {
      tryRounded(1);
    }
  }

  /**
   * Returns whether levels follow those before them closely enough to be worth a trial. A squared
   * correlation of r saves about 0.72 r bits a value of a normal variable; others may save more.
   */
  private boolean promising() {
    int[] levels = tried.levels;
    long total = 0;
    long squares = 0;
    long withLast = 0;
    long withMean = 0;
    int taken = Math.min(length, blocks > 4 ? BLOCK / 4 : BLOCK);
    for (int block = 0; block < blocks; block++) {
      int from = start(block);
      long last = levels[symbols[from + taken - 1]];
      long fourMeans = 4 * last;
      for (int i = from; i < from + taken; i++) {
        long level = levels[symbols[i]];
        total += level;
        squares += level * level;
        withLast += level * last;
        withMean += level * fourMeans;
        fourMeans += level - ((fourMeans + (i & 3)) >> 2);
        last = level;
      }
    }
    double sampled = (double) blocks * taken;
    double mean = (double) total / sampled;
    double variance = (double) squares / sampled - mean * mean + 1e-9;
    double near = ((double) withLast / sampled - mean * mean) / variance;
    double far = ((double) withMean / (4 * sampled) - mean * mean) / variance;
    double explained = Math.max(near * near, MEAN_GAIN * far * far);
    return explained * count * HOPE > bestSaving + size * (Byte.SIZE + BITS_PER_WEIGHT);
  }

  /** Levels that grow with the cost of a value in the bin: calm stretches stay calm. */
  private void levelBySurprise(Bins bins) {
    float least = Float.MAX_VALUE;
    for (int bin = 0; bin < size; bin++) {
      least = Math.min(least, surprise(bins, bin));
    }
    for (int bin = 0; bin < size; bin++) {
      tried.levels[bin] =
          Math.min(Contexts.MAX_LEVEL, Math.round(5 * (surprise(bins, bin) - least)));
    }
  }

  private static float surprise(Bins bins, int bin) {
    return bins.offsetBits(bin) - Log2.of((float) bins.counts()[bin]);
  }

  /** Levels that grow with the value: what came last says what comes next. */
  private void levelByRank(Bins bins) {
    long before = 0;
    for (int bin = 0; bin < size; bin++) {
      long quantile = (before + bins.counts()[bin] / 2) * 48 / count;
      tried.levels[bin] = (int) quantile + bin * 16 / size;
      before += bins.counts()[bin];
    }
  }

  private void trySideContext(int memory) {
    keep(cut(memory, sideContexts));
  }

  /**
   * Cuts the exact mean into tables, then measures what is left of the saving once the mean is
   * rounded to their centres. Returns that.
   */
  private double tryRounded(int memory) {
    double saving = cut(memory, NO_SIDE_CONTEXT);
    if (saving <= bestSaving || tried.tables == 1) {
      return saving;
    }
    for (int table = 0; table < tried.tables; table++) {
      long held = 0;
      long total = 0;
      int end = table + 1 < tried.tables ? tried.thresholds[table] : Contexts.SUMS;
      for (int sum = table == 0 ? 0 : tried.thresholds[table - 1]; sum < end; sum++) {
        held += uses[sum];
        total += (long) sum * uses[sum];
      }
      tried.centres[table] = (int) ((total + held / 2) / held);
    }
    return keep(memory == 0 ? saving : roundedSaving());
  }

  private double keep(double saving) {
    if (saving > bestSaving) {
      best.copy(tried);
      bestSaving = saving;
    }
    return saving;
  }

  private double roundedSaving() {
    int tables = tried.tables;
    int[] steps = tried.steps(scratch);
    int[] lanes = scratch.zeros(Contexts.LANES);
    Arrays.fill(joint, 0, (tables + 1) * size, 0);
    for (int block = 0; block < blocks; block++) {
      tried.walk(steps, lanes, symbols, sideContexts, start(block), length, sums);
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

  /** Gives the tried model its thresholds, and returns the bits that they save in all. */
  private double cut(int memory, byte[] added) {
    tried.memory = memory;
    tried.withSideContext = added.length > 0;
    int[] totals = scratch.zeros(Contexts.LANES);

    for (int block = 0; block < blocks; block++) {
      tried.sums(symbols, added, start(block), length, totals, sums, block * length);
    }
    int[] bucketOfSum = scratch.ints(Contexts.SUMS);
    int[] firstSum = scratch.ints(BUCKETS);
    int buckets = buckets(blocks * length, bucketOfSum, firstSum);

    Arrays.fill(joint, 0, (buckets + 1) * size, 0);
    for (int block = 0; block < blocks; block++) {
      tally(start(block), block * length, bucketOfSum);
    }
    accumulate(buckets);

    double[] cheapest = scratch.doubles(buckets + 1);
    cheapest[0] = 0;
    int[] firstOfLast = scratch.zeros(buckets + 1);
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
    tried.tables = 1;
    for (int first = firstOfLast[buckets]; first > 0; first = firstOfLast[first]) {
      tried.tables++;
    }
    for (int first = firstOfLast[buckets], at = tried.tables - 1;
        first > 0;
        first = firstOfLast[first]) {
      tried.thresholds[--at] = firstSum[first];
    }
    return tableBits(0, buckets) - cheapest[buckets] - Byte.SIZE * size;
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
