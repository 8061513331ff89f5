package dev.crimp.voxels;

/** Takes voxels one at a time. A builder's {@code add} is one. */
@FunctionalInterface
public interface VoxelConsumer {
  /** Takes a voxel whose record starts at {@code offset}. The array is reused after the call. */
  void accept(int x, int y, int z, byte[] record, int offset);
}
