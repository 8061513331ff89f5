package dev.crimp.file;

import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Settings;
import dev.crimp.io.Option;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a file is read, where what Crimp detects is not what is wanted. Immutable. */
public final class ReadOptions {
  /** Everything is detected. */
  public static final ReadOptions DEFAULT = new ReadOptions(null, Settings.NONE);

  final @Nullable Kind kind;
  final Settings settings;

  private ReadOptions(@Nullable Kind kind, Settings settings) {
    this.kind = kind;
    this.settings = settings;
  }

  /** Says what kind of file it is, whatever its content and name. */
  public ReadOptions withKind(FileKind kind) {
    return new ReadOptions(kind.kind, settings);
  }

  /** Sets an option of the kind of file that is read. */
  public <T> ReadOptions with(Option<T> option, T value) {
    return new ReadOptions(kind, settings.with(option, Objects.requireNonNull(value)));
  }

  /** Returns the kind that was set, if any. */
  public Optional<FileKind> kind() {
    return FileKind.of(kind);
  }

  /** Returns the options that were set, with their values. */
  public Map<Option<?>, Object> settings() {
    return Collections.unmodifiableMap(settings.values());
  }
}
