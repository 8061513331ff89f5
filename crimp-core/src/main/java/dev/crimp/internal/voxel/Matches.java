package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.BitMixer;
import dev.crimp.internal.entropy.Log2;
import org.jspecify.annotations.Nullable;

/**
 * Codes a voxel's value as that of one of its {@link Surroundings}. The distinct values among them
 * are offered nearest first, with one bit for each, and the main context is which neighbours have
 * that value.
 */
final class Matches {
  static final int NONE = 0;

  private static final int NEAREST = (1 << Surroundings.NEAREST) - 1;

  private final BitCoder coder;
  private final @Nullable BitMixer mixer;
  private final int offers;
  private final int[] plain;
  private final int[] inside = BitCoder.counters(1 << 9);

  Matches(BitCoder coder, boolean mixed, int offers, int voxels) {
    this.coder = coder;
    this.offers = offers;
    mixer =
        mixed ? new BitMixer(coder, Math.min(18, Log2.bitLength(voxels) + 4), 8 * offers) : null;
    plain = BitCoder.counters(mixed ? 0 : offers << 13);
  }

  /**
   * Moves to the next voxel. Returns its value if that was offered, and otherwise {@link #NONE}.
   */
  int code(int actual, Surroundings around, long place) {
    int shared = around.visit(place);
    if (mixer != null || shared == NONE) {
      return offered(actual, around, place);
    }
    // Most voxels of most models come here, and their neighbours need not be listed.
    if (coder.code(actual == shared ? 1 : 0, inside, shared & (inside.length - 1)) != 0) {
      return shared;
    }
    around.list();
    return NONE;
  }

  private int offered(int actual, Surroundings around, long place) {
    around.list();
    int[] values = around.values;
    int known = around.known();
    for (int left = known, offer = 0; left != 0 && offer < offers; offer++) {
      int value = values[Integer.numberOfTrailingZeros(left)];
      int pattern = around.matching(value);
      int bit = actual == value ? 1 : 0;
      if (mixer == null) {
        bit = coder.code(bit, plain, offer << 13 | (known & 0x3F) << 7 | pattern);
      } else if (pattern == 0xFFFF && around.ahead() == 7) {
        bit = coder.code(bit, inside, value & (inside.length - 1));
      } else {
        bit = mixed(mixer, bit, around, value, offer, pattern, known, place);
      }
      if (bit != 0) {
        return value;
      }
      left &= ~pattern;
    }
    return NONE;
  }

  private static int mixed(
      BitMixer mixer,
      int bit,
      Surroundings around,
      int value,
      int offer,
      int pattern,
      int known,
      long place) {
    long ahead = around.ahead();
    if (mixer.isSure(
        ahead << 40 | (long) offer << 32 | (long) known << 16 | pattern,
        offer * 8 + (pattern & 7))) {
      return mixer.codeSure(bit);
    }
    long faces = offer << 9 | ahead << 6 | (known & 7) << 3 | (pattern & 7);
    long colour = (long) value << 32;
    mixer.context(offer << 17 | ahead << 14 | (known & NEAREST) << 7 | (pattern & NEAREST));
    mixer.context(colour | faces);

    mixer.context(colour ^ ((long) Cells.x(place) << 12 | (faces & 0xE07)));
    mixer.context(colour ^ ((long) Cells.y(place) << 12 | (faces & 0xE07)));
    mixer.context(colour ^ ((long) Cells.z(place) << 12 | (faces & 0xE07)));

    mixer.input(BitMixer.BIAS);
    return mixer.code(bit);
  }
}
