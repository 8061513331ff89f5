package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;

/**
 * The codes for a chunk's ranges, with the commonest run-coded if that is shorter.
 *
 * @param bits what the codes and run lengths take in the body
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CodeChoice(Code[] codes, long bits) {
  private static final int MAX_RUN = 1 << Code.SAFE_RUN_BITS;

  static CodeChoice of(int[] counts, int[] rangeOf, int count) {
    int commonest = 0;
    for (int range = 1; range < counts.length; range++) {
      commonest = counts[range] > counts[commonest] ? range : commonest;
    }
    CodeChoice plain = weighted(counts);
    if (counts.length == 1 || counts[commonest] <= count / 2) {
      return plain;
    }
    CodeChoice withRuns = withRuns(counts, commonest, rangeOf, count);
    return withRuns.bits < plain.bits ? withRuns : plain;
  }

  /** Returns where the run of one range that starts at {@code from} ends. */
  static int runEnd(int[] rangeOf, int from, int count) {
    int limit = from + Math.min(count - from, MAX_RUN);
    int range = rangeOf[from];
    int end = from + 1;
    while (end < limit && rangeOf[end] == range) {
      end++;
    }
    return end;
  }

  private static CodeChoice weighted(int[] weights) {
    Code[] codes = Huffman.codes(weights);
    long bits = 0;
    for (int range = 0; range < codes.length; range++) {
      bits += (long) weights[range] * codes[range].length();
    }
    return new CodeChoice(codes, bits);
  }

  private static CodeChoice withRuns(int[] counts, int range, int[] rangeOf, int count) {
    int[] runsOfWidth = new int[Code.SAFE_RUN_BITS + 1];
    int[] weights = counts.clone();
    weights[range] = 0;
    for (int at = 0, end; at < count; at = end) {
      end = at + 1;
      if (rangeOf[at] == range) {
        end = runEnd(rangeOf, at, count);
        runsOfWidth[Bits.width(end - at - 1)]++;
        weights[range]++;
      }
    }
    int best = 0;
    for (int jumpstart = 1; jumpstart < runsOfWidth.length; jumpstart++) {
      best = runBits(runsOfWidth, jumpstart) < runBits(runsOfWidth, best) ? jumpstart : best;
    }
    CodeChoice choice = weighted(weights);
    choice.codes[range] = new Code(choice.codes[range].bits(), choice.codes[range].length(), best);
    return new CodeChoice(choice.codes, choice.bits + runBits(runsOfWidth, best));
  }

  private static long runBits(int[] runsOfWidth, int jumpstart) {
    long bits = 0;
    for (int width = 0; width < runsOfWidth.length; width++) {
      bits += runsOfWidth[width] * (jumpstart + 2L * Math.max(0, width - jumpstart) + 1);
    }
    return bits;
  }
}
