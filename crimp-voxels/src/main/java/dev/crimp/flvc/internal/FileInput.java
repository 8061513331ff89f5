package dev.crimp.flvc.internal;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.InputStream;

/** A stream that knows its place in the file. */
final class FileInput {
  private final InputStream in;
  private long position;

  FileInput(InputStream in) {
    this.in = in;
  }

  long position() {
    return position;
  }

  /** Returns fewer bytes only at the end of the file. */
  byte[] upTo(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    position += bytes.length;
    return bytes;
  }

  /** Returns the next bytes of the header. */
  byte[] header(int length) throws IOException {
    byte[] bytes = upTo(length);
    if (bytes.length < length) {
      throw headerCutShort();
    }
    return bytes;
  }

  CrimpException headerCutShort() {
    return new CrimpException(position, "the file is cut short inside its header");
  }
}
