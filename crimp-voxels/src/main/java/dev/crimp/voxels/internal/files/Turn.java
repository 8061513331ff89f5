package dev.crimp.voxels.internal.files;

import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;

/** A quarter turn of a model. Axes are numbered from 0 for x. */
final class Turn {
  private Turn() {}

  /** Returns the number of x, y or z, or -1 for any other letter. */
  static int axis(char name) {
    return "xyz".indexOf(Character.toLowerCase(name));
  }

  /**
   * Turns a model so that one of its axes points along another. The two exchange their ranges, so
   * no coordinate becomes negative.
   */
  static VoxelModel of(VoxelModel model, int from, int to) {
    if (from == to || model.size() == 0) {
      return model;
    }
    Box box = model.bounds().orElseThrow();
    int[] ends = {box.minX() + box.maxX(), box.minY() + box.maxY(), box.minZ() + box.maxZ()};
    VoxelModel.Builder turned = VoxelModel.builder(model.attributes()).expect(model.size());
    byte[] record = new byte[model.record(0).remaining()];
    for (int voxel = 0; voxel < model.size(); voxel++) {
      int[] cell = {model.x(voxel), model.y(voxel), model.z(voxel)};
      int displaced = cell[to];
      cell[to] = cell[from];
      cell[from] = ends[to] - displaced;
      model.record(voxel).get(record);
      turned.add(cell[0], cell[1], cell[2], record, 0);
    }
    return turned.build();
  }
}
