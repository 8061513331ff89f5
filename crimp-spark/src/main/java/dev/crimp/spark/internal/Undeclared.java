package dev.crimp.spark.internal;

import java.io.IOException;

/**
 * Throws as Scala does, from methods that declare nothing. Spark tells a missing file from a
 * corrupt one by the exception's class, so it must not be wrapped.
 */
final class Undeclared {
  private Undeclared() {}

  /** Never returns; the result lets a caller write {@code throw}. */
  @SuppressWarnings("unchecked")
  static <T extends Throwable> RuntimeException thrown(IOException fault) throws T {
    throw (T) fault;
  }
}
