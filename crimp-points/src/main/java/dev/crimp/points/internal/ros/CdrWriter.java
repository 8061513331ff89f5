package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteWriter;

/** Writes the members of a message in little-endian CDR. */
final class CdrWriter {
  private static final byte[] LITTLE_ENDIAN = {0, 1, 0, 0};

  private final ByteWriter out = new ByteWriter();

  CdrWriter() {
    out.bytes(LITTLE_ENDIAN);
  }

  void u8(int value) {
    out.u8(value);
  }

  void u32(long value) {
    while (out.size() % Integer.BYTES != 0) {
      out.u8(0);
    }
    out.i32((int) value);
  }

  void string(byte[] text) {
    u32(text.length + 1L);
    out.bytes(text);
    out.u8(0);
  }

  /** Writes a sequence of bytes, with room for the few members that follow it. */
  void sequence(byte[] bytes) {
    u32(bytes.length);
    out.reserve(bytes.length + 32L);
    out.bytes(bytes);
  }

  byte[] toArray() {
    return out.toArray();
  }
}
