package dev.crimp.cli.internal.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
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
  private @Nullable Input original;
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
   * @param sources the files and folders that the result is made from: none is ever replaced, and
   *     the result is open to nobody who cannot read them all
   */
  public static Output open(String name, boolean force, List<Path> sources, Console console) {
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
      } else if (Files.exists(path) && isAmong(path, sources)) {
        throw Failure.of(name, "is the input, which is never changed; choose another name");
      } else if (!force && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw Failure.of(name, "already exists; --force replaces it");
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      TemporaryFile temporary =
          Access.of(sources).createFile(Objects.requireNonNull(target.getParent()));
      OutputStream out = TemporaryFile.open(temporary.path());
      return new Output(name, out, true, new Rename(temporary, target, force));
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Opens a temporary file that the caller has made. */
  public static Output scratch(Path path) throws IOException {
    return new Output(path.toString(), TemporaryFile.open(path), true, null);
  }

  public static boolean isStandardOutput(String name) {
    return name.equals(Console.PIPE) || name.equals("/dev/stdout");
  }

  private static boolean isAmong(Path path, List<Path> sources) throws IOException {
    for (Path source : sources) {
      if (Files.isSameFile(path, source)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes this the counterpart of an input. It is committed only if the input is {@linkplain
   * Input#confirm confirmed} at that moment, and it gets the input's time and execute bits.
   */
  public void standFor(Input input) {
    original = input;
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
      if (original != null) {
        original.confirm();
        if (rename != null) {
          inherit(original, rename.from().path());
        }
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

  private static void inherit(Input input, Path draft) throws IOException {
    FileTime time = input.time();
    if (time != null) {
      Access.of(input.files()).copyExecuteBits(draft);
      try {
        Files.setLastModifiedTime(draft, time);
      } catch (FileSystemException unsupported) {
        // Some network shares let only a file's owner set its time, and own every file themselves.
      }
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
