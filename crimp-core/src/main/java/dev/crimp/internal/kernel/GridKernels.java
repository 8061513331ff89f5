package dev.crimp.internal.kernel;

/**
 * Passes that put floats on a grid and spell their differences as varints. Each handles only the
 * common case of small numbers, and says when the caller must take a slower way.
 */
public interface GridKernels {
  /**
   * Rounds each float times {@code scale} to the nearest integer, ties to even, with NaN as 0. Then
   * {@code codes[i]} is the zigzag of integer {@code i + 1} less integer {@code i}, plus one; or 0
   * where float {@code i + 1} is NaN.
   *
   * @param bits the raw bits of {@code count + 1} floats
   * @return false, with the codes unspecified, if an integer is outside ±2<sup>22</sup>
   */
  boolean differences(int[] bits, float scale, int[] codes, int count);

  /** Replaces each value below 2<sup>28</sup> by its LEB128 bytes, the first of them lowest. */
  void toVarints(int[] values, int count);

  /**
   * Undoes {@link #toVarints}, ignoring the bytes that follow a varint in its word.
   *
   * @return false, with the values unspecified, if a varint goes on past its word or spells zero in
   *     more than one byte
   */
  boolean fromVarints(int[] words, int count);

  /**
   * Undoes {@link #differences}: stores the bits of each integer times {@code size}, or of NaN, and
   * returns the last integer.
   *
   * @param previous the integer before the first
   */
  int restore(int[] codes, int previous, float size, int[] bits, int count);
}
