package dev.crimp.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * A kind of object that {@link Scratch} lends. A class keeps its kind in a constant. A lent object
 * is as its last user left it, so an {@link Initializer} sets every field that matters.
 */
public final class Reusable<T> {
  private static final AtomicInteger KINDS = new AtomicInteger();

  final int id = KINDS.getAndIncrement();
  final Function<Scratch, T> maker;

  /** Takes what makes an object for a scratch, which alone will ever lend it. */
  public Reusable(Function<Scratch, T> maker) {
    this.maker = maker;
  }
}
