package dev.crimp.internal.codec;

/**
 * What a step knows of its sequence before it is parsed.
 *
 * @param hints one for each value, or empty; see {@link dev.crimp.internal.entropy.BinWriter}
 * @param depth how many steps lie above it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Site(int count, byte[] hints, int depth) {
  /** Returns the site of an inner sequence that has one value for each of these. */
  Site inner() {
    return new Site(count, hints, depth + 1);
  }

  /** Returns the site of an inner sequence of another length. */
  Site inner(int innerCount) {
    return new Site(innerCount, Sequence.NO_HINTS, depth + 1);
  }
}
