package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The reader and the writers of one format. It holds no state. */
interface FileCodec {
  /** What a file has besides its voxels, which can be put in few bytes once those are known. */
  interface Rest {
    /** Keeps nothing. */
    Rest NONE = (voxels, layout, sideData) -> {};

    void keep(Supplier<Voxels> voxels, ByteWriter layout, ByteWriter sideData);
  }

  Rest read(VoxelInput in, Collector voxels) throws IOException;

  /** Returns, by name, what {@link Rest} kept in a layout. */
  Map<String, String> describe(ByteReader layout);

  /** Says what {@link #write} would change, and refuses a model that it cannot write at all. */
  List<Loss> losses(Voxels voxels);

  /** Writes a new file, as near to the voxels as the format allows. */
  void write(Voxels voxels, VoxelOutput out) throws IOException;

  /** Writes the file again that these voxels, and what {@link Rest} kept, came from. */
  void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException;
}
