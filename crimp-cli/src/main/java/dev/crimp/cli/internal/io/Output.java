package dev.crimp.cli.internal.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes. A file is written under a temporary name and renamed by {@link #commit};
 * closing without that leaves nothing behind. Pipes and devices are written directly.
 */
public final class Output implements Closeable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final String name;
  private final NamedOutput stream;
  private final @Nullable OutputStream owned;
  private final @Nullable Rename rename;
  private @Nullable GZIPOutputStream gzip;
  private boolean terminal;

  private record Rename(TemporaryFile from, Path to, boolean replace) {}

  private Output(String name, OutputStream out, boolean owned, @Nullable Rename rename) {
    this.name = name;
    this.stream = new NamedOutput(new BufferedOutputStream(out, BUFFER_SIZE), name);
    this.owned = owned ? out : null;
    this.rename = rename;
  }

  /**
   * Opens a file, or standard output for {@code -}.
   *
   * @param force whether an existing file may be replaced
   * @param source the file that the result is made from: it is never replaced, and the result is
   *     open to nobody who cannot read it
   */
  public static Output open(String name, boolean force, @Nullable Path source, Console console) {
    if (isStandardOutput(name)) {
      Output output = new Output("standard output", console.out(), false, null);
      output.terminal = console.outIsTerminal();
      return output;
    }
    Path path = Path.of(name);
    try {
      if (Files.isDirectory(path)) {
        throw Failure.of(name, "is a folder, and a file name is needed");
      } else if (Files.exists(path) && !Files.isRegularFile(path)) {
        return new Output(name, Files.newOutputStream(path), true, null);
      } else if (source != null && Files.exists(path) && Files.isSameFile(path, source)) {
        throw Failure.of(name, "is the input, which is never changed; choose another name");
      } else if (!force && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw Failure.of(name, "already exists; --force replaces it");
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      TemporaryFile temporary =
          TemporaryFile.in(Objects.requireNonNull(target.getParent()), permissions(source));
      OutputStream out = new FileOutputStream(temporary.path().toFile());
      return new Output(name, out, true, new Rename(temporary, target, force));
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Opens a temporary file that the caller has made. */
  public static Output scratch(Path path) throws IOException {
    return new Output(path.toString(), new FileOutputStream(path.toFile()), true, null);
  }

  public static boolean isStandardOutput(String name) {
    return name.equals(Console.PIPE) || name.equals("/dev/stdout");
  }

  private static Set<PosixFilePermission> permissions(@Nullable Path source) throws IOException {
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rw-rw-rw-");
    if (source != null && TemporaryFile.isPosix(source)) {
      permissions.retainAll(Files.getPosixFilePermissions(source));
    }
    return permissions;
  }

  public String name() {
    return name;
  }

  public OutputStream stream() {
    return gzip != null ? gzip : stream;
  }

  /** Wraps in gzip all that is written from here on. */
  public void wrapInGzip() throws IOException {
    gzip = new GZIPOutputStream(stream, BUFFER_SIZE);
  }

  public boolean isTerminal() {
    return terminal;
  }

  public long size() {
    return stream.count();
  }

  /** Returns the file that holds what is written so far, or null for a pipe or device. */
  public @Nullable Path draft() {
    stream.flush();
    return rename == null ? null : rename.from().path();
  }

  /** Waits until the disk has a file's bytes, so that its original can be deleted. */
  public void sync() {
    stream.flush();
    try {
      if (rename != null && owned instanceof FileOutputStream file) {
        file.getFD().sync();
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Gives the finished result its name. */
  public void commit() {
    try {
      if (gzip != null) {
        gzip.close();
      }
      stream.flush();
      if (owned != null) {
        owned.close();
      }
      if (rename != null && rename.replace()) {
        Files.move(rename.from().path(), rename.to(), StandardCopyOption.ATOMIC_MOVE);
      } else if (rename != null) {
        Files.move(rename.from().path(), rename.to());
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (owned != null) {
        owned.close();
      }
    } finally {
      if (rename != null) {
        rename.from().close();
      }
    }
  }
}
