package dev.crimp;

import dev.crimp.io.Option;
import dev.crimp.table.Loss;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** How a file is written. Immutable. */
public final class WriteOptions {
  /** The small mode, with nothing given up. */
  public static final WriteOptions DEFAULT = new WriteOptions(Mode.SMALL, Loss.NONE, Map.of());

  private final Mode mode;
  private final Loss loss;
  private final Map<Option<?>, Object> settings;

  private WriteOptions(Mode mode, Loss loss, Map<Option<?>, Object> settings) {
    this.mode = Objects.requireNonNull(mode);
    this.loss = Objects.requireNonNull(loss);
    this.settings = settings;
  }

  /** Sets what a {@code .crimp} file is tuned for. */
  public WriteOptions withMode(Mode mode) {
    return new WriteOptions(mode, loss, settings);
  }

  /** Sets what may be given up. */
  public WriteOptions withLoss(Loss loss) {
    return new WriteOptions(mode, loss, settings);
  }

  /** Sets an option of the kind of file that is written. */
  public <T> WriteOptions with(Option<T> option, T value) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(settings);
    changed.put(option, Objects.requireNonNull(value));
    return new WriteOptions(mode, loss, Collections.unmodifiableMap(changed));
  }

  /** Returns the mode. */
  public Mode mode() {
    return mode;
  }

  /** Returns what may be given up. */
  public Loss loss() {
    return loss;
  }

  /** Returns the options that were set, with their values. */
  public Map<Option<?>, Object> settings() {
    return settings;
  }
}
