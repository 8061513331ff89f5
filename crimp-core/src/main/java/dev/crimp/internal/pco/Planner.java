package dev.crimp.internal.pco;

import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a chunk's mode and delta by binning a sample under each. The sample is runs of
 * neighbours, spread over the chunk. Costs are in bits for each number.
 */
final class Planner {
  private static final int LEAST_COUNT = 10;
  private static final int RUN = 32;
  private static final int LEAST_RUNS = 24;
  private static final int MOST_RUNS = 128;
  private static final int NUMBERS_PER_RUN = 1024;
  private static final int PROBES = 384;
  private static final int TRIAL_LEVEL = 6;

  /** What another pass must save to repay its time. */
  private static final double STEP_GAIN = 0.99;

  /** A secondary variable that is not constant doubles the decoder's work. */
  private static final double SECONDARY_GAIN = 0.95;

  private static final double CONSTANT_COST = 0.02;

  /** Pco 1.0.3 may refuse a dictionary with a delta on a page shorter than a batch. */
  private static final int LEAST_DICT_COUNT = 2 * PageReader.BATCH;

  private static final double DICT_GAIN = 0.97;
  private static final int LOOKBACK_STRETCH = 4096;

  /** Lookback decodes several times more slowly than the others, so it must save a lot. */
  private static final double LOOKBACK_GAIN = 0.7;

  private static final double LOOKBACK_CHARGE = 0.5;

  private static final Reusable<Planner> REUSED = new Reusable<>(Planner::new);

  private final Scratch scratch;
  private final long[] trial = new long[MOST_RUNS * RUN];
  private final int[] binOf = new int[Math.max(MOST_RUNS * RUN, LOOKBACK_STRETCH)];
  private NumberType type;
  private long[] numbers;
  private int count;
  private int groups;
  private int runs;
  private int runLength;

  /** The best so far: its mode, its order of consecutive differences, and its cost. */
  private Mode mode;

  private int bestOrder;
  private double bestCost;

  /** The order that the last {@link #tryOrders} chose. */
  private int triedOrder;

  private Planner(Scratch scratch) {
    this.scratch = scratch;
  }

  static Planner lend(NumberType type, long[] numbers, int count, int level, Scratch scratch) {
    return scratch.lend(REUSED).start(type, numbers, count, level);
  }

  @Initializer
  Planner start(NumberType type, long[] numbers, int count, int level) {
    this.type = type;
    this.numbers = numbers;
    this.count = count;
    this.groups = 1 << Math.min(level, TRIAL_LEVEL);

    boolean whole = count <= LEAST_RUNS * RUN;
    runs = whole ? 1 : Math.min(MOST_RUNS, Math.max(LEAST_RUNS, count / NUMBERS_PER_RUN));
    runLength = whole ? count : RUN;
    mode = Classic.INSTANCE;
    bestOrder = 0;
    bestCost = Double.MAX_VALUE;
    return this;
  }

  Mode mode() {
    return mode;
  }

  /** Chooses the mode, stores its latents before any delta, and returns the delta. */
  Delta.Written plan(long[] primary, long[] secondary) {
    Dictionary.Order codes = null;
    if (count >= LEAST_COUNT) {
      tryComputedModes(primary, secondary);
      codes = count >= LEAST_DICT_COUNT ? tryDictionary() : null;
    }
    if (codes != null) {
      codes.codes(0, count, primary, 0);
      scratch.kernels().longs().add(primary, 0, Width.INDEX.signed(0), primary, 0, count);
    } else if (mode instanceof Mode.Computed computed) {
      computed.split(numbers, count, primary, secondary);
    }
    return lookbackWins(primary) ? LookbackSearch.DELTA : Consecutive.of(bestOrder, false);
  }

  private void tryComputedModes(long[] primary, long[] secondary) {
    int size = runs * runLength;
    long[] sample = scratch.longs(size);
    for (int run = 0; run < runs; run++) {
      System.arraycopy(numbers, runStart(run), sample, run * runLength, runLength);
    }
    bestCost = tryOrders(sample, type.width(), 0);
    bestOrder = triedOrder;
    long[] probes = scratch.longs(PROBES);
    Scatter.sample(numbers, count, probes, Math.min(count, PROBES));
    List<Mode.Computed> proposals = Proposals.of(type, probes, Math.min(count, PROBES), scratch);
    for (int i = 0; i < proposals.size(); i++) {
      Mode.Computed proposed = proposals.get(i);
      proposed.split(sample, size, primary, secondary);
      double rest = cost(secondary, size, type.width()) + (double) type.width().bits() / count;
      if (rest < bestCost) {
        double gain = rest > CONSTANT_COST && mode instanceof Classic ? SECONDARY_GAIN : STEP_GAIN;
        double cost = tryOrders(primary, type.width(), rest);
        keepIfBetter(proposed, triedOrder, cost, gain);
      }
    }
  }

