package dev.crimp.flvc;

import dev.crimp.CrimpException;
import dev.crimp.flvc.internal.FlvcDecoder;
import dev.crimp.flvc.internal.FlvcEncoder;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.SortedVoxels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * Reads and writes FLVC 0.1. Levels are zlib's, from 0 to {@link #MAX_LEVEL}.
 *
 * <p>Every method is thread-safe. Damaged input throws {@link CrimpException}, and so does a model
 * that the format would change, such as one with a float that is no whole number. A level out of
 * range throws {@link IllegalArgumentException}.
 */
public final class Flvc {
  /** The level of the calls that take none. */
  public static final int DEFAULT_LEVEL = 6;

  /** The highest level. */
  public static final int MAX_LEVEL = 9;

  private Flvc() {}

  /** Compresses at the default level. */
  public static byte[] compress(VoxelModel model) {
    return compress(model, DEFAULT_LEVEL);
  }

  /** Compresses at the given level. */
  public static byte[] compress(VoxelModel model, int level) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      write(model, level, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Compresses into a stream, and leaves it open. A refused model writes nothing. */
  public static void write(VoxelModel model, int level, OutputStream out) throws IOException {
    if (level < 0 || level > MAX_LEVEL) {
      throw new IllegalArgumentException("level " + level + " is outside 0 to " + MAX_LEVEL);
    }
    FlvcEncoder.write(SortedVoxels.of(model), level, out);
  }

  /** Returns the whole model, or refuses one that the heap cannot hold. */
  public static VoxelModel decompress(byte[] packed) {
    return decompress(packed, 0, packed.length);
  }

  /** Like {@link #decompress(byte[])}, for a slice. */
  public static VoxelModel decompress(byte[] packed, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, packed.length);
    try {
      return FlvcDecoder.decode(packed, offset, length).model();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a reader of a stream. It may read past the file's end, and never closes the stream. */
  public static FlvcReader reader(InputStream in) throws IOException {
    return new FlvcReader(new FlvcDecoder(in));
  }
}
