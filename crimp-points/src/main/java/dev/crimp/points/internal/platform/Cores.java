package dev.crimp.points.internal.platform;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The common fork-join pool. */
public final class Cores {
  private Cores() {}

  /** Runs a job for each number below {@code count}, and waits for them all. */
  public static void each(int count, IntConsumer job) {
    IntStream.range(0, count).parallel().forEach(job);
  }
}
