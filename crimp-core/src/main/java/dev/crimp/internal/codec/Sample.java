package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Scratch;

/**
 * Evenly spaced windows of a sequence, laid end to end. Windows keep neighbours together, so that
 * differences and runs show.
 *
 * @param size how many values were taken
 * @param window the length of each window
 * @param population the length of the whole sequence
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Sample(long[] values, int size, int window, int population) {

  static Sample of(long[] sequence, int count, int windows, int window, Scratch scratch) {
    Sample shape = shape(count, windows, window);
    if (shape.size == count) {
      return shape.with(sequence);
    }
    long[] values = scratch.longs(shape.size);
    Sample sample = shape.with(values);
    for (int i = 0; i < windows; i++) {
      System.arraycopy(sequence, sample.start(i), values, i * window, window);
    }
    return sample;
  }

  /** Returns a sample's places, with no values yet. */
  static Sample shape(int count, int windows, int window) {
    return count <= windows * window
        ? new Sample(new long[0], count, Math.min(count, Decoder.BLOCK), count)
        : new Sample(new long[0], windows * window, window, count);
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

  /** Returns the same windows of a sequence derived value by value from this one. */
  Sample with(long[] derived) {
    return new Sample(derived, size, window, population);
  }
}
