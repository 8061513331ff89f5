package dev.crimp.cascaded;

/** Picks a scheme by encoding a few evenly spaced chunks with each likely one. */
final class Sampler {
  /** The quickest to decode come first, and win a tie. */
  private static final Scheme[] CANDIDATES = {
    new Scheme(0, 0, true),
    new Scheme(0, 1, true),
    new Scheme(0, 2, true),
    new Scheme(1, 0, true),
    new Scheme(1, 1, true),
    new Scheme(2, 1, true),
    new Scheme(2, 2, true),
  };

  private static final int CHUNKS_PER_SAMPLE = 16;
  private static final int MIN_SAMPLES = 4;
  private static final int MAX_SAMPLES = 32;

  private Sampler() {}

  static Scheme choose(Workspace work, Object array, int from, int count) {
    Scheme best = CANDIDATES[0];
    int bestSize = Integer.MAX_VALUE;
    for (Scheme candidate : CANDIDATES) {
      work.layout.setReadable(candidate);
      int size = sampleSize(work, array, from, count, bestSize);
      if (size < bestSize) {
        best = candidate;
        bestSize = size;
      }
    }
    return best;
  }

  /** Returns the size of the sample, or at least {@code toBeat} if the scheme is no better. */
  private static int sampleSize(Workspace work, Object array, int from, int count, int toBeat) {
    int capacity = work.layout.capacity();
    int chunks = (count + capacity - 1) / capacity;
    int wanted = Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, chunks / CHUNKS_PER_SAMPLE));
    int samples = Math.min(chunks, wanted);
    int total = 0;
    for (int sample = 0; sample < samples && total < toBeat; sample++) {
      int start = (2 * sample + 1) * chunks / (2 * samples) * capacity;
      int inChunk = Math.min(capacity, count - start);
      int size =
          work.writer.writeAll(array, from + start, inChunk, work.trial, 0, work.trial.length);
      if (size < 0) {
        return toBeat;
      }
      total += size;
    }
    return total;
  }
}
