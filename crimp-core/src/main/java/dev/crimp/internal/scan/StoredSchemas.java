package dev.crimp.internal.scan;

import dev.crimp.CrimpReader;
import dev.crimp.internal.table.Schema;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets a kind of file see its origin in an open reader, which the public API does not show. */
public final class StoredSchemas {
  private static volatile @Nullable Function<CrimpReader, Schema> access;

  private StoredSchemas() {}

  /** For {@link CrimpReader} alone, which calls it before there is any reader. */
  public static void provide(Function<CrimpReader, Schema> provided) {
    access = provided;
  }

  public static Schema of(CrimpReader reader) {
    return Objects.requireNonNull(access).apply(reader);
  }
}
