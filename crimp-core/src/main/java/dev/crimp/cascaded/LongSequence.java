package dev.crimp.cascaded;

import dev.crimp.internal.kernel.Bits;

/** Elements of 64 bits. */
final class LongSequence extends Sequence {
  private final long[] range = new long[2];
  private long[] values;
  private long[] spare;

  LongSequence(int capacity) {
    super(Long.BYTES, capacity);
    values = new long[capacity];
    spare = new long[capacity];
  }

  @Override
  void load(Object array, int from, int count) {
    this.count = count;
    System.arraycopy(array, from, values, 0, count);
  }

  @Override
  void store(Object array, int to) {
    System.arraycopy(values, 0, array, to, count);
  }

  @Override
  void splitRuns(IntSequence lengths) {
    swap(kernels.longs().splitRuns(values, 0, count, spare, lengths.values()));
    lengths.count = count;
  }

  @Override
  void joinRuns(IntSequence lengths, int total) {
    kernels.longs().joinRuns(values, lengths.values(), count, spare, 0, total);
    swap(total);
  }

  @Override
  long delta() {
    long first = values[0];
    kernels.longs().delta(values, 1, first, spare, 0, count - 1);
    swap(count - 1);
    return first;
  }

  @Override
  void prefixSum(long first) {
    spare[0] = first;
    kernels.longs().prefixSum(values, 0, first, spare, 1, count);
    swap(count + 1);
  }

  @Override
  long subtractMinimum() {
    if (count == 0) {
      return 0;
    }
    kernels.longs().minMax(values, 0, count, range);
    add(-range[0]);
    return range[0];
  }

  @Override
  int width() {
    return count == 0 ? 0 : Bits.width(range[1] - range[0]);
  }

  @Override
  void add(long minimum) {
    kernels.longs().add(values, 0, minimum, values, 0, count);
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
    long[] result = spare;
    spare = values;
    values = result;
    count = newCount;
  }
}
