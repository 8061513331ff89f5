package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Reads a plain voxel file of any format. */
public final class VoxelFiles {
  private VoxelFiles() {}

  /** Reads the format that the file's extension names, in any letter case. */
  public static VoxelModel read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return formatOf(path.toString()).read(in).model();
    }
  }

  static VoxelFormat formatOf(String name) {
    for (VoxelFormat format : VoxelFormat.values()) {
      if (name.toLowerCase(Locale.ROOT).endsWith("." + format)) {
        return format;
      }
    }
    throw new CrimpException("the extension is none of " + Arrays.toString(VoxelFormat.values()));
  }
}
