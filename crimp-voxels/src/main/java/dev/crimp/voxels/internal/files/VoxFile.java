package dev.crimp.voxels.internal.files;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.Blob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * VOX, MagicaVoxel's format. What is kept of a file is its skeleton, the same file with empty
 * models, and {@link VoxModels} to fill those again from the placed voxels.
 */
final class VoxFile implements FileCodec {
  /** One array holds the file, and the skeleton is a blob. */
  static final int MAX_BYTES = Blob.MAX_SIZE;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    VoxChunks file = new VoxChunks(in.rest(MAX_BYTES));
    long count = 0;
    for (VoxScene.Instance instance : file.instances()) {
      count += file.models().get(instance.model()).count();
    }
    voxels.expect(count);
    int[] palette = file.palette();
    // Of two voxels in one cell the later stays, so the hidden ones go first.
    List<VoxScene.Instance> instances = new ArrayList<>(file.instances());
    instances.sort(Comparator.comparing(instance -> !instance.hidden()));
    for (VoxScene.Instance instance : instances) {
      VoxChunks.Model model = file.models().get(instance.model());
      Placement cells = instance.cells();
      voxels.blame(instance.offset());
      for (int i = 0; i < model.count(); i++) {
        int voxel = file.voxel(model, i);
        voxels.add(
            cells.place(voxel, Volume.X),
            cells.place(voxel, Volume.Y),
            cells.place(voxel, Volume.Z),
            palette[voxel >>> VoxChunks.INDEX_SHIFT]);
      }
    }
    long repeated = file.countRepeatedCells();
    in.leaveOut(Collector.COVERED, repeated);
    return (placed, layout, sideData) -> {
      VoxChunks kept = repeated == 0 ? file : file.withoutRepeatedCells();
      Voxels all = placed.get();
      new VoxModels(kept, all).write(voxels.added() == all.count(), sideData);
      kept.exchangeStandardColours();
      byte[] skeleton = kept.withVoxels(Collections.nCopies(file.models().size(), new int[0]));
      Blob.write(skeleton, skeleton.length, Mode.SMALL, layout);
    };
  }

  @Override
  public Map<String, String> describe(ByteReader layout) {
    byte[] skeleton = Blob.read(layout);
    CRC32C checksum = new CRC32C();
    checksum.update(skeleton);
    return Map.of(
        "scene, palette and other chunks",
        skeleton.length + " bytes with the checksum " + Long.toHexString(checksum.getValue()));
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    int colours = new Palette(voxels, 0).size();
    return colours > VoxWriter.MAX_COLOURS
        ? List.of(new Loss(colours + " colours", "they are reduced to " + VoxWriter.MAX_COLOURS))
        : Loss.NONE;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    new VoxWriter(voxels).write(out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    VoxChunks skeleton = new VoxChunks(Blob.read(layout));
    skeleton.exchangeStandardColours();
    byte[] file = skeleton.withVoxels(new VoxModels(skeleton, voxels).read(sideData));
    out.bytes(file, 0, file.length);
  }
}
