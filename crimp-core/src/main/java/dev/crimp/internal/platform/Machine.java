package dev.crimp.internal.platform;

import java.lang.reflect.Method;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the process runs on. */
public final class Machine {
  private Machine() {}

  public static long heapBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Returns bits that an input cannot foresee. */
  public static long salt() {
    return new SplittableRandom().nextLong();
  }

  /**
   * Returns what the static method {@code create} of a class gives, or null if this JVM lacks the
   * Vector API that it uses.
   */
  public static @Nullable Object withVectors(String className) {
    try {
      // Not a look in the boot layer: a module that was loaded late is in no layer.
      Class<?> api = Class.forName("jdk.incubator.vector.IntVector");
      Machine.class.getModule().addReads(api.getModule());
      Method create = Class.forName(className).getDeclaredMethod("create");
      create.setAccessible(true);
      return create.invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }
}
