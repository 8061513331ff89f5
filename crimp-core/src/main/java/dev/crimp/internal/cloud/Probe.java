package dev.crimp.internal.cloud;

import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.kernel.Scratch;

/** A sample of rows on which the encoder tries its choices. */
final class Probe {
  final Neighbours neighbours;
  final int[] rows;
  final Scratch scratch;
  private final EntropyGauge gauge = new EntropyGauge();

  Probe(Neighbours neighbours, Scratch scratch) {
    this.neighbours = neighbours;
    this.scratch = scratch;
    rows = neighbours.sample(Math.max(512, Math.min(2048, neighbours.count / 48)));
  }

  long[] take(long[] byRow) {
    long[] taken = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = byRow[rows[i]];
    }
    return taken;
  }

  /** Takes the neighbour of each row along its line, or the row itself if it has none. */
  long[] takeAlong(long[] byRow) {
    int[] along = neighbours.along();
    long[] taken = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      taken[i] = byRow[along[rows[i]] == neighbours.rows ? rows[i] : along[rows[i]]];
    }
    return taken;
  }

  /** Estimates the bits a value of a plane with these residuals on the sample. */
  double bits(long[] residuals) {
    return gauge.bitsPerValue(residuals, residuals.length, neighbours.count);
  }

  double differenceBits(long[] values, long[] before) {
    long[] differences = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      differences[i] = values[i] - before[i];
    }
    return Math.min(bits(differences), bits(values));
  }
}
