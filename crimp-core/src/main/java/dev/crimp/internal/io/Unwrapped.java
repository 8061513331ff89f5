package dev.crimp.internal.io;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@link Wrapper} holds, within the limits. Its library's faults become the usual one. */
final class Unwrapped extends InputStream {
  private static final int BUFFER_SIZE = 1 << 16;

  /** Any file may hold this much, however small it is. */
  private static final long FREE_BYTES = 1L << 26;

  private final Wrapper wrapper;
  private final CountedInput stored;
  private final long expansion = Limits.get(Limit.EXPANSION);
  private final long memory = Limits.get(Limit.MEMORY) / 2;
  private @Nullable InputStream content;
  private @Nullable IOException unreadable;
  private long count;
  private boolean ended;

  Unwrapped(Wrapper wrapper, InputStream in) {
    this.wrapper = wrapper;
    stored =
        new CountedInput(
            new FilterInputStream(in) {
              @Override
              public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                  return in.read(bytes, offset, length);
                } catch (IOException e) {
                  unreadable = e;
                  throw e;
                }
              }
            },
            -1);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (ended) {
      return length == 0 ? 0 : -1;
    }
    int got;
    try {
      if (content == null) {
        content = wrapper.unwrap(new BufferedInputStream(stored, BUFFER_SIZE), memory);
      }
      got = content.read(bytes, offset, length);
    } catch (IOException | IndexOutOfBoundsException e) {
      if (unreadable != null) {
        throw unreadable;
      }
      throw new CrimpException(
          "the "
              + wrapper
              + " data is damaged, cut short or followed by other bytes"
              + (e.getMessage() == null ? "" : ": " + e.getMessage()));
    } catch (NoClassDefFoundError e) {
      throw wrapper.missing(e);
    }
    ended = got < 0;
    count += Math.max(0, got);
    if (count > FREE_BYTES && count > (double) stored.count() * (double) expansion) {
      throw new CrimpException(
          Limits.passed(
              Limit.EXPANSION, stored.count() + " bytes of " + wrapper + " hold " + count));
    }
    return got;
  }

  @Override
  public void close() throws IOException {
    if (content != null) {
      content.close();
    }
  }
}
