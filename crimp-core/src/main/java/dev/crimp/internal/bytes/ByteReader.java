package dev.crimp.internal.bytes;

import dev.crimp.CrimpException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * A cursor over bytes that are not trusted. A read past the limit throws {@link CrimpException}
 * with the offset in the file. One thread only.
 */
public final class ByteReader {
  private byte[] bytes;
  private long origin;
  private int limit;
  private int position;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length, 0);
  }

  /** Reads a slice whose first byte lies at {@code fileOffset} in its file. */
  public ByteReader(byte[] bytes, int offset, int length, long fileOffset) {
    reset(bytes, offset, length, fileOffset);
  }

  /** Starts over on another slice. */
  public void reset(byte[] bytes, int offset, int length, long fileOffset) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    this.bytes = bytes;
    this.position = offset;
    this.limit = offset + length;
    this.origin = fileOffset - offset;
  }

  public byte[] array() {
    return bytes;
  }

  /** Returns the index in {@link #array} of the next byte. */
  public int position() {
    return position;
  }

  /** Returns the offset in the file of the next byte. */
  public long fileOffset() {
    return origin + position;
  }

  public int remaining() {
    return limit - position;
  }

  /** Returns, for the caller to throw, a fault at the current place. */
  public CrimpException damaged(String reason) {
    return new CrimpException(fileOffset(), reason);
  }

  /** Steps over {@code length} bytes and returns the index in {@link #array} of the first. */
  public int take(long length) {
    if (length < 0 || length > limit - position) {
      throw endsEarly(length);
    }
    int start = position;
    position += (int) length;
    return start;
  }

  private CrimpException endsEarly(long length) {
    return damaged(
        "the data is cut short: "
            + Long.toUnsignedString(length)
            + " more bytes are needed and "
            + remaining()
            + " are left");
  }

  /** Steps over {@code length} bytes and returns a reader of just those. */
  public ByteReader slice(long length) {
    long at = fileOffset();
    return new ByteReader(bytes, take(length), (int) length, at);
  }

  /** Returns a second cursor over the bytes that are left. */
  public ByteReader duplicate() {
    return new ByteReader(bytes, position, remaining(), fileOffset());
  }

  /** Moves to a place that {@link #position} once gave. */
  public void seek(int newPosition) {
    position = newPosition;
  }

  public int u8() {
    return bytes[take(1)] & 0xFF;
  }

  public int i32() {
    return LittleEndian.getInt(bytes, take(Integer.BYTES));
  }

  public long i64() {
    return LittleEndian.getLong(bytes, take(Long.BYTES));
  }

  public long varint() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number runs over 10 bytes");
  }

  public long signedVarint() {
    long zigzag = varint();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  /** Reads a varint that must lie from 0 to {@code most}; {@code what} names it in the error. */
  public int count(String what, int most) {
    long value = varint();
    if (value < 0 || value > most) {
      throw damaged(what + " is " + Long.toUnsignedString(value) + ", above its limit of " + most);
    }
    return (int) value;
  }

  public byte[] bytes(long length) {
    int start = take(length);
    return Arrays.copyOfRange(bytes, start, position);
  }

  /** Reads a varint length, then that many bytes. */
  public byte[] sized() {
    return bytes(varint());
  }

  public String string() {
    return new String(sized(), StandardCharsets.UTF_8);
  }

  /** Refuses bytes that are left over after {@code what}. */
  public void expectEnd(String what) {
    if (position != limit) {
      throw damaged(remaining() + " stray bytes follow " + what);
    }
  }
}
