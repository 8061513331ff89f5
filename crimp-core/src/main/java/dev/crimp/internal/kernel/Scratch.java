package dev.crimp.internal.kernel;

import java.lang.ref.SoftReference;
import java.util.Arrays;

/**
 * One thread's work arrays, lent in stack order so that warm code allocates none. A lent array may
 * be longer than asked for and holds old values. The collector may take them back when memory is
 * short.
 */
public final class Scratch {
  private static final ThreadLocal<SoftReference<Scratch>> OF_THREAD = new ThreadLocal<>();

  private long[][] longs = new long[0][];
  private int[][] ints = new int[0][];
  private int longsLent;
  private int intsLent;
  private Kernels kernels = Kernels.scalar();

  private Scratch() {}

  /** Returns this thread's arrays and the kernels for work on about this many values. */
  public static Scratch ofThread(int values) {
    SoftReference<Scratch> held = OF_THREAD.get();
    Scratch scratch = held == null ? null : held.get();
    if (scratch == null) {
      scratch = new Scratch();
      OF_THREAD.set(new SoftReference<>(scratch));
    }
    scratch.kernels = Kernels.get(values);
    return scratch;
  }

  public Kernels kernels() {
    return kernels;
  }

  /** Returns a mark for {@link #release}. */
  public int mark() {
    return (longsLent << 16) | intsLent;
  }

  /** Takes back all that was lent since the mark. */
  public void release(int mark) {
    longsLent = mark >>> 16;
    intsLent = mark & 0xFFFF;
  }

  public long[] longs(int length) {
    if (longsLent == longs.length) {
      longs = Arrays.copyOf(longs, longsLent + 1);
      longs[longsLent] = new long[length];
    } else if (longs[longsLent].length < length) {
      longs[longsLent] = new long[length];
    }
    return longs[longsLent++];
  }

  public int[] ints(int length) {
    if (intsLent == ints.length) {
      ints = Arrays.copyOf(ints, intsLent + 1);
      ints[intsLent] = new int[length];
    } else if (ints[intsLent].length < length) {
      ints[intsLent] = new int[length];
    }
    return ints[intsLent++];
  }
}
