package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A UTF-16 or UTF-32 stream read as UTF-8. Unlike the JDK's decoder it replaces nothing. */
final class WideInput extends InputStream {
  private final InputStream in;
  private final Encoding encoding;
  private final byte[] raw = new byte[1 << 16];
  private final ByteWriter text = new ByteWriter();
  private int rawLength;
  private int position;
  private boolean ended;

  WideInput(InputStream in, Encoding encoding) {
    this.in = in;
    this.encoding = encoding;
  }

  /** Returns, once the stream has ended, the last bytes that make no whole unit. */
  byte[] trailer() {
    return Arrays.copyOf(raw, rawLength);
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? text.array()[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, text.size() - position);
    System.arraycopy(text.array(), position, out, offset, count);
    position += count;
    return count;
  }

  private boolean hasMore() throws IOException {
    if (position == text.size() && !ended) {
      rawLength += in.readNBytes(raw, rawLength, raw.length - rawLength);
      ended = rawLength < raw.length;
      position = 0;
      text.resize(0);
      int used = encoding.decode(raw, rawLength, ended, text);
      rawLength -= used;
      System.arraycopy(raw, used, raw, 0, rawLength);
    }
    return position < text.size();
  }
}
