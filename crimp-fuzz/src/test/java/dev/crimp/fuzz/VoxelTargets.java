package dev.crimp.fuzz;

import dev.crimp.flvc.Flvc;
import dev.crimp.io.Limit;
import dev.crimp.voxels.CrimpVoxels;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.files.VoxelFile;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The readers of voxel files, and FLVC. */
final class VoxelTargets {
  static final List<Target> ALL =
      Stream.concat(
              Stream.of(VoxelFormat.values())
                  .map(
                      format ->
                          new Target(
                              format.toString(),
                              () -> VoxelSeeds.of(format),
                              file -> plain(format, file))),
              Stream.of(new Target("flvc", VoxelSeeds::flvc, VoxelTargets::flvc)))
          .toList();

  /** Room for about 40,000 coloured voxels. */
  private static final String MEMORY = "1m";

  private VoxelTargets() {}

  private static VoxelFile read(VoxelFormat format, byte[] file) throws IOException {
    return format.read(new ByteArrayInputStream(file));
  }

  private static void plain(VoxelFormat format, byte[] bytes) throws IOException {
    format.matches(bytes);
    VoxelFile file = Trips.under(Limit.MEMORY, MEMORY, () -> read(format, bytes));
    byte[] back = Trips.restored(file.table(), Trips.mode(bytes), format::restorer);
    Target.require(
        Target.surely(() -> read(format, back)).model().equals(file.model()),
        "the voxels come back");
    VoxelFormat other = Trips.pick(List.of(VoxelFormat.values()), bytes);
    Target.attempt(
        () -> {
          other.losses(file.model());
          other.write(file.model(), Trips.shortOutput());
          return other;
        });
  }

  /** The input is tried as a file, and as a header and a tree that has yet to be deflated. */
  private static void flvc(byte[] input) throws IOException {
    Target.attempt(() -> Trips.under(Limit.MEMORY, MEMORY, () -> Flvc.decompress(input)));
    byte[] file = VoxelSeeds.deflated(input);
    VoxelModel model = Trips.under(Limit.MEMORY, MEMORY, () -> Flvc.decompress(file));
    int[] streamed = {0};
    Flvc.reader(new ByteArrayInputStream(file)).forEach((x, y, z, record, offset) -> streamed[0]++);
    Target.require(streamed[0] == model.size(), "the stream has as many voxels as the model");
    byte[] packed = CrimpVoxels.compress(model, Trips.mode(input));
    Target.require(
        Target.surely(() -> CrimpVoxels.decompress(packed)).equals(model), "the voxels come back");
    Optional<byte[]> again = Target.attempt(() -> Flvc.compress(model, 1));
    if (again.isPresent()) {
      Target.require(
          Target.surely(() -> Flvc.decompress(again.get())).equals(model),
          "FLVC keeps what it takes");
    }
  }
}
