package dev.crimp.cli.internal.io;

import dev.crimp.CrimpException;
import dev.crimp.points.internal.ros.BagFolder;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file or pipe to read, whose first bytes can be looked at beforehand. Take its content once: as
 * a {@link #stream}, or as a {@link #seekable} file. What was read can be trusted only once {@link
 * #confirm} has passed; closing calls it if nobody has.
 */
public final class Input implements Closeable {
  private static final int HEAD_SIZE = 512;

  private final String name;
  private final @Nullable Path file;
  private long size;
  private @Nullable Path folder;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private CountedInput counted;
  private InputStream rest;
  private byte[] head = new byte[0];
  private final List<Stamp> stamps = new ArrayList<>();
  private @Nullable Gunzip gzip;
  private boolean wholeWanted;
  private boolean confirmed;
  private boolean indexWanted;

  private Input(String name, @Nullable Path file, InputStream in) throws IOException {
    this.name = name;
    this.file = file;
    this.size = file == null ? -1 : stamp(file);
    this.counted = new CountedInput(in);
    this.rest = counted;
  }

  /** Opens a file, or standard input for {@code -}. */
  public static Input open(String name, Console console) throws IOException {
    if (!name.equals(Console.PIPE)) {
      NameEncoding.check(name);
      return open(name, Path.of(name));
    }
    Input input = new Input(label(name), null, console.in());
    input.readHead();
    return input;
  }

  /** Opens {@code path}, and calls it {@code name}. */
  public static Input open(String name, Path path) throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    if (isBagFolder(path.toString())) {
      Input input = new Input(name, null, InputStream.nullInputStream());
      input.folder = path;
      input.stamp(path.resolve(BagFolder.METADATA));
      input.size = 0;
      for (Path part : new BagFolder(path).files()) {
        input.size += input.stamp(part);
      }
      return input;
    } else if (Files.isDirectory(path)) {
      throw Failure.of(name, "is a folder, and a file is needed");
    }
    InputStream in = new FileInputStream(path.toFile());
    try {
      Input input = new Input(name, Files.isRegularFile(path) ? path : null, in);
      input.closeLater(in);
      input.readHead();
      return input;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns whether a name is that of a ROS 2 bag folder, which can be opened as one input. */
  public static boolean isBagFolder(String name) {
    try {
      return !name.equals(Console.PIPE)
          && new File(name).isDirectory()
          && BagFolder.matches(Path.of(name));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns whether a file can be read and starts as gzip does. */
  public static boolean isGzip(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return Gunzip.matches(in.readNBytes(HEAD_SIZE));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns the bag folder that is read, or null for a file or pipe. */
  public @Nullable Path folder() {
    return folder;
  }

  /** Returns what messages call the input of this name. */
  public static String label(String name) {
    return name.equals(Console.PIPE) ? "standard input" : name;
  }

  /** Notes the state of a file that is about to be read, and returns its size. */
  private long stamp(Path path) throws IOException {
    Stamp stamp = Stamp.of(path);
    stamps.add(stamp);
    return stamp.size();
  }

  /** Returns the files that are read: one, those of a bag folder, or none for a pipe. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Stamp stamp : stamps) {
      files.add(stamp.path());
    }
    return files;
  }

  /** Returns when the newest of those files was written, or null for a pipe. */
  @Nullable FileTime time() {
    FileTime newest = null;
    for (Stamp stamp : stamps) {
      newest = newest == null || stamp.time().compareTo(newest) > 0 ? stamp.time() : newest;
    }
    return newest;
  }

  /** Asks that {@link #confirm} check a gzip wrapping to its end, wherever the reader stops. */
  public void wantWhole() {
    wholeWanted = true;
  }

  /** Fails if a file has changed since it was opened, or if its gzip wrapping hid other bytes. */
  public void confirm() {
    confirmed = true;
    try {
      if (gzip != null && wholeWanted) {
        gzip.transferTo(OutputStream.nullOutputStream());
      }
      for (Stamp stamp : stamps) {
        if (!stamp.isCurrent()) {
          throw Failure.of(
              folder == null ? name : stamp.path().toString(),
              "it changed while it was read; try again when nothing writes to it");
        }
      }
      if (gzip != null) {
        gzip.requireNoTail();
      }
    } catch (IOException | CrimpException e) {
      throw Failure.of(name, e);
    }
  }

  /** Returns what the gzip wrapping held beside the content; complete once confirmed. */
  public List<String> warnings() {
    return gzip == null ? List.of() : gzip.losses();
  }

  private void readHead() throws IOException {
    head = rest.readNBytes(HEAD_SIZE);
  }

  /** From here on reads what is inside the gzip wrapping, if there is one. */
  public void unwrapGzip() throws IOException {
    if (gzip == null && Gunzip.matches(head)) {
      Gunzip unwrapped = new Gunzip(stream(), new File(name).getName());
      resources.push(unwrapped::release);
      gzip = unwrapped;
      rest = unwrapped;
      readHead();
    }
  }

  /** Starts a file again with its gzip wrapping left on; returns false for a pipe. */
  public boolean keepGzip() throws IOException {
    if (file == null) {
      return false;
    }
    counted = new CountedInput(closeLater(new FileInputStream(file.toFile())));
    rest = counted;
    gzip = null;
    readHead();
    return true;
  }

  public String name() {
    return name;
  }

  public boolean isGzipped() {
    return gzip != null;
  }

  /** Returns the first few hundred bytes of the content. */
  public byte[] head() {
    return head;
  }

  /** Returns the content from its first byte. */
  public InputStream stream() {
    return new SequenceInputStream(new ByteArrayInputStream(head), rest);
  }

  /** Returns the file that is read, or null for a pipe. */
  public @Nullable Path file() {
    return file;
  }

  /** Asks that a format with an index be read through it, even at the price of a copy. */
  public void wantIndex() {
    indexWanted = true;
  }

  /** Returns whether a reader that can do either should take {@link #seekable}. */
  public boolean prefersSeeking() {
    return indexWanted || (file != null && gzip == null);
  }

  /** Returns a file with the content: the input itself, or else a temporary copy. */
  public Path seekable() throws IOException {
    if (file != null && gzip == null) {
      return file;
    }
    Path copy = closeLater(TemporaryFile.scratch()).path();
    try (Output output = Output.scratch(copy)) {
      stream().transferTo(output.stream());
      output.commit();
    }
    return copy;
  }

  /** Returns the size of the file, or what has come through the pipe so far. */
  public long size() {
    return size < 0 ? counted.count() : size;
  }

  /** Returns the part of the stream that has been read, from 0 to 1, or NaN for a pipe. */
  public double fractionRead() {
    return size <= 0 ? Double.NaN : (double) counted.count() / size;
  }

  /** Ties a resource's life to this input's. */
  public <T extends Closeable> T closeLater(T resource) {
    resources.push(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
    if (!confirmed) {
      confirm();
    }
  }
}
