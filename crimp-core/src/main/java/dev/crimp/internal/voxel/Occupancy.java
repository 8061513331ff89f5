package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.BitMixer;
import dev.crimp.internal.entropy.Log2;
import org.jspecify.annotations.Nullable;

/**
 * Codes which children each cell has, for the encoder and the decoder alike.
 *
 * <p>Its view of a cell is a cube of 4 by 4 by 4 children, the cell's own in the middle, as bits
 * {@code 16x + 4y + z} of a long. A child that is not coded yet shows its parent's state.
 */
final class Occupancy {
  private static final int ALL_CHILDREN = 0x33_0033;

  /** The bit of child 0, and the centre of a neighbourhood that has been shifted down. */
  private static final int CENTRE = 21;

  /** The cube of a cell that has no neighbours. */
  private static final long ALONE = (long) ALL_CHILDREN << CENTRE;

  /** The part of a cube that belongs to cells before the middle one. */
  private static final long EARLIER = 0x011F_011F_FFFFL;

  private static final long NEIGHBOURS = 0x0777_0777_0777L;
  private static final long BEHIND = 0x0017_0777L;
  private static final long FACES_AND_EDGES = 0x0272_0757_0272L;

  /** A mask that came this often in a row is offered whole. */
  private static final int TRUSTED_STREAK = 3;

  private static final int MAX_STREAK = 31;

  private final BitCoder coder;
  private final @Nullable BitMixer mixer;
  private final @Nullable SurfaceModel surface;
  private final int[] ends = BitCoder.counters(PointTree.MAX_DEPTH);
  private final int[] solid = BitCoder.counters(2);
  private final int[] fine;
  private final int[] coarse;
  private final int fineShift;

  /** For each cube's hash, the last mask and above it how often in a row that came. */
  private final int[] memory;

  private final int[] repeats = BitCoder.counters(MAX_STREAK + 1);

  /** Starts on a voxel model. */
  Occupancy(BitCoder coder, boolean mixed, int voxels) {
    this.coder = coder;
    surface = null;
    int bits = Math.min(mixed ? 19 : 17, Log2.bitLength(voxels) + (mixed ? 4 : 3));
    mixer = mixed ? new BitMixer(coder, bits, 64) : null;
    fine = BitCoder.counters(mixed ? 0 : 1 << bits);
    coarse = BitCoder.counters(mixed ? 0 : 1 << 12);
    fineShift = Long.SIZE - bits;
    memory = new int[mixed ? 0 : 1 << (bits - 2)];
  }

  /** Starts on the points of a cloud. */
  Occupancy(BitCoder coder, int points) {
    this.coder = coder;
    surface = new SurfaceModel(coder, points);
    mixer = null;
    fine = BitCoder.counters(0);
    coarse = fine;
    memory = fine;
    fineShift = 0;
  }

  /** Codes one level of a voxel model. */
  void level(Cells cells, byte[] masks, int height) {
    level(cells, masks, new boolean[0], height);
  }

  /**
   * Codes one level.
   *
   * @param masks by Morton index; the encoder reads them and the decoder fills them in
   * @param single for a cloud's encoder, whether all points of each cell are at one place. If such
   *     a cell has no neighbours either, its mask becomes 0
   * @param height the levels below the children
   */
  void level(Cells cells, byte[] masks, boolean[] single, int height) {
    Slabs slabs = new Slabs(cells, ALL_CHILDREN);
    for (int i = 0; i < cells.count(); i++) {
      long place = cells.places()[i];
      int at = slabs.visit(place);
      slabs.values[at] = ALL_CHILDREN;
      long cube =
          (plane(slabs, at + slabs.back) >>> 16)
              | (plane(slabs, at) << 16)
              | (plane(slabs, at + slabs.ahead) << 48);
      int mask = masks[cells.nodes()[i]] & 0xFF;
      if (surface != null
          && cube == ALONE
          && coder.code(single[cells.nodes()[i]] ? 1 : 0, ends, height) != 0) {
        mask = 0;
      } else if (cube == -1 && coder.code(mask == 0xFF ? 1 : 0, solid, Math.min(1, height)) != 0) {
        mask = 0xFF;
      } else {
        mask =
            surface != null
                ? scanned(surface, mask, cube, height)
                : mixer == null
                    ? remembered(mask, cube)
                    : mixed(mixer, mask, cube, slabs, at, place, height);
        slabs.values[at] =
            (mask & 3) | ((mask & 0xC) << 2) | ((mask & 0x30) << 12) | ((mask & 0xC0) << 14);
      }
      masks[cells.nodes()[i]] = (byte) mask;
    }
  }

  /** Returns both layers of children of the three by three cells around an index. */
  private static long plane(Slabs slabs, int at) {
    int[] values = slabs.values;
    int bits =
        ((line(values, at - slabs.row) >>> 4) & 0xF_000F)
            | (line(values, at) << 4)
            | ((line(values, at + slabs.row) & 0xF_000F) << 12);
    return Integer.toUnsignedLong(bits);
  }

