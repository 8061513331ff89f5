package dev.crimp.voxels.internal.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.List;

/** Builds a VOX file chunk by chunk. */
final class Scenes {
  private final ByteWriter chunks = new ByteWriter();

  static int voxel(int x, int y, int z, int index) {
    return x | y << 8 | z << 16 | index << 24;
  }

  Scenes chunk(String id, byte[]... parts) {
    chunks.bytes(id.getBytes(US_ASCII));
    chunks.i32(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    chunks.i32(0);
    Arrays.stream(parts).forEach(chunks::bytes);
    return this;
  }

  Scenes model(int x, int y, int z, int... voxels) {
    return chunk("SIZE", Models.words(x, y, z))
        .chunk("XYZI", Models.words(voxels.length), Models.words(voxels));
  }

  Scenes transform(int id, int child, int rotation, String translation) {
    ByteWriter frame = new ByteWriter();
    for (String text : List.of("_r", Integer.toString(rotation), "_t", translation)) {
      frame.i32(text.length());
      frame.bytes(text.getBytes(US_ASCII));
    }
    return chunk("nTRN", Models.words(id, 0, child, -1, 0, 1, 2), frame.toArray());
  }

  Scenes group(int id, int... children) {
    return chunk("nGRP", Models.words(id, 0, children.length), Models.words(children));
  }

  Scenes shape(int id, int model) {
    return chunk("nSHP", Models.words(id, 0, 1, model, 0));
  }

  byte[] bytes() {
    ByteWriter file = new ByteWriter();
    file.bytes(Models.words(VoxChunks.MAGIC, 200, VoxChunks.MAIN, 0, chunks.size()));
    file.bytes(chunks.toArray());
    return file.toArray();
  }
}
