package dev.crimp.cascaded;

import dev.crimp.internal.kernel.Bits;

/** Elements of 8, 16 or 32 bits, each held in an int. Only its low bits count when decoding. */
final class IntSequence extends Sequence {
  private final int[] range = new int[2];
  private int[] values;
  private int[] spare;

  IntSequence(int elementBytes, int capacity) {
    super(elementBytes, capacity);
    values = new int[capacity];
    spare = new int[capacity];
  }

  /** Returns the backing array, which the next operation may replace. */
  int[] values() {
    return values;
  }

  @Override
  void load(Object array, int from, int count) {
    this.count = count;
    if (array instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        values[i] = bytes[from + i];
      }
    } else if (array instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        values[i] = shorts[from + i];
      }
    } else {
      System.arraycopy(array, from, values, 0, count);
    }
  }

  @Override
  void store(Object array, int to) {
    if (array instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        bytes[to + i] = (byte) values[i];
      }
    } else if (array instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        shorts[to + i] = (short) values[i];
      }
    } else {
      System.arraycopy(values, 0, array, to, count);
    }
  }

  @Override
  void splitRuns(IntSequence lengths) {
    swap(kernels.ints().splitRuns(values, 0, count, spare, lengths.values()));
    lengths.count = count;
  }

  @Override
  void joinRuns(IntSequence lengths, int total) {
    kernels.ints().joinRuns(values, lengths.values(), count, spare, 0, total);
    swap(total);
  }

  @Override
  long delta() {
    int first = values[0];
    kernels.ints().delta(values, 1, first, spare, 0, count - 1);
    swap(count - 1);
    int unusedBits = Integer.SIZE - elementBits();
    if (unusedBits > 0) {
      for (int i = 0; i < count; i++) {
        values[i] = (values[i] << unusedBits) >> unusedBits;
      }
    }
    return first;
  }

  @Override
  void prefixSum(long first) {
    spare[0] = (int) first;
    kernels.ints().prefixSum(values, 0, (int) first, spare, 1, count);
    swap(count + 1);
  }

  @Override
  long subtractMinimum() {
    if (count == 0) {
      return 0;
    }
    kernels.ints().minMax(values, 0, count, range);
    add(-range[0]);
    return range[0];
  }

  @Override
  int width() {
    return count == 0 ? 0 : Bits.width(range[1] - range[0]);
  }

  @Override
  void add(long minimum) {
    kernels.ints().add(values, 0, (int) minimum, values, 0, count);
  }

  @Override
  void pack(int width, byte[] dst, int at, int limit) {
    kernels.pack().pack(values, 0, count, width, dst, at, limit);
  }

  @Override
  void unpack(byte[] src, int at, int width, int count) {
    this.count = count;
    kernels.pack().unpack(src, at, width, values, 0, count);
  }

  private void swap(int newCount) {
    int[] result = spare;
    spare = values;
    values = result;
    count = newCount;
  }
}
