package dev.crimp.internal.platform;

import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A JavaScript engine. */
public final class Machine {
  private Machine() {}

  /** Engines make no array of much more, and do not say how much is free. */
  public static long heapBytes() {
    return 1L << 29;
  }

  public static long salt() {
    return new Random().nextLong();
  }

  public static @Nullable Object withVectors(String className) {
    return null;
  }
}
