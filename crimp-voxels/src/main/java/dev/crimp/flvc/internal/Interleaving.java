package dev.crimp.flvc.internal;

/**
 * Interleaves the bits of {@code n} bytes held in a {@code long}: bit {@code b} of byte {@code j}
 * goes to bit {@code b * n + j}. The block of a wider integer is one such block for each of its
 * bytes, the lowest first.
 */
final class Interleaving {
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long EACH_SHORT = 0x0001_0001_0001_0001L;
  private static final long EACH_INT = 0x0000_0001_0000_0001L;

  private Interleaving() {}

  /** The bytes past the first {@code n} must be 0. */
  static long interleave(long bytes, int n) {
    long bits = transpose(bytes);
    bits = (bits & (0xFF * EACH_SHORT)) | ((bits >>> 8) & (0xFF * EACH_SHORT)) << n;
    bits = (bits & (0xFFFF * EACH_INT)) | ((bits >>> 16) & (0xFFFF * EACH_INT)) << (2 * n);
    return (bits & 0xFFFF_FFFFL) | (bits >>> 32) << (4 * n);
  }

  /** Undoes {@link #interleave}, and ignores the bytes past the first {@code n}. */
  static long separate(long block, int n) {
    long half = (1L << (4 * n)) - 1;
    long bits = (block & half) | ((block >>> (4 * n)) & half) << 32;
    long quarters = ((1L << (2 * n)) - 1) * EACH_INT;
    bits = (bits & quarters) | ((bits >>> (2 * n)) & quarters) << 16;
    long eighths = ((1L << n) - 1) * EACH_SHORT;
    return transpose((bits & eighths) | ((bits >>> n) & eighths) << 8);
  }

  /** Returns the byte in each of the eight places. */
  static long repeat(long value) {
    return (value & 0xFF) * EACH_BYTE;
  }

  /** Adds eight pairs of bytes, with no carry from one to the next. */
  static long addBytes(long left, long right) {
    long low = 0x7F * EACH_BYTE;
    return ((left & low) + (right & low)) ^ ((left ^ right) & ~low);
  }

  /** Mirrors a matrix of 8 by 8 bits by swapping ever larger squares across its diagonal. */
  private static long transpose(long matrix) {
    long bits = swap(matrix, 0x00AA_00AA_00AA_00AAL, 7);
    bits = swap(bits, 0x0000_CCCC_0000_CCCCL, 14);
    return swap(bits, 0x0000_0000_F0F0_F0F0L, 28);
  }

  private static long swap(long bits, long mask, int distance) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }
}
