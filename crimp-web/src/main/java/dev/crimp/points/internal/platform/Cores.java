package dev.crimp.points.internal.platform;

import java.util.function.IntConsumer;

/** The one thread that there is. */
public final class Cores {
  private Cores() {}

  public static void each(int count, IntConsumer job) {
    for (int i = 0; i < count; i++) {
      job.accept(i);
    }
  }
}
