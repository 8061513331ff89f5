package dev.crimp.internal.codec;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Scratch;

/**
 * Writes one {@link Sequence} after another by the plan of an earlier one, and searches again only
 * when that fits badly or is old. The bytes depend on the values of all calls so far, and on
 * nothing else. One thread only.
 */
public final class SeriesWriter {
  /** Values that have become more regular take no more room, so only a new search shows that. */
  private static final int CALLS_PER_SEARCH = 32;

  /** A plan fits badly once values take this many times the bytes that they did, and a few more. */
  private static final double GROWTH = 1.2;

  private static final int SLACK_BYTES = 16;

  private final Mode mode;
  private final Plan plan = new Plan();
  private Domain plannedDomain = Domain.INTEGER;
  private int plannedCount;
  private double plannedBytesPerValue;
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
      if (callsLeft > 0 && domain == plannedDomain && count / 2 <= plannedCount) {
        callsLeft--;
        encoder.write(values, count, domain, plan, out);
        if (out.size() - start <= GROWTH * plannedBytesPerValue * count + SLACK_BYTES) {
          return;
        }
        out.resize(start);
      }
      encoder.write(values, count, domain, plan.forget(), out);
      plannedDomain = domain;
      plannedCount = count;
      plannedBytesPerValue = (double) (out.size() - start) / Math.max(1, count);
      callsLeft = CALLS_PER_SEARCH - 1;
    } finally {
      scratch.release(mark);
    }
  }
}
