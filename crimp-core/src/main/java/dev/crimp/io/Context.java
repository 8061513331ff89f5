package dev.crimp.io;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a call may use, and whom it tells how it goes. Immutable; threads may share one. */
public final class Context {
  /** All cores, the limits of the system properties, and nobody to tell. */
  public static final Context DEFAULT = new Context();

  /** Is told how far long work has come, on the thread that asked for the work. */
  public interface Progress {
    /**
     * Takes the part of one pass over a file that is done, from 0 to 1 or NaN if that is unknown,
     * and the bytes of the input that are known so far, or those that a writer of rows has written.
     * To cancel the work, throw.
     */
    void update(double fraction, long bytes);
  }

  private int threads;
  private @Nullable Executor executor;
  private Map<Limit, Long> limits = Map.of();
  private Progress progress = (fraction, bytes) -> {};
  private Consumer<Notice> notices = notice -> {};
  private @Nullable Path temporaryFolder;
  private UnaryOperator<String> optionNames = setting -> "the option '" + setting + "'";

  private Context() {}

  private Context copy() {
    Context copy = new Context();
    copy.threads = threads;
    copy.executor = executor;
    copy.limits = limits;
    copy.progress = progress;
    copy.notices = notices;
    copy.temporaryFolder = temporaryFolder;
    copy.optionNames = optionNames;
    return copy;
  }

  /** Sets how many chunks are worked on at once. With 1, all work is on the caller's thread. */
  public Context withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    Context changed = copy();
    changed.threads = threads;
    return changed;
  }

  /** Has that work run on an executor, which is never shut down, in place of new threads. */
  public Context withExecutor(Executor executor) {
    Context changed = copy();
    changed.executor = Objects.requireNonNull(executor);
    return changed;
  }

  /** Changes a limit to a value of at least 1. */
  public Context withLimit(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException("the " + limit + " limit must be at least 1");
    }
    Context changed = copy();
    changed.limits = new EnumMap<>(Limit.class);
    changed.limits.putAll(limits);
    changed.limits.put(limit, value);
    return changed;
  }

  /** Sets who is told of progress. */
  public Context withProgress(Progress progress) {
    Context changed = copy();
    changed.progress = Objects.requireNonNull(progress);
    return changed;
  }

  /** Sets who is given each notice, on the thread that asked for the work. */
  public Context withNotices(Consumer<Notice> notices) {
    Context changed = copy();
    changed.notices = Objects.requireNonNull(notices);
    return changed;
  }

  /** Sets where temporary copies go, in place of {@code java.io.tmpdir}. */
  public Context withTemporaryFolder(Path folder) {
    Context changed = copy();
    changed.temporaryFolder = Objects.requireNonNull(folder);
    return changed;
  }

  /**
   * Sets how messages spell an option, for a client that has names of its own. It is given the
   * option's name, such as {@code encoding}, and perhaps a blank and a value to suggest.
   */
  public Context withOptionNames(UnaryOperator<String> spelling) {
    Context changed = copy();
    changed.optionNames = Objects.requireNonNull(spelling);
    return changed;
  }

  /** Returns how many chunks are worked on at once, at most. */
  public int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  /** Returns the caller's executor, if there is one. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(executor);
  }

  /** Returns the value of a limit. */
  public long limit(Limit limit) {
    Long value = limits.get(limit);
    return value != null ? value : limit.byDefault();
  }

  /** Returns who is told of progress. */
  public Progress progress() {
    return progress;
  }

  /** Returns who is given each notice. */
  public Consumer<Notice> notices() {
    return notices;
  }

  /** Returns where temporary copies go. */
  public Path temporaryFolder() {
    return temporaryFolder != null
        ? temporaryFolder
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** Returns how messages spell an option. */
  public UnaryOperator<String> optionNames() {
    return optionNames;
  }
}
