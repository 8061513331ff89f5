package dev.crimp.voxels;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.internal.VoxelTables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Stores voxel models as {@code .crimp}, exactly for every attribute type. A large model is cut
 * into bricks, and reading a region decodes only the bricks whose bounds meet it.
 *
 * <p>Every method is thread-safe. Those on arrays use the caller's thread, and those on streams and
 * files every processor. Damaged input throws {@link CrimpException}.
 */
public final class CrimpVoxels {
  private CrimpVoxels() {}

  /** Returns the model as a {@code .crimp} file, in the default mode. */
  public static byte[] compress(VoxelModel model) {
    return compress(model, Mode.SMALL);
  }

  /** Returns the model as a {@code .crimp} file. */
  public static byte[] compress(VoxelModel model, Mode mode) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      write(model, mode, out, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Writes the same bytes to a stream, and leaves it open. */
  public static void write(VoxelModel model, Mode mode, OutputStream out) throws IOException {
    write(model, mode, out, processors());
  }

  private static void write(VoxelModel model, Mode mode, OutputStream out, int threads)
      throws IOException {
    TableSource source = VoxelTables.source(model, Origin.NONE);
    Pipeline.run(source, new ContainerWriter(source.schema(), mode, out), threads);
  }

  /** Returns the whole model. */
  public static VoxelModel decompress(byte[] packed) {
    return decompress(packed, 0, packed.length);
  }

  /** Returns the whole model in a slice. */
  public static VoxelModel decompress(byte[] packed, int offset, int length) {
    try (ContainerFile file = ContainerFile.of(packed, offset, length)) {
      return VoxelTables.collect(file, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the voxels that lie in a region. */
  public static VoxelModel decompress(byte[] packed, Box region) {
    try (ContainerFile file = ContainerFile.of(packed)) {
      return VoxelTables.collect(file, region, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the number of voxels stored, without decoding them. */
  public static long count(byte[] packed) {
    return count(packed, 0, packed.length);
  }

  /** Returns the number of voxels stored in a slice, without decoding them. */
  public static long count(byte[] packed, int offset, int length) {
    return ContainerFile.of(packed, offset, length).rows();
  }

  /** Returns the whole model in a file. */
  public static VoxelModel read(Path path) throws IOException {
    try (ContainerFile file = ContainerFile.open(path)) {
      return VoxelTables.collect(file, processors());
    }
  }

  /** Returns the voxels of a file that lie in a region. */
  public static VoxelModel read(Path path, Box region) throws IOException {
    try (ContainerFile file = ContainerFile.open(path)) {
      return VoxelTables.collect(file, region, processors());
    }
  }

  private static int processors() {
    return Runtime.getRuntime().availableProcessors();
  }
}
