package dev.crimp.internal.compare;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** A stream that fails unless it is given exactly the bytes of an input. */
public final class SameBytes extends OutputStream {
  private final String name;
  private final InputStream expected;
  private final byte[] wanted = new byte[1 << 16];
  private long position;

  public SameBytes(Source original) {
    this.name = original.name();
    this.expected = original.stream();
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, wanted.length);
      int found = expected.readNBytes(wanted, 0, count);
      int differs = Arrays.mismatch(bytes, offset + done, offset + done + count, wanted, 0, found);
      if (differs >= 0) {
        throw difference(differs, differs == found ? ", where that file ends" : "");
      }
      position += count;
      done += count;
    }
  }

  /** Fails if the input has more. */
  public void finish() throws IOException {
    if (expected.read() >= 0) {
      throw difference(0, ", where that file goes on");
    }
  }

  private CrimpException difference(int ahead, String detail) {
    return new CrimpException(
        "its content differs from " + name + " at byte " + (position + ahead) + detail);
  }
}
