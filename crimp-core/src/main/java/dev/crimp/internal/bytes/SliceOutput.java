package dev.crimp.internal.bytes;

import java.io.OutputStream;

/** Writes into the caller's array, and throws {@link IndexOutOfBoundsException} at its end. */
public final class SliceOutput extends OutputStream {
  private static final byte[] NONE = {};

  private byte[] bytes;
  private int position;

  public SliceOutput(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  /** Starts with no array. */
  public SliceOutput() {
    this(NONE, 0);
  }

  /** Starts over in another array. */
  public SliceOutput reset(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
    return this;
  }

  /** Lets go of the array. */
  @Override
  public void close() {
    bytes = NONE;
  }

  public int position() {
    return position;
  }

  @Override
  public void write(int value) {
    bytes[position++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, bytes, position, length);
    position += length;
  }
}
