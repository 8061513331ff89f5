package dev.crimp.internal.table;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Byte arrays that pass between the workers of a {@link Pipeline} and the thread that reads or
 * writes, and are then used again. One that is never given back is simply garbage. Thread-safe.
 */
public final class SpareBuffers {
  private final Deque<byte[]> spare = new ArrayDeque<>();

  /** Returns an array of any content, with at least this length. */
  public byte[] take(int length) {
    byte[] last;
    synchronized (spare) {
      last = spare.pollLast();
    }
    return last != null && last.length >= length ? last : new byte[length];
  }

  /** Takes an array that nothing reads or writes any more. */
  public void giveBack(byte[] buffer) {
    synchronized (spare) {
      spare.addLast(buffer);
    }
  }
}
