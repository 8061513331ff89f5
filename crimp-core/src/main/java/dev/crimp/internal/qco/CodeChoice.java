package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** The codes for a chunk's ranges, with the commonest run-coded if that is shorter. */
final class CodeChoice {
  private static final int MAX_RUN = 1 << Code.SAFE_RUN_BITS;
  private static final int RUN_WIDTHS = Code.SAFE_RUN_BITS + 1;
  private static final Reusable<CodeChoice> REUSED = new Reusable<>(scratch -> new CodeChoice());

  private Code[] codes = {};
  private long bits;

  private CodeChoice() {}

  Code code(int range) {
    return codes[range];
  }

  /** Returns what the codes and run lengths take in the body. */
  long bits() {
    return bits;
  }

  /** Borrows the codes for some ranges. */
  static CodeChoice of(int[] counts, int size, int[] rangeOf, int count, Scratch scratch) {

    int commonest = 0;
    for (int range = 1; range < size; range++) {
      commonest = counts[range] > counts[commonest] ? range : commonest;
    }
    CodeChoice plain = weighted(counts, size, scratch);
    if (size <= 1 || counts[commonest] <= count / 2) {
      return plain;
    }
    CodeChoice withRuns = withRuns(counts, size, commonest, rangeOf, count, scratch);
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

  private static CodeChoice weighted(int[] weights, int size, Scratch scratch) {
    CodeChoice choice = scratch.lend(REUSED);
    choice.codes = choice.codes.length < size ? new Code[size] : choice.codes;
    Huffman.codes(weights, size, choice.codes, scratch);
    choice.bits = 0;
    for (int range = 0; range < size; range++) {
      choice.bits += (long) weights[range] * choice.codes[range].length();
    }
    return choice;
  }

  private static CodeChoice withRuns(
      int[] counts, int size, int range, int[] rangeOf, int count, Scratch scratch) {
    int[] runsOfWidth = scratch.zeros(RUN_WIDTHS);
    int[] weights = scratch.ints(size);
    System.arraycopy(counts, 0, weights, 0, size);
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
    for (int jumpstart = 1; jumpstart < RUN_WIDTHS; jumpstart++) {
      best = runBits(runsOfWidth, jumpstart) < runBits(runsOfWidth, best) ? jumpstart : best;
    }
    CodeChoice choice = weighted(weights, size, scratch);
    choice.codes[range] =
        Code.lend(choice.codes[range].bits(), choice.codes[range].length(), best, scratch);
    choice.bits += runBits(runsOfWidth, best);
    return choice;
  }

  private static long runBits(int[] runsOfWidth, int jumpstart) {
    long bits = 0;
    for (int width = 0; width < RUN_WIDTHS; width++) {
      bits += runsOfWidth[width] * (jumpstart + 2L * Math.max(0, width - jumpstart) + 1);
    }
    return bits;
  }
}
