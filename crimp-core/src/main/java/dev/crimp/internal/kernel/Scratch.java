package dev.crimp.internal.kernel;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work arrays and {@link Reusable} objects, lent in stack order so that warm code
 * allocates none. A lent array may be longer than asked for and holds old values. The collector may
 * take them all back when memory is short.
 */
public final class Scratch {
  /** Lends new things and never takes them back: for what outlives a call. Threads may share it. */
  public static final Scratch FRESH = new Scratch(true);

  private static final ThreadLocal<SoftReference<Scratch>> OF_THREAD = new ThreadLocal<>();
  private static final int LONGS = 0;
  private static final int INTS = 1;
  private static final int DOUBLES = 2;
  private static final int ARRAY_KINDS = 3;

  private final boolean fresh;

  /** For each kind, all that was ever made, and how many of those are out. */
  private @Nullable Object[][] shelves = new Object[0][];

  private int[] out = new int[0];

  /** The kind of each thing that is out, oldest first. */
  private int[] loans = new int[64];

  private int loanCount;
  private Kernels kernels = Kernels.scalar();

  private Scratch(boolean fresh) {
    this.fresh = fresh;
  }

  /** Returns this thread's scratch, with the kernels for work on about this many values. */
  public static Scratch ofThread(int values) {
    SoftReference<Scratch> held = OF_THREAD.get();
    Scratch scratch = held == null ? null : held.get();
    if (scratch == null) {
      scratch = new Scratch(false);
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
    return loanCount;
  }

  /** Takes back all that was lent since the mark. */
  public void release(int mark) {
    while (loanCount > mark) {
      out[loans[--loanCount]]--;
    }
  }

  public long[] longs(int length) {
    return next(LONGS) instanceof long[] old && old.length >= length
        ? old
        : keep(LONGS, new long[length]);
  }

  public int[] ints(int length) {
    return next(INTS) instanceof int[] old && old.length >= length
        ? old
        : keep(INTS, new int[length]);
  }

  public double[] doubles(int length) {
    return next(DOUBLES) instanceof double[] old && old.length >= length
        ? old
        : keep(DOUBLES, new double[length]);
  }

  /** Lends ints of which the first {@code length} are 0. */
  public int[] zeros(int length) {
    int[] zeros = ints(length);
    Arrays.fill(zeros, 0, length, 0);
    return zeros;
  }

  @SuppressWarnings("unchecked") // A shelf holds only what its kind made.
  public <T> T lend(Reusable<T> kind) {
    Object old = next(ARRAY_KINDS + kind.id);
    return old != null ? (T) old : keep(ARRAY_KINDS + kind.id, kind.maker.apply(this));
  }

  /** Records a loan, and returns what is on the shelf for it. */
  private @Nullable Object next(int kind) {
    if (fresh) {
      return null;
    }
    if (kind >= out.length || out[kind] == shelves[kind].length || loanCount == loans.length) {
      makeRoom(kind);
    }
    loans[loanCount++] = kind;
    return shelves[kind][out[kind]++];
  }

  private <T> T keep(int kind, T made) {
    if (!fresh) {
      shelves[kind][out[kind] - 1] = made;
    }
    return made;
  }

  private void makeRoom(int kind) {
    if (kind >= out.length) {
      shelves = Arrays.copyOf(shelves, 2 * kind + ARRAY_KINDS);
      Arrays.fill(shelves, out.length, shelves.length, new Object[0]);
      out = Arrays.copyOf(out, shelves.length);
    }
    if (out[kind] == shelves[kind].length) {
      shelves[kind] = Arrays.copyOf(shelves[kind], 2 * out[kind] + 4);
    }
    if (loanCount == loans.length) {
      loans = Arrays.copyOf(loans, 2 * loanCount);
    }
  }

  /** For an object with an array of its own: returns that, or a new one if it is too short. */
  public static long[] atLeast(long[] own, int length) {
    return own.length >= length ? own : new long[length];
  }

  public static int[] atLeast(int[] own, int length) {
    return own.length >= length ? own : new int[length];
  }

  public static byte[] atLeast(byte[] own, int length) {
    return own.length >= length ? own : new byte[length];
  }
}
