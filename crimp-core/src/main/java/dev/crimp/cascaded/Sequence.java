package dev.crimp.cascaded;

import dev.crimp.internal.kernel.Kernels;

/**
 * The values of one chunk on their way through the layers. Each operation replaces them. An {@code
 * array} is the caller's, with elements of {@link #elementBytes}.
 */
abstract sealed class Sequence permits IntSequence, LongSequence {
  final int elementBytes;
  final int capacity;
  Kernels kernels = Kernels.scalar();
  int count;

  Sequence(int elementBytes, int capacity) {
    this.elementBytes = elementBytes;
    this.capacity = capacity;
  }

  abstract void load(Object array, int from, int count);

  abstract void store(Object array, int to);

  /** Keeps one value of each run and gives the runs' lengths to {@code lengths}. */
  abstract void splitRuns(IntSequence lengths);

  /** Undoes {@link #splitRuns}, given lengths that add up to {@code total}. */
  abstract void joinRuns(IntSequence lengths, int total);

  /** Keeps the differences of neighbours, one fewer, and returns the first value. */
  abstract long delta();

  /** Undoes {@link #delta}. */
  abstract void prefixSum(long first);

  /** Takes the signed minimum from each value and returns it. */
  abstract long subtractMinimum();

  /** Returns the bits that the largest value needs after {@link #subtractMinimum}. */
  abstract int width();

  /** Undoes {@link #subtractMinimum}. */
  abstract void add(long minimum);

  /** Packs the values, and may spoil later bytes up to {@code limit}. */
  abstract void pack(int width, byte[] dst, int at, int limit);

  abstract void unpack(byte[] src, int at, int width, int count);

  final int elementBits() {
    return elementBytes * Byte.SIZE;
  }

  /** Writes any number of the caller's values as they are. */
  final void writeRaw(Object array, int from, int total, byte[] dst, int at) {
    for (int done = 0; done < total; done += capacity) {
      load(array, from + done, Math.min(capacity, total - done));
      pack(elementBits(), dst, at + done * elementBytes, at + total * elementBytes);
    }
  }

  final void readRaw(byte[] src, int at, Object array, int to, int total) {
    for (int done = 0; done < total; done += capacity) {
      unpack(src, at + done * elementBytes, elementBits(), Math.min(capacity, total - done));
      store(array, to + done);
    }
  }
}
