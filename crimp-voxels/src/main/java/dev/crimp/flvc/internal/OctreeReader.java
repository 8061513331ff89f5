package dev.crimp.flvc.internal;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.Page;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Walks the inflated stream depth first, and holds one group of children for each level. */
final class OctreeReader {
  private static final int PAGE_BYTES = 1 << 16;
  private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

  private final TreeInput in;
  private final byte[] window;
  private final int stride;
  private final LaneCoder[] lanes;
  private final boolean fourBytes;

  /** By height, the values of the current siblings: eight places for each lane. */
  private final long[][] values;

  private final UnaryOperator<Page> sink;
  private Page page;

  /**
   * Gives each page of voxels to {@code sink}, which returns an empty one of the same capacity.
   * Keys count from the root's corner.
   */
  OctreeReader(Header header, TreeInput in, UnaryOperator<Page> sink) {
    this.in = in;
    this.sink = sink;
    window = in.window();
    stride = header.layout().stride();
    List<Layout.Lane> all = header.layout().lanes();
    lanes = all.stream().map(OctreeReader::coder).toArray(LaneCoder[]::new);
    fourBytes = lanes.length == 4 && stride == 4;
    values =
        Allocation.room(
            header.root().height() + 1L,
            8L * lanes.length * Long.BYTES,
            "the values of the open nodes",
            levels -> new long[levels][8 * lanes.length]);
    page = new Page(8 + PAGE_BYTES / (Long.BYTES + stride), stride);
  }

  private static LaneCoder coder(Layout.Lane lane) {
    return lane.type().isFloat()
        ? new FloatLane(lane.type(), lane.offset(), true)
        : new IntegerLane(lane.type(), lane.offset());
  }

  void read() throws IOException {
    int height = values.length - 1;
    int at = in.take(1 + stride);
    for (int lane = 0; lane < lanes.length; lane++) {
      values[height][8 * lane] = LaneCoder.load(window, at + 1 + lanes[lane].offset);
    }
    visit(window[at] & 0xFF, 0, height, 0);
    in.finish();
    page = sink.apply(page);
  }

  /** Reads all below a node, which is number {@code sibling} in its group. */
  private void visit(int mask, long key, int height, int sibling) throws IOException {
    int children = mask == 0 ? 0xFF : mask;
    if (height == 1) {
      readVoxels(children, key, sibling);
      return;
    }
    int n = Integer.bitCount(children);
    int maskBytes = mask == 0 ? 0 : n;
    int at = in.take(maskBytes + n * stride);
    long masks = mask == 0 ? 0 : LaneCoder.load(window, at);
    readValues(at + maskBytes, n, height, sibling);
    for (int j = 0; j < n; j++, masks >>>= 8, children &= children - 1) {
      visit((int) masks & 0xFF, key << 3 | Integer.numberOfTrailingZeros(children), height - 1, j);
    }
  }

  private void readValues(int at, int n, int height, int sibling) {
    for (int lane = 0; lane < lanes.length; lane++) {
      long parent = values[height][8 * lane + sibling];
      lanes[lane].read(
          parent, window, at + n * lanes[lane].offset, n, values[height - 1], 8 * lane);
    }
  }

  private void readVoxels(int children, long key, int sibling) throws IOException {
    if (page.keys.length - page.size < 8) {
      page = sink.apply(page);
    }
    int n = Integer.bitCount(children);
    int at = in.take(n * stride);
    int first = page.size;
    long[] keys = page.keys;
    for (int j = 0, left = children; j < n; j++, left &= left - 1) {
      keys[first + j] = key << 3 | Integer.numberOfTrailingZeros(left);
    }
    page.size += n;
    if (fourBytes) {
      readFourBytes(at, n, sibling, first * stride);
      return;
    }
    readValues(at, n, 1, sibling);
    for (int lane = 0; lane < lanes.length; lane++) {
      for (int j = 0; j < n; j++) {
        lanes[lane].store(
            values[0][8 * lane + j], page.records, (first + j) * stride + lanes[lane].offset);
      }
    }
  }

  /** Colours come this way: all eight places are filled, so that no branch depends on the count. */
  private void readFourBytes(int at, int n, int sibling, int to) {
    long first = readBytes(0, at, n, sibling);
    long second = readBytes(1, at, n, sibling);
    long third = readBytes(2, at, n, sibling);
    long fourth = readBytes(3, at, n, sibling);
    for (int odd = 0; odd < 2; odd++) {
      long low = pair(first >>> (8 * odd), second >>> (8 * odd));
      long high = pair(third >>> (8 * odd), fourth >>> (8 * odd));
      for (int j = 0; j < 4; j++) {
        int record = ((int) (low >>> (16 * j)) & 0xFFFF) | (int) (high >>> (16 * j)) << 16;
        LittleEndian.putInt(page.records, to + Integer.BYTES * (2 * j + odd), record);
      }
    }
  }

  /** Returns one lane of all the children, a byte for each. */
  private long readBytes(int lane, int at, int n, int sibling) {
    long differences = Interleaving.separate(LaneCoder.load(window, at + n * lane), n);
    return Interleaving.addBytes(differences, Interleaving.repeat(values[1][8 * lane + sibling]));
  }

  private static long pair(long low, long high) {
    return (low & EVEN_BYTES) | (high & EVEN_BYTES) << 8;
  }

  /** Counts the voxels of a tree with no lanes, without expanding its complete nodes. */
  static long countBare(TreeInput in, int height) throws IOException {
    long count = countBare(in, in.window()[in.take(1)] & 0xFF, height);
    in.finish();
    return count;
  }

  /** A full tree of 21 levels has 2^63 voxels, which reads as negative. */
  private static long countBare(TreeInput in, int mask, int height) throws IOException {
    int n = Integer.bitCount(mask);
    if (mask == 0 || height == 1) {
      return mask == 0 ? 1L << (3 * height) : n;
    }
    long masks = LaneCoder.load(in.window(), in.take(n));
    long count = 0;
    for (int j = 0; j < n; j++, masks >>>= 8) {
      count += countBare(in, (int) masks & 0xFF, height - 1);
    }
    return count;
  }
}
