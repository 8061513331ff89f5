package dev.crimp.internal.spi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One format in one mode, set up on a workload. It keeps the result of its last step. */
public interface Contender {
  /** Returns the mode, or null if the format has none. */
  default @Nullable String mode() {
    return null;
  }

  /** Compresses the workload and returns the size of the result. */
  long encode() throws IOException;

  /** Decodes what was last encoded. */
  void decode() throws IOException;

  /** Fails unless decoding gives the workload's values back. */
  void check() throws IOException;
}
