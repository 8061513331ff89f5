package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Counts the clouds of a bag that were kept as they were. Threads may share it. */
public final class KeptClouds {
  private final AtomicLong count = new AtomicLong();

  /** The first in the alphabet, so that it does not depend on threads. */
  private final AtomicReference<String> example = new AtomicReference<>("");

  void add(CrimpException cause) {
    count.incrementAndGet();
    example.accumulateAndGet(
        cause.reason(), (old, other) -> old.isEmpty() || other.compareTo(old) < 0 ? other : old);
  }

  /** Returns what the user should be told, if anything. */
  public List<String> notes() {
    long kept = count.get();
    String clouds =
        kept == 1
            ? "1 cloud is kept as it was: "
            : kept + " clouds are kept as they were; in one, ";
    return kept == 0 ? List.of() : List.of(clouds + example.get());
  }
}
