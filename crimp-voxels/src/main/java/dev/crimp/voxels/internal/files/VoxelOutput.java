package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.LittleEndian;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A buffered little-endian stream, without the lock that the JDK's takes for every byte. */
final class VoxelOutput {
  private final OutputStream out;
  private final byte[] bytes = new byte[1 << 16];
  private int size;

  VoxelOutput(OutputStream out) {
    this.out = out;
  }

  private int room(int length) throws IOException {
    if (length > bytes.length - size) {
      drain();
    }
    size += length;
    return size - length;
  }

  void u8(int value) throws IOException {
    bytes[room(1)] = (byte) value;
  }

  void i32(int value) throws IOException {
    LittleEndian.putInt(bytes, room(Integer.BYTES), value);
  }

  void zeros(long count) throws IOException {
    for (long left = count; left > 0; left -= bytes.length) {
      int at = room((int) Math.min(left, bytes.length));
      Arrays.fill(bytes, at, size, (byte) 0);
    }
  }

  void bytes(byte[] source, int from, int length) throws IOException {
    if (length > bytes.length) {
      drain();
      out.write(source, from, length);
    } else {
      System.arraycopy(source, from, bytes, room(length), length);
    }
  }

  void text(String text) throws IOException {
    bytes(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length());
  }

  /** Hands on what is buffered. */
  void drain() throws IOException {
    out.write(bytes, 0, size);
    size = 0;
  }
}
