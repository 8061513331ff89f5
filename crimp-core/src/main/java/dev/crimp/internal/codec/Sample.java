package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * Evenly spaced windows of a sequence, laid end to end. Windows keep neighbours together, so that
 * differences and runs show.
 */
final class Sample {
  private static final Reusable<Sample> REUSED = new Reusable<>(Sample::new);

  private final Scratch scratch;
  private long[] values = {};
  private int size;
  private int window;
  private int population;

  private Sample(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Borrows a sample. */
  static Sample of(long[] sequence, int count, int windows, int window, Scratch scratch) {
    Sample sample = blank(count, windows, window, scratch);
    for (int i = 0; i < sample.windows(); i++) {
      System.arraycopy(
          sequence, sample.start(i), sample.values, i * sample.window, sample.length(i));
    }
    return sample;
  }

  /** Borrows a sample whose values are still to be filled in. */
  static Sample blank(int count, int windows, int window, Scratch scratch) {
    Sample sample = scratch.lend(REUSED);
    sample.size = Math.min(count, windows * window);
    sample.window = sample.size == count ? Math.min(count, Decoder.BLOCK) : window;
    sample.population = count;
    sample.values = scratch.longs(sample.size);
    return sample;
  }

  long[] values() {
    return values;
  }

  /** Returns how many values were taken. */
  int size() {
    return size;
  }

  /** Returns the length of each window. */
  int window() {
    return window;
  }

  /** Returns the length of the whole sequence. */
  int population() {
    return population;
  }

  int windows() {
    return (size + window - 1) / window;
  }

  /** Returns where a window starts in the whole sequence. */
  int start(int index) {
    return size == population
        ? index * window
        : (int) ((long) (population - window) * (2L * index + 1) / (2L * windows()));
  }

  int length(int index) {
    return Math.min(window, size - index * window);
  }

  /** Borrows the same windows of a sequence derived value by value from this one. */
  Sample with(long[] derived) {
    Sample sample = scratch.lend(REUSED);
    sample.values = derived;
    sample.size = size;
    sample.window = window;
    sample.population = population;
    return sample;
  }
}
