package dev.crimp.internal.kernel;

/**
 * Bit packing at every width from 0 to the size of the value. Packing keeps the low {@code width}
 * bits of each value and ignores the rest. No call writes outside the range that it names.
 *
 * <p>The <b>sequential</b> layout is one long little-endian integer whose bits {@code i * width}
 * onward are value {@code i}; it takes {@code ceil(count * width / 8)} bytes.
 *
 * <p>The <b>interleaved</b> layout holds exactly {@link #BLOCK} values in {@code 128 * width}
 * bytes. There are 32 lanes of 32-bit words, or 16 lanes of 64-bit words. Value {@code i} goes to
 * lane {@code i % lanes}, each lane is packed sequentially, and word {@code w} of lane {@code l} is
 * stored little-endian as word {@code w * lanes + l}.
 */
public interface PackKernels {
  int BLOCK = 1024;

  default void pack(int[] src, int from, int count, int width, byte[] dst, int at) {
    pack(src, from, count, width, dst, at, at + Bits.packedBytes(count, width));
  }

  default void pack(long[] src, int from, int count, int width, byte[] dst, int at) {
    pack(src, from, count, width, dst, at, at + Bits.packedBytes(count, width));
  }

  /** Packs faster by being free to spoil the bytes between the packed ones and {@code limit}. */
  void pack(int[] src, int from, int count, int width, byte[] dst, int at, int limit);

  /** Packs faster by being free to spoil the bytes between the packed ones and {@code limit}. */
  void pack(long[] src, int from, int count, int width, byte[] dst, int at, int limit);

  void unpack(byte[] src, int at, int width, int[] dst, int to, int count);

  void unpack(byte[] src, int at, int width, long[] dst, int to, int count);

  void packInterleaved(int[] src, int from, int width, byte[] dst, int at);

  void packInterleaved(long[] src, int from, int width, byte[] dst, int at);

  void unpackInterleaved(byte[] src, int at, int width, int[] dst, int to);

  void unpackInterleaved(byte[] src, int at, int width, long[] dst, int to);
}
