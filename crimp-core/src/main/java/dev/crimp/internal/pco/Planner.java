package dev.crimp.internal.pco;

import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Repeats;
import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a chunk's mode and delta by gauging a sample under each. The sample is runs of
 * neighbours, spread over the chunk. Costs are in bits for each number.
 */
final class Planner {
  private static final int LEAST_COUNT = 10;
  private static final int RUN = 32;
  private static final int LEAST_RUNS = 16;
  private static final int MOST_RUNS = 128;
  private static final int PROBES = 384;

  /** What another pass must save to repay its time. */
  private static final double STEP_GAIN = 0.99;

  /** A secondary variable that is not constant doubles the decoder's work. */
  private static final double SECONDARY_GAIN = 0.95;

  private static final double CONSTANT_COST = 0.02;

  /** Pco 1.0.3 may refuse a dictionary with a delta on a page shorter than a batch. */
  private static final int LEAST_DICT_COUNT = 2 * PageReader.BATCH;

  private static final double DICT_GAIN = 0.97;
  private static final int LEAST_LOOKBACK_COUNT = 768;
  private static final int LOOKBACK_STRETCH = 4096;

  /** Lookback decodes several times more slowly than the others, so it must save a lot. */
  private static final double LOOKBACK_GAIN = 0.7;

  private static final double LOOKBACK_CHARGE = 0.5;

  /** The share of the bits that exact repeats must save for lookback to get a trial. */
  private static final double LOOKBACK_HOPE = 0.2;

  private static final Reusable<Planner> REUSED = new Reusable<>(Planner::new);

  private final Scratch scratch;
  private final long[] trial = new long[MOST_RUNS * RUN];
  private final EntropyGauge gauge = new EntropyGauge();
  private NumberType type;
  private long[] numbers;
  private int count;
  private int runs;
  private int runLength;

  /** The best so far: its mode, its order of consecutive differences, and its cost. */
  private Mode mode;

  private int bestOrder;
  private double bestCost;
  private double secondaryCost;

  /** The order that the last {@link #tryOrders} chose. */
  private int triedOrder;

  private Planner(Scratch scratch) {
    this.scratch = scratch;
  }

  static Planner lend(NumberType type, long[] numbers, int count, Scratch scratch) {
    return scratch.lend(REUSED).start(type, numbers, count);
  }

  @Initializer
  Planner start(NumberType type, long[] numbers, int count) {
    this.type = type;
    this.numbers = numbers;
    this.count = count;

    int wanted = Math.max(LEAST_RUNS, (int) Math.sqrt(count) / 6);
    // Where most numbers repeat, it takes a longer sample to see as much.
    int seen = Math.min(count, wanted * RUN);
    wanted *=
        scratch.kernels().longs().countRuns(numbers, (count - seen) / 2, seen) < seen / 4 ? 3 : 1;
    boolean whole = count <= Math.min(MOST_RUNS, wanted) * RUN;
    runs = whole ? 1 : Math.min(MOST_RUNS, wanted);
    runLength = whole ? count : RUN;
    mode = Classic.INSTANCE;
    bestOrder = 0;
    secondaryCost = 0;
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
    int probed = Math.min(PROBES, Math.min(count, 224 + count / 32));
    long[] probes = scratch.longs(probed);
    Scatter.sample(numbers, count, probes, probed);
    List<Mode.Computed> proposals = Proposals.of(type, probes, probed, scratch);
    // A mode states its parameter, and the secondary variable has at least one bin.
    double overhead = (double) (type.width().bits() + BinEncoder.bitsPerBin(type.width())) / count;
    for (int i = 0; i < proposals.size(); i++) {
      Mode.Computed proposed = proposals.get(i);
      proposed.split(sample, size, primary, secondary);
      double rest = cost(secondary, size, type.width()) + overhead;
      if (rest < bestCost) {
        double gain =
            rest > overhead + CONSTANT_COST && mode instanceof Classic ? SECONDARY_GAIN : STEP_GAIN;
        double cost = tryOrders(primary, type.width(), rest);
        secondaryCost = keepIfBetter(proposed, triedOrder, cost, gain) ? rest : secondaryCost;
      }
    }
  }

  /** Returns the order of the entries if a dictionary is now the choice. */
  private Dictionary.@Nullable Order tryDictionary() {
    int entryBits = type.width().bits();
    int limit = (int) Math.min(count / 4.0, bestCost * count / (2 * entryBits));
    int expected = Dictionary.estimateSize(numbers, count, scratch);
    Dictionary dictionary =
        expected > limit || !rough((double) expected * entryBits / count)
            ? null
            : Dictionary.build(numbers, count, expected, limit, scratch);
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

  /** Returns whether the best mode leaves enough for entries of this cost to pay for themselves. */
  private boolean rough(double entries) {
    int size = Repeats.probes(count);
    long[] probes = Repeats.scatter(numbers, count, scratch);
    if (mode instanceof Mode.Computed computed) {
      computed.split(probes, size, probes, scratch.longs(size));
    }
    double cost = entries + (1 - DICT_GAIN) * bestCost - secondaryCost;
    return Repeats.rougherThan(cost, probes, size, scratch);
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
    if (count < LEAST_LOOKBACK_COUNT || bestCost < 2 * LOOKBACK_CHARGE) {
      return false;
    }
    Width width = mode.primaryWidth(type);
    int size = Math.min(count, LOOKBACK_STRETCH);
    int from = (count - size) / 2;
    if (LookbackSearch.repeatSaving(primary, from, size, bestCost, scratch)
        < LOOKBACK_HOPE * bestCost + LOOKBACK_CHARGE) {
      return false;
    }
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

  private double cost(long[] latents, int size, Width width) {
    return gauge.bitsPerValue(latents, size, count, BinEncoder.bitsPerBin(width));
  }
}
