package dev.crimp.flvc.internal;

import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.VoxelConsumer;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Keys;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.Page;
import dev.crimp.voxels.internal.Shift;
import dev.crimp.voxels.internal.VoxelBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.UnaryOperator;

/** A file whose header has been read. Its tree can be read once. */
public final class FlvcDecoder {
  private final FileInput file;
  private final Header header;

  /** Where the file ends, once its tree is read. */
  private long end;

  public FlvcDecoder(InputStream in) throws IOException {
    file = new FileInput(in);
    header = Header.read(file);
    end = file.position();
  }

  public static boolean matches(byte[] head) {
    return Header.matches(head);
  }

  /** A whole model, and the number of bytes that followed it. */
  public record Decoded(VoxelModel model, long surplusBytes) {}

  /** Reads a whole model from a slice. */
  public static Decoded decode(byte[] packed, int offset, int length) throws IOException {
    FlvcDecoder decoder = new FlvcDecoder(new ByteArrayInputStream(packed, offset, length));
    VoxelBuffer buffer = new VoxelBuffer(decoder.layout());
    if (decoder.layout().stride() == 0) {
      // One byte can stand for any number of voxels, so the file is checked before it is expanded.
      long count = new FlvcDecoder(new ByteArrayInputStream(packed, offset, length)).countBare();
      buffer.checkRoom(count < 0 ? Long.MAX_VALUE : count);
    }
    decoder.readInto(buffer);
    return new Decoded(buffer.build(), length - decoder.end);
  }

  public Layout layout() {
    return header.layout();
  }

  public void forEach(VoxelConsumer consumer) throws IOException {
    Cube root = header.root();
    Shift corner =
        new Shift(root.x() - Morton.LEAST, root.y() - Morton.LEAST, root.z() - Morton.LEAST);
    int stride = layout().stride();
    read(
        page -> {
          layout().normalizeBooleans(page);
          for (int i = 0; i < page.size; i++) {
            long key = page.keys[i];
            consumer.accept(corner.x(key), corner.y(key), corner.z(key), page.records, i * stride);
          }
          page.size = 0;
          return page;
        });
  }

  private void readInto(VoxelBuffer buffer) throws IOException {
    Cube root = header.root();
    if (!root.hasKeys()) {
      forEach((x, y, z, record, offset) -> buffer.add(buffer.wrappedKey(x, y, z), record, offset));
      return;
    }
    long corner = Morton.key(root.x(), root.y(), root.z());
    read(
        page -> {
          Keys.translate(page.keys, page.size, corner);
          buffer.add(page);
          return new Page(page.keys.length, layout().stride());
        });
  }

  private void read(UnaryOperator<Page> sink) throws IOException {
    if (!header.empty()) {
      try (TreeInput in = tree()) {
        new OctreeReader(header, in, sink).read();
        end = in.filePosition();
      }
    }
  }

  private long countBare() throws IOException {
    if (header.empty()) {
      return 0;
    }
    try (TreeInput in = tree()) {
      return OctreeReader.countBare(in, header.root().height());
    }
  }

  private TreeInput tree() {
    return new TreeInput(file, 8 * (1 + layout().stride()));
  }
}
