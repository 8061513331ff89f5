package dev.crimp.flvc.internal;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.internal.Keys;
import dev.crimp.voxels.internal.SortedVoxels;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the inflated stream straight from sorted keys, in which every node is a range.
 *
 * <p>A group comes before the subtrees whose minima it holds, so room is left for it and filled on
 * the way back. To bound that buffer, the children of a <i>large</i> node hold 0 in place of their
 * minima, and its group is written at once.
 */
final class OctreeWriter {
  /** A node is large when its voxels' records and a byte for each pass this. */
  private static final int LARGE_BYTES = 1 << 22;

  private final long[] keys;
  private final byte[] records;
  private final int stride;
  private final LaneCoder[] lanes;
  private final boolean onlyBytes;
  private final Cube root;
  private final int largeVoxels;
  private final Siblings[] levels;
  private final ByteWriter buffer = new ByteWriter();
  private final byte[] group;
  private final TreeOutput out;

  /** The children of the current node of the level above. */
  private static final class Siblings {
    final int[] starts = new int[8];
    final int[] ends = new int[8];

    /** Eight places for each lane. */
    final long[] values;

    Siblings(int lanes) {
      values = new long[8 * lanes];
    }
  }

  OctreeWriter(SortedVoxels voxels, LaneCoder[] lanes, Cube root, TreeOutput out) {
    keys = voxels.shiftedKeys();
    records = voxels.records();
    stride = voxels.layout().stride();
    this.lanes = lanes;
    onlyBytes = Arrays.stream(lanes).allMatch(lane -> lane.type == ValueType.U8);
    this.root = root;
    this.out = out;
    largeVoxels = Math.max(8, LARGE_BYTES / (stride + 1));
    levels = new Siblings[root.height() + 1];
    Arrays.setAll(levels, height -> new Siblings(lanes.length));
    group = new byte[8 * (1 + stride) + Long.BYTES];
    levels[root.height()].ends[0] = voxels.size();
  }

  void write() throws IOException {
    int height = root.height();
    if (size(height, 0) > largeVoxels) {
      buffer.u8(mask(height, 0, split(height, 0)));
      buffer.bytes(new byte[stride]);
      writeLarge(height, 0);
    } else {
      int at = leaveRoom(1 + stride);
      int mask = writeSmall(height, 0, true);
      buffer.array()[at] = (byte) mask;
      for (int lane = 0; lane < lanes.length; lane++) {
        lanes[lane].store(
            levels[height].values[8 * lane], buffer.array(), at + 1 + lanes[lane].offset);
      }
      flush();
    }
  }

  private void writeLarge(int height, int sibling) throws IOException {
    int children = split(height, sibling);
    int n = Integer.bitCount(children);
    for (int j = 0; j < n && mask(height, sibling, children) != 0; j++) {
      buffer.u8(mask(height - 1, j, split(height - 1, j)));
    }
    buffer.bytes(new byte[n * stride]);
    for (int j = 0; j < n; j++) {
      if (size(height - 1, j) > largeVoxels) {
        writeLarge(height - 1, j);
      } else {
        writeSmall(height - 1, j, false);
        flush();
      }
    }
  }

  /** Writes all below a node, sets its values to the minima or to 0, and returns its mask. */
  private int writeSmall(int height, int sibling, boolean minima) {
    if (height == 1 && onlyBytes && minima) {
      return writeByteVoxels(sibling);
    }
    int children = split(height, sibling);
    int mask = mask(height, sibling, children);
    int n = Integer.bitCount(children);
    int maskBytes = mask == 0 || height == 1 ? 0 : n;
    int length = maskBytes + n * stride;
    int at = leaveRoom(length);
    if (height == 1) {
      loadVoxels(n);
    } else {
      long masks = 0;
      for (int j = 0; j < n; j++) {
        masks |= (long) writeSmall(height - 1, j, true) << (Byte.SIZE * j);
      }
      LittleEndian.putLong(group, 0, masks);
    }
    long[] below = levels[height - 1].values;
    long[] own = levels[height].values;
    for (int lane = 0; lane < lanes.length; lane++) {
      LaneCoder coder = lanes[lane];
      long parent = minima ? coder.parent(below, 8 * lane, n) : 0;
      own[8 * lane + sibling] = parent;
      coder.write(parent, below, 8 * lane, n, group, maskBytes + n * coder.offset);
    }
    System.arraycopy(group, 0, buffer.array(), at, length);
    return mask;
  }

