package dev.crimp.voxels.internal.files;

import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerStream;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.VoxelModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.stream.IntStream;

/** Ways to move models and files about in memory. */
final class Models {
  private Models() {}

  static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/voxel-files/" + name));
  }

  static VoxelFile read(VoxelFormat format, byte[] bytes) throws IOException {
    return format.read(new ByteArrayInputStream(bytes));
  }

  static byte[] write(VoxelFormat format, VoxelModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(model, out);
    return out.toByteArray();
  }

  /** Returns the file that comes back from {@code .crimp}. */
  static byte[] restored(VoxelFormat format, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    TableSource table = read(format, bytes).table();
    Pipeline.run(table, new ContainerWriter(table.schema(), Mode.FAST, packed), 1);
    TableSource stored = ContainerStream.open(new ByteArrayInputStream(packed.toByteArray()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(stored, format.restorer(stored.schema(), out), 1);
    return out.toByteArray();
  }

  /** Returns the hash of the model as sorted VL32. */
  static String hash(VoxelModel model) throws IOException {
    return SharedFiles.sha256(write(VoxelFormat.VL32, model));
  }

  /** Takes x, y, z and ARGB for each voxel. */
  static VoxelModel of(int... numbers) {
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int i = 0; i < numbers.length; i += 4) {
      builder.add(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]);
    }
    return builder.build();
  }

  static long colours(VoxelModel model) {
    return IntStream.range(0, model.size()).map(model::argb).distinct().count();
  }

  /** Returns little-endian words. */
  static byte[] words(int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(words);
    return bytes.array();
  }
}
