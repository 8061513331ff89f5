package dev.crimp.flvc;

import dev.crimp.CrimpException;
import dev.crimp.flvc.internal.FlvcDecoder;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.VoxelConsumer;
import java.io.IOException;
import java.util.List;

/** Streams the voxels of an FLVC file in memory that follows the tree's depth. For one thread. */
public final class FlvcReader {
  private final FlvcDecoder decoder;
  private boolean used;

  FlvcReader(FlvcDecoder decoder) {
    this.decoder = decoder;
  }

  /** Returns the attributes other than the position, in the order of a record. */
  public List<Attribute> attributes() {
    return decoder.layout().attributes();
  }

  /** Returns the definition of the position. */
  public Attribute position() {
    return decoder.layout().position();
  }

  /**
   * Passes on every voxel in the file's order. A second call throws {@link IllegalStateException}.
   *
   * <p>The checksum comes last, so a {@link CrimpException} may follow voxels that are wrong. A few
   * bytes can hold any number of voxels; a consumer stops early by throwing.
   */
  public void forEach(VoxelConsumer consumer) throws IOException {
    if (used) {
      throw new IllegalStateException("the voxels have been read");
    }
    used = true;
    decoder.forEach(consumer);
  }
}
