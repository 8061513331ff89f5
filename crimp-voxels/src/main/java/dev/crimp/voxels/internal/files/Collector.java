package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.VoxelBuffer;

/** Takes the voxels of a file as they are read, and gives a refusal its place in the file. */
final class Collector {
  static final String COVERED = "voxels whose place a later one takes";

  private final VoxelBuffer buffer = new VoxelBuffer(Layout.COLORED);
  private final VoxelInput in;
  private long blamed = -1;
  private long added;

  Collector(VoxelInput in) {
    this.in = in;
  }

  /** Names the offset that the next voxels come from, where that is not the input's own. */
  void blame(long offset) {
    blamed = offset;
  }

  /** Refuses, before any work, more voxels than there is room for. */
  void expect(long voxels) {
    buffer.checkRoom(voxels);
  }

  void add(long x, long y, long z, int argb) {
    long key;
    try {
      key = VoxelBuffer.key(x, y, z);
    } catch (CrimpException e) {
      throw new CrimpException(blamed < 0 ? in.offset() : blamed, e.reason());
    }
    buffer.add(key, Integer.reverseBytes(argb));
    added++;
  }

  /** Returns the number of voxels, with those that a later one replaces. */
  long added() {
    return added;
  }

  VoxelModel build() {
    return buffer.build();
  }
}
