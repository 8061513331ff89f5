package dev.crimp.cli.internal.io;

import dev.crimp.CrimpException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unwraps gzip, and reports damage with its place in the gzip file. */
final class Gunzip extends GZIPInputStream {
  private static final int BUFFER_SIZE = 1 << 16;

  private final CountedInput counted;

  private Gunzip(CountedInput counted) throws IOException {
    super(new NeverIdle(counted), BUFFER_SIZE);
    this.counted = counted;
  }

  static boolean matches(byte[] head) {
    return head.length >= 3 && head[0] == 0x1F && head[1] == (byte) 0x8B && head[2] == 8;
  }

  static InputStream open(InputStream in) throws IOException {
    CountedInput counted = new CountedInput(in);
    try {
      return new Gunzip(counted);
    } catch (EOFException | ZipException e) {
      throw damaged(counted.count(), e);
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      return super.read(bytes, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(counted.count() - inf.getRemaining(), e);
    }
  }

  private static CrimpException damaged(long offset, IOException cause) {
    String fault = cause instanceof EOFException ? "cut short" : "damaged: " + cause.getMessage();
    return new CrimpException(offset, "the gzip data is " + fault);
  }

  /** The JDK stops after a member if no byte is available just then, which would lose the rest. */
  private static final class NeverIdle extends FilterInputStream {
    NeverIdle(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
