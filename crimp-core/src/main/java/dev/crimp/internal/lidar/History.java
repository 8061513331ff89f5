package dev.crimp.internal.lidar;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one side of a live stream keeps from frame to frame. While it {@linkplain #during is in
 * use}, each chunk that its thread codes goes on from the last. One thread at a time.
 */
public final class History {
  private static final ThreadLocal<History> IN_USE = new ThreadLocal<>();

  @Nullable SweepCoder coder;

  /** On the encoder's side, the last model. */
  @Nullable Calibration calibration;

  /** The checksum of the last chunk's model, by which the next one names it. */
  int mark;

  /** Returns the history of this thread's live stream, or null. */
  static @Nullable History inUse() {
    return IN_USE.get();
  }

  /** Codes one frame, with all its columns. If that fails, only a key frame can follow. */
  public <T> T during(Supplier<T> work) {
    boolean done = false;
    IN_USE.set(this);
    try {
      T result = work.get();
      done = true;
      return result;
    } finally {
      IN_USE.remove();
      if (!done) {
        clear();
      }
    }
  }

  /** Makes the next frame a key frame. */
  public void clear() {
    coder = null;
    calibration = null;
  }

  static int markOf(byte[] bytes, int from, int length) {
    int mark = 0;
    for (int i = from; i < from + length; i++) {
      mark = (mark + (bytes[i] & 0xFF)) * 0x9E3779B1 + 1;
    }
    return mark;
  }
}
