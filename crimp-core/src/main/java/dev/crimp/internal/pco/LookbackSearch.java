package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Picks for each latent an earlier one to subtract. It tries the neighbour, the distances that won
 * lately, and the last place of the same value; a near value and a common distance both count.
 */
final class LookbackSearch {
  private static final int WINDOW_LOG = 15;
  static final Lookback DELTA = Lookback.lend(WINDOW_LOG, 0, false, Scratch.FRESH);

  private static final int WINDOW = 1 << WINDOW_LOG;
  private static final int HASH_BITS = 14;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int RECENT = 4;

  private static final Reusable<LookbackSearch> REUSED =
      new Reusable<>(scratch -> new LookbackSearch());

  private final int[] lastSeen = new int[1 << HASH_BITS];
  private final int[] uses = new int[WINDOW + 1];
  private final int[] recent = new int[RECENT];
  private Width width = Width.INDEX;

  private LookbackSearch() {}

  static LookbackSearch lend(Width width, Scratch scratch) {
    LookbackSearch search = scratch.lend(REUSED);
    search.width = width;
    return search;
  }

  /**
   * Estimates the bits a value that pointing at equal latents would save in the second half of a
   * stretch, where a latent takes {@code bits} otherwise. It is several times quicker than a
   * search.
   */
  static double repeatSaving(long[] latents, int from, int count, double bits, Scratch scratch) {
    int mark = scratch.mark();
    int hashBits = Bits.width(count);
    int[] lastSeen = scratch.zeros(1 << hashBits);
    // Latents that differ only in their last bits count as equal, and those bits as unsaved.
    int ignored = (int) (bits / 5);
    int whole = (int) Math.round(bits) - ignored;
    int saved = 0;
    for (int i = 0, last = 0; i < count; i++) {
      long latent = latents[from + i];
      int slot = (int) (((latent >> ignored) * GOLDEN) >>> -hashBits);
      int seen = lastSeen[slot];
      lastSeen[slot] = i;
      if (2 * i >= count) {
        long differs = (latent ^ latents[from + seen]) >> ignored;
        long breaks = (latent ^ latents[from + i - last]) >> ignored;
        // Masks, since branches would be mispredicted.
        int anew =
            Math.max(0, whole - 1 - Bits.width(i - seen)) & ~(int) ((differs | -differs) >> 63);
        int broken = (int) ((breaks | -breaks) >> 63) | ((last - 2) >> 31);
        saved += (anew & broken) | (whole & ~broken);
        last = ((i - seen) & broken) | (last & ~broken);
      }
    }
    scratch.release(mark);
    return 2.0 * saved / count;
  }

  /** Stores a lookback and a difference for each of {@code count} latents but the first. */
  void encode(long[] latents, int from, int count, long[] lookbacks, long[] differences) {
    Arrays.fill(lastSeen, 0, 1 << HASH_BITS, 0);
    Arrays.fill(uses, 0, Math.min(count, WINDOW + 1), 0);
    Arrays.fill(recent, 1);
    for (int i = 1, replaced = 0; i < count; i++) {
      int at = from + i;
      int slot = (int) ((latents[at] * GOLDEN) >>> -HASH_BITS);
      int found = Math.min(i - lastSeen[slot], WINDOW);
      lastSeen[slot] = i;
      int known = score(latents, at, 1);
      for (int distance : recent) {
        known = Math.max(known, score(latents, at, distance));
      }
      int best = Math.max(known, score(latents, at, found));
      int distance = ~best & 0xFFFF;
      if (best != known) {
        recent[replaced++ % RECENT] = distance;
      }
      uses[distance]++;
      lookbacks[i - 1] = Width.INDEX.signed(distance);
      differences[i - 1] = width.wrap(latents[at] - latents[at - distance]);
    }
  }

  /** Returns the bits saved above the inverted distance, so that the greatest is the choice. */
  private int score(long[] latents, int at, int distance) {
    long difference = width.wrap(latents[at] - latents[at - distance]);
    long zigzag = (difference << 1) ^ (difference >> 63);
    int saved = Long.numberOfLeadingZeros(zigzag) + Bits.width(uses[distance]);
    return (saved << 16) | (~distance & 0xFFFF);
  }
}
