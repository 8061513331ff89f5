package dev.crimp.internal.shape;

import dev.crimp.internal.entropy.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tells which earlier planes rise and fall with a plane, or against it, from a few of their cells.
 */
final class Likeness {
  private static final int WORDS = 16;
  private static final int MOST_SOURCES = 16;
  private static final int FURTHEST = 256;

  private final List<long[]> rises = new ArrayList<>();
  private final List<long[]> falls = new ArrayList<>();

  /** Adds the next plane, and returns how far back each useful one is, the likest first. */
  int[] add(long[] steps) {
    long[] up = new long[WORDS];
    long[] down = new long[WORDS];
    int size = Math.min(steps.length - 1, WORDS * Long.SIZE);
    for (int i = 0; i < size; i++) {
      int at = 1 + Scatter.place(i, steps.length - 1, size);
      up[i / Long.SIZE] |= steps[at] > steps[at - 1] ? 1L << i : 0;
      down[i / Long.SIZE] |= steps[at] < steps[at - 1] ? 1L << i : 0;
    }
    int[] keys = new int[Math.min(rises.size(), FURTHEST)];
    for (int back = 1; back <= keys.length; back++) {
      long[] otherUp = rises.get(rises.size() - back);
      long[] otherDown = falls.get(rises.size() - back);
      int lead = 0;
      for (int word = 0; word < WORDS; word++) {
        lead += Long.bitCount((up[word] & otherUp[word]) | (down[word] & otherDown[word]));
        lead -= Long.bitCount((up[word] & otherDown[word]) | (down[word] & otherUp[word]));
      }
      keys[back - 1] = -Math.abs(lead) << Short.SIZE | back;
    }
    rises.add(up);
    falls.add(down);
    return Arrays.stream(keys)
        .sorted()
        .filter(key -> key < 0)
        .limit(MOST_SOURCES)
        .map(key -> key & 0xFFFF)
        .toArray();
  }
}
