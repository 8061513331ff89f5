package dev.crimp.io;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Says where a file's bytes are. It opens nothing. Whatever is opened on a stream or a {@link
 * RandomAccess} takes it over, and closes it.
 */
public final class Input {
  private static final String NAMELESS = "the input";

  private final Object source;
  private final String name;

  private Input(Object source, String name) {
    this.source = Objects.requireNonNull(source);
    this.name = Objects.requireNonNull(name);
  }

  /** A file, a folder that is one file of its kind, or a folder whose files make one table. */
  public static Input of(Path path) {
    return new Input(path, path.toString());
  }

  /**
   * Several files or folders with the same columns, which {@code CrimpFiles} reads as one table, in
   * this order.
   */
  public static Input of(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there is no path to read");
    }
    String more = paths.size() == 1 ? "" : " and " + (paths.size() - 1) + " more";
    return new Input(List.copyOf(paths).toArray(Path[]::new), paths.get(0) + more);
  }

  /** An array, which is not copied and must not change. */
  public static Input of(byte[] bytes) {
    return of(ByteBuffer.wrap(bytes));
  }

  /** The remaining bytes of a buffer, which must not change. Its position stays where it is. */
  public static Input of(ByteBuffer bytes) {
    return new Input(bytes.slice(), NAMELESS);
  }

  /** A stream. A reader that must seek copies it to a temporary file first. */
  public static Input of(InputStream stream) {
    return new Input(stream, NAMELESS);
  }

  /** Ranges that the caller fetches. */
  public static Input of(RandomAccess ranges) {
    return new Input(ranges, NAMELESS);
  }

  /** Gives it a name for messages, whose extension tells a kind that has no magic number. */
  public Input named(String name) {
    return new Input(source, name);
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns the path that it was made of, if any. */
  public Optional<Path> path() {
    return as(Path.class);
  }

  /** Returns the several paths that it was made of, or none. */
  public List<Path> paths() {
    return as(Path[].class).map(List::of).orElse(List.of());
  }

  /** Returns a view of the array or buffer that it was made of, if any. */
  public Optional<ByteBuffer> bytes() {
    return as(ByteBuffer.class).map(ByteBuffer::duplicate);
  }

  /** Returns the stream that it was made of, if any. */
  public Optional<InputStream> stream() {
    return as(InputStream.class);
  }

  /** Returns the ranges that it was made of, if any. */
  public Optional<RandomAccess> ranges() {
    return as(RandomAccess.class);
  }

  private <T> Optional<T> as(Class<T> type) {
    return type.isInstance(source) ? Optional.of(type.cast(source)) : Optional.empty();
  }

  @Override
  public String toString() {
    return name;
  }
}
