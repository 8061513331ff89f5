package dev.crimp.web;

import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;
import org.teavm.runtime.heap.Heap;

/**
 * Copies arrays to and from JavaScript, which cannot see Java's, through a window in linear memory.
 * TeaVM's own copies take whole arrays of the same type only, and call out every 4 kB.
 */
public final class Crossing {
  private static final int WINDOW_BYTES = 1 << 16;
  private static final int WINDOW = Heap.alloc(WINDOW_BYTES).toInt();

  private Crossing() {}

  /** Returns the low bytes of each of the first words: 1, 2, 4 or 8 of them. */
  static Int8Array out(long[] words, int count, int size) {
    Int8Array all = new Int8Array(Math.multiplyExact(count, size));
    for (int done = 0; done < count; done += WINDOW_BYTES / Long.BYTES) {
      int end = Math.min(count, done + WINDOW_BYTES / Long.BYTES);
      // Each store overwrites the high bytes of the one before, so one loop serves every size.
      for (int i = done, to = WINDOW; i < end; i++, to += size) {
        Address.fromInt(to).putLong(words[i]);
      }
      take(memory(), WINDOW, (end - done) * size, all, done * size);
    }
    return all;
  }

  public static Int8Array out(byte[] bytes, int at, int length) {
    Int8Array all = new Int8Array(length);
    for (int done = 0; done < length; done += WINDOW_BYTES) {
      int count = Math.min(WINDOW_BYTES, length - done);
      for (int i = 0, to = WINDOW; i < count; i++) {
        Address.fromInt(to + i).putByte(bytes[at + done + i]);
      }
      take(memory(), WINDOW, count, all, done);
    }
    return all;
  }

  /** Fills the start of an array with some bytes of a typed array. */
  public static void in(JSObject bytes, double at, int length, byte[] into) {
    for (int done = 0; done < length; done += WINDOW_BYTES) {
      int count = Math.min(WINDOW_BYTES, length - done);
      give(memory(), WINDOW, count, bytes, at + done);
      for (int i = 0, from = WINDOW; i < count; i++) {
        into[done + i] = Address.fromInt(from + i).getByte();
      }
    }
  }

  @Import(module = "teavmMemory", name = "linearMemory")
  private static native JSObject memory();

  @JSBody(
      params = {"memory", "window", "count", "bytes", "at"},
      script = "bytes.set(new Int8Array(memory, window, count), at);")
  private static native void take(JSObject memory, int window, int count, JSObject bytes, int at);

  @JSBody(
      params = {"memory", "window", "count", "bytes", "at"},
      script =
          "new Int8Array(memory, window, count)"
              + ".set(new Int8Array(bytes.buffer, bytes.byteOffset + at, count));")
  private static native void give(
      JSObject memory, int window, int count, JSObject bytes, double at);
}