  /**
   * Colours come this way: the same for a node of voxels, with the children's bytes in one word.
   */
  private int writeByteVoxels(int sibling) {
    int from = levels[1].starts[sibling];
    int n = size(1, sibling);
    int length = n * stride;
    int at = leaveRoom(length + Long.BYTES);
    buffer.resize(at + length);
    byte[] block = buffer.array();
    long[] own = levels[1].values;
    int first = from * stride;
    boolean alike =
        Arrays.equals(
            records, first, first + length - stride, records, first + stride, first + length);
    for (int lane = 0; lane < stride; lane++) {
      int least = records[first + lane] & 0xFF;
      long bits = 0;
      if (!alike) {
        long bytes = 0;
        for (int j = n - 1; j >= 0; j--) {
          int value = records[first + j * stride + lane] & 0xFF;
          least = Math.min(least, value);
          bytes = bytes << Byte.SIZE | value;
        }
        bits =
            Interleaving.interleave(
                bytes - (Interleaving.repeat(least) >>> (Long.SIZE - Byte.SIZE * n)), n);
      }
      own[8 * lane + sibling] = least;
      LittleEndian.putLong(block, at + n * lane, bits);
    }
    return n == 8 ? 0 : split(1, sibling);
  }

  private void loadVoxels(int n) {
    Siblings voxels = levels[0];
    for (int lane = 0; lane < lanes.length; lane++) {
      LaneCoder coder = lanes[lane];
      int at = voxels.starts[0] * stride + coder.offset;
      Values.fromBytes(coder.type, records, at, stride, voxels.values, 8 * lane, n);
    }
  }

  private int size(int height, int sibling) {
    return levels[height].ends[sibling] - levels[height].starts[sibling];
  }

  private int mask(int height, int sibling, int children) {
    return size(height, sibling) == 1L << (3 * height) ? 0 : children;
  }

  /** Finds the ranges of a node's children, and returns a bit for each child. */
  private int split(int height, int sibling) {
    if (height == root.height() && height > 1) {
      return splitRoot();
    }
    Siblings below = levels[height - 1];
    int from = levels[height].starts[sibling];
    int to = levels[height].ends[sibling];
    int children = 0;
    if (height == 1) {
      below.starts[0] = from;
      for (int i = from; i < to; i++) {
        children |= 1 << (keys[i] & 7);
      }
      return children;
    }
    int shift = 3 * (height - 1);
    for (int j = 0; from < to; j++) {
      long cell = keys[from] >>> shift;
      children |= 1 << (cell & 7);
      below.starts[j] = from;
      from = cellEnd(from, to, shift);
      below.ends[j] = from;
    }
    return children;
  }

  /** Returns the end of the cell of 2^shift keys that the voxel {@code from} starts. */
  private int cellEnd(int from, int to, int shift) {
    long cell = keys[from] >>> shift;
    int last = (int) Math.min(to, from + (1L << shift)) - 1;
    // A full cell, or the last one, needs no search.
    return keys[last] >>> shift == cell
        ? last + 1
        : Keys.firstFrom(keys, from, last, (cell + 1) << shift);
  }

  /** The root need not be a cell of the keys, so its octants are looked up one by one. */
  private int splitRoot() {
    int half = 1 << (root.height() - 1);
    int shift = 3 * (root.height() - 1);
    int count = size(root.height(), 0);
    Siblings below = levels[root.height() - 1];
    int children = 0;
    for (int octant = 0, j = 0; octant < 8; octant++) {
      long corner =
          Morton.key(
              root.x() + half * (octant >> 2),
              root.y() + half * ((octant >> 1) & 1),
              root.z() + half * (octant & 1));
      int from = Keys.firstFrom(keys, 0, count, corner);
      if (from < count && keys[from] >>> shift == corner >>> shift) {
        children |= 1 << octant;
        below.starts[j] = from;
        below.ends[j++] = cellEnd(from, count, shift);
      }
    }
    return children;
  }

  private int leaveRoom(int length) {
    int at = buffer.size();
    buffer.reserve(length);
    buffer.resize(at + length);
    return at;
  }

  private void flush() throws IOException {
    out.write(buffer.array(), buffer.size());
    buffer.resize(0);
  }
}
