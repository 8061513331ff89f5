package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.BitMixer;
import dev.crimp.internal.entropy.Log2;
import org.jspecify.annotations.Nullable;

/** Codes each voxel's index into a short list of values, for the encoder and the decoder alike. */
final class PaletteCoder {
  static final int MAX_SIZE = 256;

  private static final int FIRST = Surroundings.PENDING + 1;

  private final BitCoder coder;
  private final @Nullable BitMixer mixer;
  private final int bits;

  /** For each nearest index, made when it first occurs: a small model uses few. */
  private final int[][] trees;

  private int lastMiss;

  private PaletteCoder(BitCoder coder, boolean mixed, int size) {
    this.coder = coder;
    bits = Log2.bitLength(size - 1);
    mixer = mixed ? new BitMixer(coder, 10 + bits, 1) : null;
    trees = new int[mixed ? 0 : 1 << bits][];
  }

  /** Codes indexes by Morton index, which the encoder reads and the decoder fills in. */
  static void code(BitCoder coder, boolean mixed, Cells voxels, int[] indexes, int size) {
    PaletteCoder misses = new PaletteCoder(coder, mixed, size);
    Matches matches = new Matches(coder, mixed, mixed ? 6 : 3, voxels.count());
    Surroundings around = new Surroundings(voxels, mixed ? Surroundings.ALL : Surroundings.NEAREST);
    for (int i = 0; i < voxels.count(); i++) {
      long place = voxels.places()[i];
      int node = voxels.nodes()[i];
      int value = matches.code(indexes[node] + FIRST, around, place);
      if (value == Matches.NONE) {
        value = misses.spell(indexes[node], around, place) + FIRST;
      }
      around.store(value);
      indexes[node] = value - FIRST;
    }
  }

  private int[] tree(int nearest) {
    if (trees[nearest] == null) {
      trees[nearest] = BitCoder.counters(1 << bits);
    }
    return trees[nearest];
  }

  /** Codes an index bit by bit. */
  private int spell(int actual, Surroundings around, long place) {
    int known = around.known();
    int nearest =
        known == 0 ? lastMiss : around.values[Integer.numberOfTrailingZeros(known)] - FIRST;
    int node = 1;
    for (int shift = bits - 1; shift >= 0; shift--) {
      int bit = (actual >>> shift) & 1;
      if (mixer == null) {
        node = 2 * node + coder.code(bit, tree(nearest), node);
      } else {
        mixer.start(0);
        mixer.context(node);
        mixer.context(nearest << 9 | node);
        mixer.context(lastMiss << 9 | node);
        mixer.context(((long) nearest << 8 | lastMiss) << 9 | node);
        mixer.context(((long) nearest << 6 | (known & 7) << 3 | around.ahead()) << 9 | node);
        mixer.context((long) Cells.y(place) << 9 | node);
        mixer.context((long) Cells.z(place) << 9 | node);
        node = 2 * node + mixer.code(bit);
      }
    }
    lastMiss = node - (1 << bits);
    return lastMiss;
  }
}
