package dev.crimp.tables.internal.wrapper;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStream;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.io.Wrapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Zstandard frames (RFC 8878). */
public final class ZstdWrapper extends Wrapper {
  private static final int MAGIC = 0xFD2FB528;

  /** A frame with no content, which pzstd starts with. */
  private static final int SKIPPABLE = 0x184D2A50;

  private static final int LEAST_WINDOW_LOG = 10;
  private static final int MOST_WINDOW_LOG = 31;

  public ZstdWrapper() {
    super("zstd", "zst");
  }

  @Override
  protected boolean matches(byte[] head) {
    int magic = head.length < Integer.BYTES ? 0 : LittleEndian.getInt(head, 0);
    return magic == MAGIC || magic == SKIPPABLE;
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
      int window = Long.SIZE - 1 - Long.numberOfLeadingZeros(memory);
      return new ZstdInputStreamNoFinalizer(in)
          .setLongMax(Math.max(LEAST_WINDOW_LOG, Math.min(MOST_WINDOW_LOG, window)));
    }

    static OutputStream wrap(OutputStream out) throws IOException {
      return new ZstdOutputStream(out).setChecksum(true);
    }
  }
}
