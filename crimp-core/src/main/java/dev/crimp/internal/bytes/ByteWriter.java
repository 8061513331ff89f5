package dev.crimp.internal.bytes;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A byte buffer that grows as it is written; the mirror of {@link ByteReader}. One thread only. */
public final class ByteWriter {

  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(64);
  }

  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  /** Starts empty, in an array whose content does not matter. */
  public ByteWriter(byte[] room) {
    bytes = room;
  }

  /** Returns the bytes that {@link #varint} takes for this value. */
  public static int varintSize(long value) {
    return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
  }

  public int size() {
    return size;
  }

  /** Returns the backing array, which the next write may replace. */
  public byte[] array() {
    return bytes;
  }

  /** Makes room for {@code more} bytes after {@link #size} and returns the backing array. */
  public byte[] reserve(long more) {
    if (more > bytes.length - size) {
      grow(more);
    }
    return bytes;
  }

  private void grow(long more) {
    if (size + more > Allocation.MAX_LENGTH) {
      throw new CrimpException("the result is larger than the 2 GB that one array holds");
    }
    long length = Math.max(size + more, Math.min(Allocation.MAX_LENGTH, 2L * size));
    bytes =
        Allocation.room(length, 1, "the bytes of one chunk", room -> Arrays.copyOf(bytes, room));
  }

  /** Moves the end: back to drop bytes, or forward over bytes stored in reserved room. */
  public void resize(int newSize) {
    size = newSize;
  }

  public void u8(int value) {
    reserve(1)[size++] = (byte) value;
  }

  public void i32(int value) {
    LittleEndian.putInt(reserve(Integer.BYTES), size, value);
    size += Integer.BYTES;
  }

  public void i64(long value) {
    LittleEndian.putLong(reserve(Long.BYTES), size, value);
    size += Long.BYTES;
  }

  /** Writes an unsigned value, seven bits a byte, low bits first. */
  public void varint(long value) {
    byte[] out = reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      out[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    out[size++] = (byte) rest;
  }

  /** Writes a signed value as the varint of its zigzag form. */
  public void signedVarint(long value) {
    varint((value << 1) ^ (value >> 63));
  }

  public void bytes(byte[] source) {
    bytes(source, 0, source.length);
  }

  public void bytes(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, reserve(length), size, length);
    size += length;
  }

  /** Writes the length as a varint, then the bytes. */
  public void sized(byte[] source) {
    varint(source.length);
    bytes(source);
  }

  public void string(String text) {
    sized(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Inserts, at {@code start}, the varint length of all that was written from there on. */
  public void prefixLength(int start) {
    int length = size - start;
    int prefix = varintSize(length);
    System.arraycopy(reserve(10), start, bytes, start + prefix, length);
    size = start;
    varint(length);
    size += length;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }
}
