package dev.crimp.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The one provider of kernels. Ask once for each chunk or call, not for each value. Threads may
 * share kernels, and both sets give the same results.
 *
 * <p>Vector code is far slower than scalar code until the JVM has compiled it, so a process starts
 * on the scalar set and changes over once it has done enough work to repay that. The system
 * property {@code crimp.kernels}, {@code scalar} or {@code vector}, makes the choice at once.
 */
public record Kernels(
    String name,
    PackKernels pack,
    IntKernels ints,
    LongKernels longs,
    CastKernels casts,
    ScaleKernels scales,
    GridKernels grids) {
  private static final long VALUES_BEFORE_VECTORS = 1L << 26;
  private static final int ASSUMED_VALUES_PER_CALL = 1 << 14;
  private static final String REQUESTED = System.getProperty("crimp.kernels", "");
  private static final Kernels SCALAR =
      new Kernels(
          "scalar",
          new ScalarPackKernels(),
          new ScalarIntKernels(),
          new ScalarLongKernels(),
          new ScalarCastKernels(),
          new ScalarScaleKernels(),
          new ScalarGridKernels());
  private static final AtomicLong valuesSeen = new AtomicLong();
  private static volatile @Nullable Kernels chosen;

  /** Returns the kernels to use now, for a piece of work of unknown size. */
  public static Kernels get() {
    return get(ASSUMED_VALUES_PER_CALL);
  }

  /** Returns the kernels to use now, for work on about this many values. */
  public static Kernels get(long values) {
    Kernels kernels = chosen;
    if (kernels != null) {
      return kernels;
    }
    if (valuesSeen.addAndGet(values) < VALUES_BEFORE_VECTORS && !REQUESTED.equals("vector")) {
      return SCALAR;
    }
    return choose();
  }

  /**
   * Changes to the vector kernels now, for a caller that knows its job is large or has just loaded
   * their module, and returns whether they are in use.
   */
  public static boolean enableVector() {
    return choose().name.equals("vector");
  }

  private static synchronized Kernels choose() {
    Kernels vector = REQUESTED.equals("scalar") ? null : vector();
    Kernels kernels = vector == null ? SCALAR : vector;
    chosen = kernels;
    return kernels;
  }

  public static Kernels scalar() {
    return SCALAR;
  }

  /** Returns the vector kernels, or null if this JVM lacks them or would run them slowly. */
  public static @Nullable Kernels vector() {
    return VectorLoader.load();
  }

  /** Fixes what {@link #get} returns, for tests and benchmarks; null undoes that. */
  public static void use(@Nullable Kernels kernels) {
    chosen = kernels;
  }
}
