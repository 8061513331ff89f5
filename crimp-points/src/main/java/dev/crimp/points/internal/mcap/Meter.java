package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;

/** The next bytes of a stream, up to a limit, counted and summed as they are read. */
public final class Meter extends InputStream {
  /** Up to this size, a length is believed before its bytes have arrived. */
  private static final int TRUSTED_SIZE = 1 << 23;

  private final InputStream in;
  private final long limit;
  private final CRC32 crc = new CRC32();
  private long count;
  private boolean ranOut;
  private boolean failed;

  Meter(InputStream in, long limit) {
    this.in = in;
    this.limit = limit;
  }

  public long count() {
    return count;
  }

  public long remaining() {
    return limit - count;
  }

  int crc() {
    return (int) crc.getValue();
  }

  void resetCrc() {
    crc.reset();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int got;
    try {
      got = count == limit ? -1 : in.read(bytes, offset, (int) Math.min(length, remaining()));
    } catch (IOException e) {
      failed = true;
      throw e;
    }
    ranOut |= got < 0;
    if (got > 0) {
      crc.update(bytes, offset, got);
      count += got;
    }
    return got;
  }

  /** Returns whether a read has met the end. */
  boolean ranOut() {
    return ranOut;
  }

  /** Returns whether the stream behind it has thrown. */
  boolean hasFailed() {
    return failed;
  }

  /** Passes over bytes that are known to be there, and leaves them out of the sum. */
  void jump(long length) throws IOException {
    in.skipNBytes(length);
    count += length;
  }

  /** Reads exactly this many bytes. */
  public byte[] bytes(long length) throws IOException {
    if (length < 0 || length > remaining()) {
      throw cutShort();
    }
    int size = Mcap.holdable(length, -1, "a record");
    byte[] bytes = size > TRUSTED_SIZE ? readNBytes(size) : new byte[size];
    if ((size > TRUSTED_SIZE ? bytes.length : readNBytes(bytes, 0, size)) < size) {
      throw cutShort();
    }
    return bytes;
  }

  public ByteReader take(int length) throws IOException {
    return new ByteReader(bytes(length));
  }

  /** Reads a u32 length and that many bytes. */
  public byte[] sized() throws IOException {
    return bytes(Integer.toUnsignedLong(take(Integer.BYTES).i32()));
  }

  /** Returns a meter of the next bytes. */
  public Meter part(long length) {
    if (length < 0 || length > remaining()) {
      throw cutShort();
    }
    return new Meter(this, length);
  }

  /** Reads on to the limit. */
  public void drain() throws IOException {
    if (remaining() > 0) {
      transferTo(OutputStream.nullOutputStream());
    }
    if (remaining() > 0) {
      throw cutShort();
    }
  }

  private static CrimpException cutShort() {
    return new CrimpException("the bag is cut short, or a length in it is damaged");
  }
}
