package dev.crimp.qco;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Words that reach each part of the format; a narrower type keeps their low bits. */
final class Shapes {
  private Shapes() {}

  static List<long[]> of(int count) {
    SplittableRandom random = new SplittableRandom(count);
    long[] ends = {Long.MIN_VALUE, Long.MAX_VALUE, 0, -1, Integer.MIN_VALUE, Short.MAX_VALUE};
    List<IntToLongFunction> shapes =
        List.of(
            i -> 77,
            i -> random.nextLong(),
            i -> random.nextLong() >> random.nextInt(64),
            i -> ends[random.nextInt(ends.length)],
            i -> random.nextInt(50) == 0 ? random.nextLong() : random.nextInt(3),
            i -> random.nextInt(200) == 0 ? 1 : 0,
            i -> 7L * i * i * i + random.nextInt(2),
            i -> 1000L * (long) (300 * random.nextGaussian()),
            i -> Double.doubleToLongBits(random.nextInt(5000)),
            i -> 1000L * Long.numberOfTrailingZeros(i + 1L) * Long.numberOfTrailingZeros(i + 1L),
            // Spans whose logarithms q_compress rounds.
            i -> i < 2 ? i * ((1L << 60) - 3) : random.nextLong((1L << 60) - 3),
            i -> Long.MAX_VALUE - (i < 2 ? i * ((1L << 62) - 3) : random.nextLong(1L << 61)),
            i -> i < 2 ? ends[i] + 5 - 7L * i : random.nextLong() / 2,
            i ->
                random.nextBoolean()
                    ? -random.nextInt(9)
                    : (1L << 53) + random.nextInt(2) * ((1L << 52) + 1));
    return shapes.stream()
        .map(shape -> IntStream.range(0, count).mapToLong(shape).toArray())
        .toList();
  }
}
