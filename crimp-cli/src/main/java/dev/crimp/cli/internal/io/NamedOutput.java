package dev.crimp.cli.internal.io;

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

  long count() {
    return count;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
      count += length;
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }
}
