package dev.crimp.internal.codec;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Scratch;

/**
 * Writes one {@link Sequence} after another by the plan of an earlier one, and searches again only
 * when that fits badly, the values change in kind, or it is old. The bytes depend on the values of
 * all calls so far, and on nothing else. One thread only.
 */
public final class SeriesWriter {
  /** Some values become more regular with no sign of it, so only a new search shows that. */
  private static final int CALLS_PER_SEARCH = 32;

  /** A plan fits badly once values take this many times the bytes that they did, and a few more. */
  private static final double GROWTH = 1.2;

  /** Values that take less than this share of the bytes that they did are of another kind. */
  private static final double SHRINKAGE = 0.5;

  private static final int SLACK_BYTES = 16;

  /** So are floats of which this many more probes are round. */
  private static final int ROUNDER = 10;

  private static final int PROBES = 16;

  private final Mode mode;
  private final Plan plan = new Plan();
  private Domain plannedDomain = Domain.INTEGER;
  private int plannedCount;
  private double plannedBytesPerValue;
  private int plannedRound;
  private int callsLeft;

  public SeriesWriter(Mode mode) {
    this.mode = mode;
  }

  public void write(long[] values, int count, Domain domain, ByteWriter out) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      ChainEncoder encoder = ChainEncoder.lend(mode, scratch);
      int start = out.size();
      if (callsLeft > 0
          && domain == plannedDomain
          && count / 2 <= plannedCount
          && !areRounder(values, count, domain)) {
        callsLeft--;
        encoder.write(values, count, domain, plan, out);
        double expected = plannedBytesPerValue * count;
        int size = out.size() - start;
        if (size <= GROWTH * expected + SLACK_BYTES && size >= SHRINKAGE * expected - SLACK_BYTES) {
          return;
        }
        out.resize(start);
      }
      encoder.write(values, count, domain, plan.forget(), out);
      plannedDomain = domain;
      plannedCount = count;
      plannedRound = roundProbes(values, count, domain);
      plannedBytesPerValue = (double) (out.size() - start) / Math.max(1, count);
      callsLeft = CALLS_PER_SEARCH - 1;
    } finally {
      scratch.release(mark);
    }
  }

  /** A plan for noise takes as many bytes for short decimals, so the size cannot tell of them. */
  private boolean areRounder(long[] values, int count, Domain domain) {
    return plannedRound + ROUNDER <= PROBES
        && roundProbes(values, count, domain) >= plannedRound + ROUNDER;
  }

  /**
   * Counts the floats, among a few, that need far fewer binary or decimal digits than they have.
   */
  private static int roundProbes(long[] values, int count, Domain domain) {
    if (count == 0 || (domain != Domain.F64 && domain != Domain.F32)) {
      return 0;
    }
    boolean single = domain == Domain.F32;
    int round = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      long word = values[(int) ((long) probe * count / PROBES)];
      double value = single ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
      // Three tenths of a binary exponent are about the decimal one.
      int places = (single ? 4 : 11) - Math.getExponent(value) * 3 / 10;
      double scale = Decimal.power(Math.max(0, Math.min(places, Decimal.MAX_PLACES)));
      double near = Math.rint(value * scale) / scale;
      boolean decimal = places >= 0 && (single ? (float) near : near) == value;
      round += decimal || Long.numberOfTrailingZeros(word) >= (single ? 8 : 24) ? 1 : 0;
    }
    return round;
  }
}
