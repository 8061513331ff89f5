package dev.crimp.internal.kernel;

/** Passes that change the type of each value. */
public interface CastKernels {
  /** Stores {@code src[i] + addend}, with {@code src[i]} sign-extended. */
  void widen(int[] src, int from, long addend, long[] dst, int to, int count);

  /** Stores the low 32 bits of {@code src[i] + addend}. */
  void narrow(long[] src, int from, long addend, int[] dst, int to, int count);

  /** Stores each value's raw bits. */
  void toBits(double[] src, int from, long[] dst, int to, int count);

  /** Stores each value's raw bits, sign-extended. */
  void toBits(float[] src, int from, long[] dst, int to, int count);

  /** Undoes {@code toBits}; NaN payloads survive. */
  void fromBits(long[] src, int from, double[] dst, int to, int count);

  /** Undoes {@code toBits} from the low 32 bits; NaN payloads survive. */
  void fromBits(long[] src, int from, float[] dst, int to, int count);

  /** Does the same from 32-bit words. */
  void fromBits(int[] src, int from, float[] dst, int to, int count);
}
