package dev.crimp.tables.internal.wrapper;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Wrapper;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The streams of an xz file. */
public final class XzWrapper extends Wrapper {
  private static final byte[] MAGIC = {(byte) 0xFD, '7', 'z', 'X', 'Z', 0};

  public XzWrapper() {
    super("xz", "xz");
  }

  @Override
  protected boolean matches(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  @Override
  protected InputStream unwrap(InputStream in, long memory) throws IOException {
    return Library.unwrap(in, memory);
  }

  @Override
  protected OutputStream wrap(OutputStream out) throws IOException {
    return Library.wrap(out);
  }

  private static final class Library {
    static InputStream unwrap(InputStream in, long memory) throws IOException {
      return new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, memory >> 10)) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          try {
            return super.read(bytes, offset, length);
          } catch (MemoryLimitException e) {
            throw new CrimpException(
                Limits.passed(
                    Limit.MEMORY,
                    "twice the xz dictionary is " + 2048L * e.getMemoryNeeded() + " bytes"));
          }
        }
      };
    }

    static OutputStream wrap(OutputStream out) throws IOException {
      return new XZOutputStream(out, new LZMA2Options());
    }
  }
}
