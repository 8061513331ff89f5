package dev.crimp.io;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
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
  private final boolean folder;
  private final List<Path> guards;

  private Output(
      @Nullable Path path,
      @Nullable OutputStream stream,
      String name,
      boolean replaces,
      boolean folder,
      List<Path> guards) {
    this.path = path;
    this.stream = stream;
    this.name = Objects.requireNonNull(name);
    this.replaces = replaces;
    this.folder = folder;
    this.guards = List.copyOf(guards);
  }

  /** A file, which must not exist yet. */
  public static Output of(Path path) {
    return new Output(path, null, path.toString(), false, false, List.of());
  }

  /** A stream, which is flushed and left open. */
  public static Output of(OutputStream stream) {
    return new Output(null, Objects.requireNonNull(stream), "the output", false, false, List.of());
  }

  /** A folder, for a result of several files such as a bag's. It is created if it is missing. */
  public static Output folder(Path path) {
    return new Output(path, null, path.toString(), false, true, List.of());
  }

  /** Lets it replace a file that exists. */
  public Output replacing() {
    return new Output(path, stream, name, true, folder, guards);
  }

  /** Gives it a name for messages, whose extension may choose among the forms of a kind. */
  public Output named(String name) {
    return new Output(path, stream, name, replaces, folder, guards);
  }

  /**
   * Keeps it closed to whoever cannot read all these files and folders, and from replacing one of
   * them. The input of a conversion guards its output unasked.
   */
  public Output guardedBy(List<Path> guards) {
    return new Output(path, stream, name, replaces, folder, guards);
  }

  /** Returns the files and folders that guard it. */
  public List<Path> guards() {
    return guards;
  }

  /** Returns whether it is a folder. */
  public boolean isFolder() {
    return folder;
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
