package dev.crimp.internal.limit;

import dev.crimp.CrimpException;
import dev.crimp.internal.platform.Machine;
import dev.crimp.io.Limit;

/** Checks against the limits of the current {@link Scope}. docs/safety.md lists them. */
public final class Limits {
  private Limits() {}

  /** Returns the name of the system property that holds a limit's default. */
  public static String property(Limit limit) {
    return "crimp.limit." + limit;
  }

  public static long get(Limit limit) {
    return Scope.current().limit(limit);
  }

  /** Returns the limit, cut to what an array can hold. */
  public static int getInt(Limit limit) {
    return (int) Math.min(get(limit), Allocation.MAX_LENGTH);
  }

  /** Refuses a value past the limit; {@code what} is such as "the count of fields". */
  public static void check(Limit limit, long value, String what) {
    if (value > get(limit)) {
      throw new CrimpException(passed(limit, what + " is " + value));
    }
  }

  /** Completes a statement of what is too large with the limit and the way to raise it. */
  public static String passed(Limit limit, String statement) {
    long value = get(limit);
    String remedy =
        limit == Limit.MEMORY && value == Machine.heapBytes()
            ? "give Java a larger heap with -Xmx"
            : "raise it with "
                + Scope.option("limit " + limit + "=N")
                + " or -D"
                + property(limit)
                + "=N";
    return statement + ", past the " + limit + " limit of " + value + "; " + remedy;
  }
}
