package dev.crimp.internal.voxel;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.entropy.BitCoder;

/** A brick's decoded octree. Its last level, the costliest, is listed only if it is needed. */
final class Tree {
  private final long root;

  /** The children of each cell in Morton order, from the root's level down. */
  private final byte[][] masks;

  private final int count;
  private Cells cells;
  private boolean isListed;

  /** Reads the payload of the x column. */
  Tree(ByteReader in, int count) {
    this.count = count;
    int head = in.u8();
    int depth = head & ~VoxelEncoder.MIXED;
    if (depth > Morton.LEVELS || count == 0) {
      throw in.damaged("an octree of " + depth + " levels for " + count + " voxels");
    }
    root = (root(in, depth) << 2) | (root(in, depth) << 1) | root(in, depth);
    masks = new byte[depth][];
    cells = Cells.root(root);
    isListed = depth == 0;
    Occupancy occupancy = new Occupancy(BitCoder.decoder(in), head != depth, count);
    for (int level = 0; level < depth; level++) {
      cells = level == 0 ? cells : cells.children(masks[level - 1], count);
      masks[level] = new byte[cells.count()];
      occupancy.level(cells, masks[level], depth - 1 - level);
    }
    int found = depth == 0 ? 1 : Cells.countChildren(masks[depth - 1]);
    if (found != count) {
      throw in.damaged(
          "an octree holds " + (found < count ? "fewer" : "more") + " voxels than its chunk");
    }
  }

  private static long root(ByteReader in, int depth) {
    long coordinate = in.signedVarint() - (Morton.LEAST >> depth);
    if (coordinate >>> (Morton.LEVELS - depth) != 0) {
      throw in.damaged("an octree lies outside the range of coordinates");
    }
    return Morton.spread((int) coordinate);
  }

  Cells voxels() {
    if (!isListed) {
      cells = cells.children(masks[masks.length - 1], count);
      isListed = true;
    }
    return cells;
  }

  /** Stores the Morton key of each voxel. */
  void keys(long[] keys) {
    keys[count - 1] = root;
    // Each level lies at the end, where its children catch up with it only as it is used up.
    for (int level = 0; level < masks.length; level++) {
      int to = level + 1 < masks.length ? count - masks[level + 1].length : 0;
      expand(masks[level], keys, count - masks[level].length, to);
    }
  }

  private static void expand(byte[] masks, long[] keys, int from, int to) {
    int at = to;
    for (int i = 0; i < masks.length; i++) {
      long first = keys[from + i] << 3;
      for (int left = masks[i] & 0xFF; left != 0; left &= left - 1) {
        keys[at++] = first | Integer.numberOfTrailingZeros(left);
      }
    }
  }
}
