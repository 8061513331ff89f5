package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** CUB: three sizes, then red, green and blue for every cell. Black is empty. */
final class CubFile implements FileCodec {
  private static final int CELL_BYTES = 3;

  /** CUB has no runs, so the usual count limit is to stop it at 6 GB. */
  private static final int CELL_WEIGHT = 32;

  private static final int NEARLY_BLACK = 0x01_0101;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    Volume box = Volume.ofSize(in.u32("the size"), in.u32("the size"), in.u32("the size"));
    long cells = box.cells("cub", CELL_WEIGHT);
    byte[] bytes = in.array();
    for (long cell = 0; cell < cells; cell++) {
      int at = in.take(CELL_BYTES, "the cells");
      int rgb = (bytes[at] & 0xFF) << 16 | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF);
      if (rgb != 0) {
        long line = cell / box.sizeX();
        voxels.add(cell % box.sizeX(), line % box.sizeY(), line / box.sizeY(), Voxels.OPAQUE | rgb);
      }
    }
    if (!in.atEnd()) {
      // With no magic number, the length is all that tells this from other files named .cub.
      throw in.damaged("bytes follow the last cell, so this is damaged or no Cube World file");
    }
    return (all, layout, sideData) -> box.writeSize(layout);
  }

  @Override
  public Map<String, String> describe(ByteReader layout) {
    return Map.of("size", Volume.readSize(layout).sizeText());
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    voxels.bounds().fromZero().cells("cub", CELL_WEIGHT);
    List<Loss> losses = new ArrayList<>();
    Loss.ofNegativePositions(voxels, losses);
    Loss.ofAlpha(voxels, losses);
    if (voxels.anyColour(colour -> (colour & ~Voxels.OPAQUE) == 0)) {
      losses.add(new Loss("black voxels", "black becomes 1, 1, 1"));
    }
    return losses;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    write(voxels, voxels.bounds().fromZero(), out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    Volume box = Volume.readSize(layout);
    box.requireAll(voxels);
    write(voxels, box, out);
  }

  private static void write(Voxels voxels, Volume box, VoxelOutput out) throws IOException {
    box.cells("cub", CELL_WEIGHT);
    for (int axis = 0; axis < Volume.AXES; axis++) {
      out.i32((int) box.size(axis));
    }
    Cells.walk(
        voxels,
        box,
        Volume.Z,
        Volume.Y,
        false,
        new Cells.Visitor() {
          @Override
          public void gap(long cells) throws IOException {
            out.zeros(cells * CELL_BYTES);
          }

          @Override
          public void voxel(int colour) throws IOException {
            int rgb = (colour & ~Voxels.OPAQUE) == 0 ? NEARLY_BLACK : colour;
            out.u8(rgb >> 16);
            out.u8(rgb >> 8);
            out.u8(rgb);
          }
        });
  }
}
