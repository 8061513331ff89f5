package dev.crimp.internal.pco;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields from the low bit up, out of an array or a stream. A hot loop calls {@link #reserve},
 * loads from {@link #bytes} unchecked, and then learns from {@link #skip} if it ran past the end.
 */
public final class BitReader {
  private static final int STREAM_BUFFER = 1 << 16;

  /** Room for the loads that start in the last bytes of a field. */
  private static final int SLACK = 3 * Long.BYTES;

  private @Nullable InputStream source;
  private byte[] bytes;

  /** The end of an array, with room after it. */
  private byte[] tail = {};

  private int at;
  private int bit;
  private int end;

  /** The place in the input of index 0 of the array. */
  private long origin;

  public BitReader(byte[] bytes, int offset, int length) {
    reset(bytes, offset, length);
  }

  /** Starts over on another slice. */
  void reset(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    this.bytes = bytes;
    this.at = offset;
    this.bit = 0;
    this.end = offset + length;
    this.origin = -offset;
  }

  /** Reads ahead by up to 64 KB. A failed read throws {@link UncheckedIOException}. */
  public BitReader(InputStream source) {
    this.source = source;
    this.bytes = new byte[STREAM_BUFFER];
  }

  byte[] bytes() {
    return bytes;
  }

  int at() {
    return at;
  }

  /** Returns how many bits of the byte at {@link #at} are used up. */
  int bit() {
    return bit;
  }

  /** Returns the count of whole bytes read. */
  public long position() {
    return origin + at;
  }

  /** Reads a stream to its end, and returns the count of bytes after {@link #position}. */
  public long countRest() throws IOException {
    return (long) end
        - at
        + (source == null ? 0 : source.transferTo(OutputStream.nullOutputStream()));
  }

  /** Makes the next bytes, a few thousand at most, safe to load even if the input ends first. */
  void reserve(int length) {
    int needed = length + SLACK;
    if (source != null && end - at < needed) {
      refill(source);
    }
    if (bytes.length - at < needed) {
      tail = Scratch.atLeast(tail, 2 * needed);
      System.arraycopy(bytes, at, tail, 0, end - at);
      Arrays.fill(tail, end - at, tail.length, (byte) 0);
      moveTo(tail);
    }
  }

  private void refill(InputStream stream) {
    System.arraycopy(bytes, at, bytes, 0, end - at);
    moveTo(bytes);
    try {
      end += stream.readNBytes(bytes, end, bytes.length - end);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (end < bytes.length) {
      source = null;
    }
  }

  private void moveTo(byte[] startingWithUnread) {
    bytes = startingWithUnread;
    origin += at;
    end -= at;
    at = 0;
  }

  /** Moves past bits that were reserved. */
  void skip(int bits) {
    int total = bit + bits;
    if ((total + 7) >>> 3 > end - at) {
      throw new CrimpException(origin + end, "the Pco data is cut short");
    }
    at += total >>> 3;
    bit = total & 7;
  }

  long read(int bits) {
    reserve(Long.BYTES);
    long value = load(bytes, at, bit) & Bits.mask(bits);
    skip(bits);
    return value;
  }

  int readInt(int bits) {
    return (int) read(bits);
  }

  /** Returns all 64 bits that start at bit {@code shift} of a byte. */
  static long load(byte[] bytes, int index, int shift) {
    return (LittleEndian.getLong(bytes, index) >>> shift)
        | (((long) bytes[index + Long.BYTES] << 1) << (63 - shift));
  }

  void align() {
    if (read(-bit & 7) != 0) {
      throw damaged("padding bits that are not zero");
    }
  }

  /** Returns, for the caller to throw, the fault of what was just read. */
  CrimpException damaged(String found) {
    return new CrimpException(position(), "the Pco data has " + found);
  }
}
