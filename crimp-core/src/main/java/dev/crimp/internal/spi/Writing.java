package dev.crimp.internal.spi;

import dev.crimp.WriteOptions;
import dev.crimp.internal.io.FileNames;
import java.io.OutputStream;
import java.util.Locale;

/** Where a writer's bytes go, and what is asked of it. The name may choose a form of the kind. */
public record Writing(OutputStream stream, String name, WriteOptions options) {
  public Settings settings() {
    return new Settings(options.settings());
  }

  /** Returns the extension of the name in lower case, looking through {@code .gz}. */
  public String extension() {
    return FileNames.extension(FileNames.withoutWrapper(name)).toLowerCase(Locale.ROOT);
  }
}
