package dev.crimp.internal.io;

import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Context;
import dev.crimp.io.FileException;
import dev.crimp.io.Output;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * An open {@link Output}. A file is written under a temporary name and renamed by {@link #commit};
 * closing without that leaves nothing behind. Streams, pipes and devices are written directly.
 */
public final class Destination implements Closeable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final String name;
  private final NamedOutput stream;
  private final @Nullable OutputStream owned;
  private final @Nullable Rename rename;
  private @Nullable OutputStream wrapping;
  private @Nullable Source original;

  private record Rename(TemporaryFile from, Path to, boolean replace) {}

  private Destination(String name, OutputStream out, boolean owned, @Nullable Rename rename) {
    this.name = name;
    this.stream = new NamedOutput(new BufferedOutputStream(out, BUFFER_SIZE), name);
    this.owned = owned ? out : null;
    this.rename = rename;
  }

  public static Destination open(Output output) throws IOException {
    return open(output, output.guards());
  }

  /**
   * Opens the counterpart of an input, which it never replaces. It is open to nobody who cannot
   * read the input, gets its time and execute bits, and is committed only if the input is
   * {@linkplain Source#confirm confirmed} at that moment.
   */
  public static Destination open(Output output, Source original) throws IOException {
    List<Path> sources = new ArrayList<>(output.guards());
    sources.addAll(original.files());
    sources.addAll(original.guards());
    if (original.folder() != null) {
      sources.add(original.folder());
    }
    Destination opened = open(output, sources);
    opened.original = original;
    return opened;
  }

  private static Destination open(Output output, List<Path> sources) throws IOException {
    String name = output.name();
    Path path = output.path().orElse(null);
    if (path == null) {
      return new Destination(name, output.stream().orElseThrow(), false, null);
    }
    try {
      if (output.isFolder() || Files.isDirectory(path)) {
        throw new FileException(name, "is a folder, and a file name is needed", null);
      } else if (Files.exists(path) && !Files.isRegularFile(path)) {
        return new Destination(name, Files.newOutputStream(path), true, null);
      } else if (Files.exists(path) && isAmong(path, sources)) {
        throw new FileException(
            name, "is the input, which is never changed; choose another name", null);
      } else if (!output.replaces() && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileException(
            name, "already exists; " + Scope.option("replacing") + " replaces it", null);
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      TemporaryFile temporary =
          Access.of(sources).createFile(Objects.requireNonNull(target.getParent()));
      try {
        OutputStream out = TemporaryFile.open(temporary.path());
        return new Destination(name, out, true, new Rename(temporary, target, output.replaces()));
      } catch (IOException | RuntimeException e) {
        try (temporary) {
          throw e;
        }
      }
    } catch (IOException e) {
      throw NamedOutput.blame(name, e);
    }
  }

  /** The content of a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a whole output, and returns its size. */
  public static long write(Output output, Context context, Content content) throws IOException {
    try (Destination opened = Scope.call(context, () -> open(output))) {
      content.writeTo(opened.stream());
      opened.commit();
      return opened.size();
    }
  }

  /** Opens a temporary file that the caller has made. */
  public static Destination scratch(Path path) throws IOException {
    return scratch(path, path.toString());
  }

  /** Does the same for the draft of a file with this name. */
  static Destination scratch(Path path, String name) throws IOException {
    return new Destination(name, TemporaryFile.open(path), true, null);
  }

  /** Deletes every temporary file and makes no more, for a process that is told to stop. */
  public static void abandonAll() {
    TemporaryFile.deleteAll();
  }

  static boolean isAmong(Path path, List<Path> sources) throws IOException {
    for (Path source : sources) {
      if (path.getFileSystem().equals(source.getFileSystem()) && Files.isSameFile(path, source)) {
        return true;
      }
    }
    return false;
  }

  public String name() {
    return name;
  }

  public OutputStream stream() {
    return wrapping != null ? wrapping : stream;
  }

  /** Wraps all that is written from here on, if its name says gzip or another wrapper. */
  public void wrapAsNamed() throws IOException {
    Wrapper wrapper = Wrapper.ofFileName(name);
    if (wrapper != null) {
      try {
        wrapping = wrapper.wrap(stream);
      } catch (NoClassDefFoundError e) {
        throw wrapper.missing(e);
      }
    } else if (FileNames.isGzip(name)) {
      wrapping = new GZIPOutputStream(stream, BUFFER_SIZE);
    }
  }

  public long size() {
    return stream.count();
  }

  /** Returns the file that holds what is written so far, or null for a stream or device. */
  public @Nullable Path draft() throws IOException {
    stream.flush();
    return rename == null ? null : rename.from().path();
  }

  /** Lets the {@link #draft} be read. Nothing may be written after this. */
  public void endDraft() throws IOException {
    stream.flush();
    if (owned != null && !(owned instanceof FileOutputStream)) {
      // A zip file system or an object store shows a file's bytes only once it is closed.
      owned.close();
    }
  }

  /** Waits until the disk has a file's bytes, so that its original can be deleted. */
  public void sync() throws IOException {
    stream.flush();
    try {
      if (rename != null && owned instanceof FileOutputStream file) {
        file.getFD().sync();
      }
    } catch (IOException e) {
      throw NamedOutput.blame(name, e);
    }
  }

  /** Gives the finished result its name. */
  public void commit() throws IOException {
    try {
      if (wrapping != null) {
        wrapping.close();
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
      throw NamedOutput.blame(name, e);
    }
  }

  private static void inherit(Source input, Path draft) throws IOException {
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
