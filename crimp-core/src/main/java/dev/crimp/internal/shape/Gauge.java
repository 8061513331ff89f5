package dev.crimp.internal.shape;

import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Cheap estimates of what integers cost, by which layouts and steps are chosen. */
final class Gauge {
  private static final int PROBES = 4096;
  private static final Reusable<EntropyGauge> GAUGES =
      new Reusable<>(scratch -> new EntropyGauge());

  private Gauge() {}

  /** Returns the bits a value of {@code population} values, from a sample of them. */
  static double bits(long[] sample, int size, int population) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    double bits = size == 0 ? 0 : scratch.lend(GAUGES).bitsPerValue(sample, size, population);
    scratch.release(mark);
    return bits;
  }

  /** Returns the bits a value of the values or of their differences, whichever are fewer. */
  static double differenceBits(long[] values, int count) {
    int size = Math.min(PROBES, count - 1);
    if (size <= 0) {
      return 0;
    }
    long[] plain = new long[size];
    long[] differences = new long[size];
    for (int i = 0; i < size; i++) {
      int at = 1 + Scatter.place(i, count - 1, size);
      plain[i] = values[at];
      differences[i] = values[at] - values[at - 1];
    }
    return Math.min(bits(plain, size, count), bits(differences, size, count));
  }
}
