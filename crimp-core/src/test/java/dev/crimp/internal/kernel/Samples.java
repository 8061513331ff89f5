package dev.crimp.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Random bits in runs from none to long, at every length around the sizes of vectors. */
final class Samples {
  private Samples() {}

  static List<long[]> longs() {
    SplittableRandom random = new SplittableRandom(4);
    List<long[]> samples = new ArrayList<>();
    for (int length = 1; length < 1200; length += length < 40 ? 1 : 197) {
      for (double repeats : new double[] {0, 0.05, 0.5, 0.97, 1}) {
        long[] values = new long[length];
        for (int i = 0; i < length; i++) {
          values[i] = i > 0 && random.nextDouble() < repeats ? values[i - 1] : random.nextLong();
        }
        samples.add(values);
      }
    }
    return samples;
  }

  static List<int[]> ints() {
    return longs().stream().map(Samples::narrow).toList();
  }

  static int[] narrow(long[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
