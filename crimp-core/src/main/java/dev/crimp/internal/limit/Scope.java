package dev.crimp.internal.limit;

import dev.crimp.io.Context;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Context} of the call that this thread is working for. Each public entry point enters
 * it, and hands it on to its workers, so that no parser has to carry it.
 */
public final class Scope {
  private static final ThreadLocal<@Nullable Context> CURRENT = new ThreadLocal<>();

  /** Work that may fail. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private Scope() {}

  public static Context current() {
    Context context = CURRENT.get();
    return context != null ? context : Context.DEFAULT;
  }

  public static <T> T call(Context context, Work<T> work) throws IOException {
    Context outer = CURRENT.get();
    CURRENT.set(context);
    try {
      return work.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  public static <T> T get(Context context, Supplier<T> work) {
    Context outer = CURRENT.get();
    CURRENT.set(context);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  public static void run(Context context, Runnable work) {
    get(
        context,
        () -> {
          work.run();
          return context;
        });
  }

  /** Returns how the caller spells a setting such as {@code encoding} or {@code from bytes}. */
  public static String option(String setting) {
    return current().optionNames().apply(setting);
  }
}
