package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** VL32: big-endian x, y, z and ARGB for each voxel, with no header. Written sorted by x, y, z. */
final class Vl32File implements FileCodec {
  static final int RECORD_BYTES = 16;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    byte[] bytes = in.array();
    while (!in.atEnd()) {
      int at = in.take(RECORD_BYTES, "a voxel of 16 bytes");
      voxels.add(word(bytes, at, 0), word(bytes, at, 1), word(bytes, at, 2), word(bytes, at, 3));
    }
    return Rest.NONE;
  }

  private static int word(byte[] bytes, int record, int index) {
    return Integer.reverseBytes(LittleEndian.getInt(bytes, record + index * Integer.BYTES));
  }

  @Override
  public Map<String, String> describe(ByteReader layout) {
    return Map.of();
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    return Loss.NONE;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    for (int row : voxels.scan(Volume.X, Volume.Y)) {
      for (int axis = 0; axis < Volume.AXES; axis++) {
        out.i32(Integer.reverseBytes(voxels.coordinate(row, axis)));
      }
      out.i32(Integer.reverseBytes(voxels.colour(row)));
    }
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    write(voxels, out);
  }
}
