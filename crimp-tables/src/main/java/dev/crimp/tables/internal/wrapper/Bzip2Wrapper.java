package dev.crimp.tables.internal.wrapper;

import dev.crimp.internal.io.Wrapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The streams of a bzip2 file, whose decoder never takes more than a few megabytes. */
public final class Bzip2Wrapper extends Wrapper {
  private static final int MAGIC_SIZE = 10;

  public Bzip2Wrapper() {
    super("bzip2", "bz2");
  }

  @Override
  protected boolean matches(byte[] head) {
    // Text may start with BZh, so the first block's mark, or the end's, counts too.
    if (head.length < MAGIC_SIZE || head[0] != 'B' || head[1] != 'Z' || head[2] != 'h') {
      return false;
    }
    String mark = HexFormat.of().formatHex(head, 4, MAGIC_SIZE);
    return mark.equals("314159265359") || mark.equals("177245385090");
  }

  @Override
  protected InputStream unwrap(InputStream in, long memory) throws IOException {
    return Library.unwrap(in);
  }

  @Override
  protected OutputStream wrap(OutputStream out) throws IOException {
    return Library.wrap(out);
  }

  private static final class Library {
    static InputStream unwrap(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static OutputStream wrap(OutputStream out) throws IOException {
      return new BZip2CompressorOutputStream(out);
    }
  }
}