  /** Returns the order of the entries if a dictionary is now the choice. */
  private Dictionary.@Nullable Order tryDictionary() {
    int entryBits = type.width().bits();
    int limit = (int) Math.min(count / 4.0, bestCost * count / (2 * entryBits));
    int expected = Dictionary.estimateSize(numbers, count, scratch);
    Dictionary dictionary =
        expected > limit ? null : Dictionary.build(numbers, count, expected, limit, scratch);
    if (dictionary == null) {
      return null;
    }
    Dictionary.Order sorted = dictionary.sorted(Domain.INTEGER, scratch);
    Dictionary.Order byUse = dictionary.byUse(scratch);
    double entries = (double) entryBits * (sorted.size() + 1) / count;
    double ranked = tryOrders(sampleOf(sorted), Width.INDEX, entries);
    double counted = entries + cost(sampleOf(byUse), runs * runLength, Width.INDEX);
    boolean rank = ranked < counted;
    Dictionary.Order order = rank ? sorted : byUse;
    Dict dict = Dict.lend(type.width(), order.entries(), order.size(), scratch);
    return keepIfBetter(dict, rank ? triedOrder : 0, rank ? ranked : counted, DICT_GAIN)
        ? order
        : null;
  }

  private long[] sampleOf(Dictionary.Order order) {
    long[] sample = scratch.longs(runs * runLength);
    for (int run = 0; run < runs; run++) {
      order.codes(runStart(run), runLength, sample, run * runLength);
    }
    return sample;
  }

  private boolean keepIfBetter(Mode tried, int order, double cost, double gain) {
    boolean better = cost < bestCost * gain;
    if (better) {
      mode = tried;
      bestOrder = order;
      bestCost = cost;
    }
    return better;
  }

  /** Runs start at no fixed period, which could be one of the data's. */
  private int runStart(int run) {
    int stretch = count / runs;
    return run * stretch + (int) (((run * 0x9E3779B1L) >>> 8) % (stretch - runLength + 1));
  }

  /**
   * Raises the order while that gains, and returns the cost; {@code rest} is that of all but the
   * primary.
   */
  private double tryOrders(long[] sample, Width width, double rest) {
    triedOrder = 0;
    double least = cost(sample, runs * runLength, width);
    for (int order = 1; order <= Consecutive.MAX_ORDER; order++) {
      int length = runLength - order;
      for (int run = 0; run < runs; run++) {
        long[] source = order == 1 ? sample : trial;
        Consecutive.differences(source, run * (length + 1), length, width, trial, run * length);
      }
      double cost = cost(trial, runs * length, width) + (double) order * width.bits() / count;
      if (cost >= least * STEP_GAIN) {
        break;
      }
      triedOrder = order;
      least = cost;
    }
    return least + rest;
  }

  /** Repeats lie further apart than a run, so this trial takes one long stretch. */
  private boolean lookbackWins(long[] primary) {
    if (count < LEAST_RUNS * RUN || bestCost < 2 * LOOKBACK_CHARGE) {
      return false;
    }
    Width width = mode.primaryWidth(type);
    int size = Math.min(count, LOOKBACK_STRETCH);
    int from = (count - size) / 2;
    long[] lookbacks = scratch.longs(size);
    long[] latents = scratch.longs(size);
    LookbackSearch.lend(width, scratch).encode(primary, from, size, lookbacks, latents);
    // The first half only fills the window.
    int half = (size - 1) / 2;
    System.arraycopy(lookbacks, half, lookbacks, 0, half);
    System.arraycopy(latents, half, latents, 0, half);
    double cost = cost(lookbacks, half, Width.INDEX) + cost(latents, half, width);
    System.arraycopy(primary, from + half, latents, 0, half);
    Consecutive.of(bestOrder, false).encode(latents, half, width, scratch.longs(bestOrder));
    double rival = Math.min(bestCost, cost(latents, half - bestOrder, width));
    return cost + LOOKBACK_CHARGE < rival * LOOKBACK_GAIN;
  }

  /** A bin is charged its share of the chunk's metadata, but enough that noise earns none. */
  private double cost(long[] latents, int size, Width width) {
    double binShare = (double) BinEncoder.bitsPerBin(width) / count;
    int charge = (int) Math.max(4, binShare * size);
    int mark = scratch.mark();
    Bins bins = Binning.fit(latents, size, groups, charge, binOf, scratch);
    double cost = bins.bits() / size + bins.size() * binShare;
    scratch.release(mark);
    return cost;
  }
}
