package dev.crimp.io;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says where a file's bytes go. It opens nothing. A path is written under a temporary name and
 * renamed once it is whole, so a failure leaves nothing there.
 */
public final class Output {
  private final @Nullable Path path;
  private final @Nullable OutputStream stream;
  private final String name;
  private final boolean replaces;

  private Output(
      @Nullable Path path, @Nullable OutputStream stream, String name, boolean replaces) {
    this.path = path;
    this.stream = stream;
    this.name = Objects.requireNonNull(name);
    this.replaces = replaces;
  }

  /** A file, which must not exist yet. */
  public static Output of(Path path) {
    return new Output(path, null, path.toString(), false);
  }

  /** A stream, which is flushed and left open. */
  public static Output of(OutputStream stream) {
    return new Output(null, Objects.requireNonNull(stream), "the output", false);
  }

  /** Lets it replace a file that exists. */
  public Output replacing() {
    return new Output(path, stream, name, true);
  }

  /** Gives it a name for messages, whose extension may choose among the forms of a kind. */
  public Output named(String name) {
    return new Output(path, stream, name, replaces);
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns whether it may replace a file. */
  public boolean replaces() {
    return replaces;
  }

  /** Returns the path that it was made of, if any. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Returns the stream that it was made of, if any. */
  public Optional<OutputStream> stream() {
    return Optional.ofNullable(stream);
  }

  @Override
  public String toString() {
    return name;
  }
}
