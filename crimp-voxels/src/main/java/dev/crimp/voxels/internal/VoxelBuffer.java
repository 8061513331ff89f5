package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.VoxelConsumer;
import java.util.ArrayList;
import java.util.List;

/** Collects voxels in pages, so that growing copies nothing, and joins them into a model. */
public final class VoxelBuffer {
  private static final int FIRST_PAGE_BYTES = 1 << 12;

  /** Small enough that no collector treats a page as a huge object. */
  private static final int PAGE_BYTES = 1 << 18;

  private final Layout layout;
  private final int stride;
  private final List<Page> closed = new ArrayList<>();
  private long closedSize;
  private Page page;
  private Extent extent = new Extent();

  public VoxelBuffer(Layout layout) {
    this.layout = layout;
    stride = layout.stride();
    page = new Page(0, stride);
  }

  /** Returns the key of a cell in Morton's own range, and refuses any other. */
  public static long key(long x, long y, long z) {
    if (((x - Morton.LEAST) | (y - Morton.LEAST) | (z - Morton.LEAST)) >>> Morton.LEVELS != 0) {
      throw outOfRange(x, y, z);
    }
    return Morton.key((int) x, (int) y, (int) z);
  }

  private static CrimpException outOfRange(long x, long y, long z) {
    return new CrimpException(
        "the voxel at "
            + x
            + ","
            + y
            + ","
            + z
            + " lies outside a model's coordinates, "
            + Morton.LEAST
            + " to "
            + Morton.GREATEST);
  }

  /** Returns a key for any cell. The voxels of one model all get theirs here, or none does. */
  public long wrappedKey(int x, int y, int z) {
    return extent.wrappedKey(x, y, z);
  }

  public Layout layout() {
    return layout;
  }

  /** Refuses now if this many more voxels would be refused later. */
  public void checkRoom(long voxels) {
    Page.checkFits(closedSize + page.size + voxels, stride);
  }

  /** Returns a page with room for this many more voxels, which the caller may fill. */
  public Page reserve(int voxels) {
    if (page.keys.length - page.size < voxels) {
      checkRoom(voxels);
      long bytes =
          Math.min(PAGE_BYTES, FIRST_PAGE_BYTES + (closedSize + page.size) * (Long.BYTES + stride));
      add(new Page(Math.max(voxels, (int) bytes / (Long.BYTES + stride)), stride));
    }
    return page;
  }

  /** Takes over a page of voxels. */
  public void add(Page next) {
    checkRoom(next.size);
    extent.include(next.extent);
    if (page.size > 0) {
      closed.add(page);
      closedSize += page.size;
    }
    page = next;
  }

  /** Adds a voxel with an empty record. */
  public void add(long key) {
    Page to = reserve(1);
    to.keys[to.size++] = key;
  }

  /** Adds a voxel whose record is these four bytes, the lowest first. */
  public void add(long key, int record) {
    Page to = reserve(1);
    LittleEndian.putInt(to.records, Integer.BYTES * to.size, record);
    to.keys[to.size++] = key;
  }

  public void add(long key, byte[] record, int offset) {
    Page to = reserve(1);
    System.arraycopy(record, offset, to.records, stride * to.size, stride);
    to.keys[to.size++] = key;
  }

  /** Returns the model and empties the buffer. Of two voxels in one cell, the later stays. */
  public SortedVoxels build() {
    return build((x, y, z, record, offset) -> {});
  }

  /** Like {@link #build()}, and passes on each voxel that a later one replaces. */
  public SortedVoxels build(VoxelConsumer replaced) {
    Extent seen = extent;
    extent = new Extent();
    Page all = join();
    Shift shift = seen.shift();
    shift.unwrap(all);
    if (!ascends(all)) {
      all = VoxelSort.sort(all, new Page(all.size, stride), stride);
      dropReplaced(all, shift, replaced);
    }
    if (all.size < all.keys.length / 2) {
      all = append(all, new Page(all.size, stride));
    }
    layout.normalizeBooleans(all);
    return new SortedVoxels(layout, shift, all.size, all.keys, all.records);
  }

  private Page join() {
    Page all = page;
    if (!closed.isEmpty()) {
      all = new Page((int) closedSize + page.size, stride);
      for (Page part : closed) {
        append(part, all);
      }
      append(page, all);
    }
    closed.clear();
    closedSize = 0;
    page = new Page(0, stride);
    return all;
  }

  private Page append(Page from, Page to) {
    System.arraycopy(from.keys, 0, to.keys, to.size, from.size);
    System.arraycopy(from.records, 0, to.records, to.size * stride, from.size * stride);
    to.size += from.size;
    return to;
  }

  private static boolean ascends(Page all) {
    for (int i = 1; i < all.size; i++) {
      if (all.keys[i - 1] >= all.keys[i]) {
        return false;
      }
    }
    return true;
  }

  private void dropReplaced(Page all, Shift shift, VoxelConsumer replaced) {
    int kept = 0;
    for (int i = 0; i < all.size; i++) {
      if (i + 1 < all.size && all.keys[i] == all.keys[i + 1]) {
        long key = all.keys[i];
        replaced.accept(shift.x(key), shift.y(key), shift.z(key), all.records, i * stride);
        continue;
      }
      if (kept != i) {
        all.keys[kept] = all.keys[i];
        System.arraycopy(all.records, i * stride, all.records, kept * stride, stride);
      }
      kept++;
    }
    all.size = kept;
  }
}
