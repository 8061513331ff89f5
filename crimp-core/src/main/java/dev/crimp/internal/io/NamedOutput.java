package dev.crimp.internal.io;

import dev.crimp.io.FileException;
import java.io.IOException;
import java.io.OutputStream;

/** Counts what is written, and blames a full disk or a closed pipe on the output by its name. */
final class NamedOutput extends OutputStream {
  private final OutputStream out;
  private final String name;
  private long count;

  NamedOutput(OutputStream out, String name) {
    this.out = out;
    this.name = name;
  }

  static FileException blame(String name, IOException cause) {
    return cause instanceof FileException named
        ? named
        : new FileException(name, "cannot write", cause);
  }

  long count() {
    return count;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      for (int done = 0; done < length; ) {
        int slice = Math.min(CountedInput.SLICE, length - done);
        out.write(bytes, offset + done, slice);
        done += slice;
      }
      count += length;
    } catch (IOException e) {
      throw blame(name, e);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      throw blame(name, e);
    }
  }
}