  private static int line(int[] values, int at) {
    return ((values[at - 1] >>> 1) & 0x11_0011)
        | (values[at] << 1)
        | ((values[at + 1] & 0x11_0011) << 3);
  }

  private static int offset(int child) {
    return ((child & 4) << 2) | ((child & 2) << 1) | (child & 1);
  }

  /** Returns the six face neighbours as bits: the three behind, then the three ahead. */
  private static int faces(long around) {
    int low = (int) around;
    return ((low >>> 20) & 1)
        | ((low >>> 16) & 2)
        | ((low >>> 3) & 4)
        | ((low >>> 19) & 8)
        | ((low >>> 21) & 16)
        | ((int) (around >>> 32) & 32);
  }

  /** One bit in place of eight, where the same cube has led to the same children before. */
  private int remembered(int actual, long cube) {
    int slot = (int) (((cube ^ (cube >>> 31)) * 0x9E3779B97F4A7C15L) >>> (fineShift + 2));
    int last = memory[slot] & 0xFF;
    int streak = memory[slot] >>> 8;
    boolean again =
        streak >= TRUSTED_STREAK && coder.code(actual == last ? 1 : 0, repeats, streak) != 0;
    int mask = again ? last : plain(actual, cube);
    memory[slot] = ((mask == last ? Math.min(MAX_STREAK, streak + 1) : 1) << 8) | mask;
    return mask;
  }

  /** One counter for all 26 neighbours, which starts from one for the nearest nine. */
  private int plain(int actual, long start) {
    long cube = start;
    int mask = 0;
    for (int child = 0; child < 8; child++) {
      if (child == 7 && mask == 0) {
        return 0x80;
      }
      int offset = offset(child);
      long around = (cube >>> offset) & NEIGHBOURS;
      int slot = (int) (((around * 8 + child) * 0x9E3779B97F4A7C15L) >>> fineShift);
      int seen = BitCoder.seen(fine[slot]);
      int near = 0;
      if (seen < 3) {
        int low = (int) around;
        near =
            child << 9
                | faces(around) << 3
                | ((low >>> 16) & 1)
                | ((low >>> 3) & 2)
                | ((low << 1) & 4);
        fine[slot] = seen == 0 ? BitCoder.startFrom(coarse[near]) : fine[slot];
      }
      int bit = coder.code((actual >>> child) & 1, fine, slot);
      if (seen < 3) {
        coarse[near] = BitCoder.learn(coarse[near], bit);
      }
      mask |= bit << child;
      cube ^= (long) (bit ^ 1) << (CENTRE + offset);
    }
    return mask;
  }

  private static int scanned(SurfaceModel surface, int actual, long start, int height) {
    long cube = start;
    long known = start & EARLIER;
    int mask = 0;
    for (int child = 0; child < 8; child++) {
      if (child == 7 && mask == 0) {
        return 0x80;
      }
      int offset = offset(child);
      long around = (cube >>> offset) & NEIGHBOURS;
      int bit =
          surface.code(
              (actual >>> child) & 1,
              cube,
              known,
              around & FACES_AND_EDGES,
              faces(around),
              child,
              mask,
              height);
      known |= (long) bit << (CENTRE + offset);
      mask |= bit << child;
      cube ^= (long) (bit ^ 1) << (CENTRE + offset);
    }
    return mask;
  }

  private static int mixed(
      BitMixer mixer, int actual, long start, Slabs slabs, int at, long place, int height) {
    int[] values = slabs.values;
    long cellsBehind =
        ((long) values[at + slabs.back] << 40)
            ^ ((long) values[at - slabs.row] << 20)
            ^ (values[at - 1] * 0x1_0001L);
    long behind = (cellsBehind * 0x2545F4914F6CDD1DL) & ~0xFFFFL;
    long leaf = height == 0 ? 1 : 0;
    long level = (long) height << 40;
    long cube = start;
    int mask = 0;
    for (int child = 0; child < 8; child++) {
      if (child == 7 && mask == 0) {
        return 0x80;
      }
      int offset = offset(child);
      long around = (cube >>> offset) & NEIGHBOURS;
      int faces = faces(around);
      int bit = (actual >>> child) & 1;
      if (mixer.isSure((around * 8 + child) * 2 + leaf, faces)) {
        bit = mixer.codeSure(bit);
      } else {
        long near = level + faces * 8L + child;
        mixer.context((around & FACES_AND_EDGES) * 8 + child);
        mixer.context((around & BEHIND) * 64 + (faces & 0x38) + child);
        mixer.context(behind + ((mask | (1L << child)) << 7) + faces * 2L + leaf);
        mixer.context(near + ((long) Cells.x(place) << 9));
        mixer.context(near + ((long) Cells.y(place) << 9));
        mixer.context(near + ((long) Cells.z(place) << 9));
        mixer.input(BitMixer.BIAS);
        bit = mixer.code(bit);
      }
      mask |= bit << child;
      cube ^= (long) (bit ^ 1) << (CENTRE + offset);
    }
    return mask;
  }
}
