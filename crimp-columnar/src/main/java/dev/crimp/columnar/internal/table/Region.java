package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A range of a file, read from its start. A failed read of the file is unchecked. */
public final class Region extends InputStream {
  /** Most headers are shorter, and longer reads go past the buffer. */
  private static final int BUFFER = 256;

  private final RandomInput file;
  private final long end;
  private long position;
  private ByteReader ahead = new ByteReader(new byte[0]);

  private Region(RandomInput file, long start, long end) {
    this.file = file;
    this.position = start;
    this.end = end;
  }

  public static Region of(RandomInput file) throws IOException {
    return new Region(file, 0, file.size());
  }

  public static Region of(ByteReader bytes) {
    int size = bytes.remaining();
    return new Region(RandomInput.of(bytes.array(), bytes.position(), size), 0, size);
  }

  /** Returns a part of what is left, and stays where it is. */
  public Region part(long offset, long length) {
    if (offset < 0 || length < 0 || length > remaining() - offset) {
      throw cutShort();
    }
    return new Region(file, position + offset, position + offset + length);
  }

  public long remaining() {
    return end - position;
  }

  /** Returns the next bytes, which nobody may change. */
  public ByteReader take(long length) {
    if (length < 0 || length > Math.min(remaining(), Allocation.MAX_LENGTH)) {
      throw cutShort();
    }
    ByteReader bytes = length <= ahead.remaining() ? ahead.slice(length) : null;
    if (bytes == null) {
      ahead.take(ahead.remaining());
      bytes = load((int) length);
    }
    position += length;
    return bytes;
  }

  private ByteReader load(int length) {
    try {
      return file.read(position, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CrimpException cutShort() {
    return new CrimpException("a stated length goes past the end, so it is damaged or cut short");
  }

  @Override
  public int read() {
    if (remaining() == 0) {
      return -1;
    } else if (ahead.remaining() == 0) {
      ahead = load((int) Math.min(BUFFER, remaining()));
    }
    position++;
    return ahead.u8();
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int count = (int) Math.min(length, remaining());
    if (count == 1) {
      into[offset] = (byte) read();
    } else {
      ByteReader bytes = take(count);
      System.arraycopy(bytes.array(), bytes.position(), into, offset, count);
    }
    return count == 0 && length > 0 ? -1 : count;
  }
}
