package dev.crimp.internal.io;

import dev.crimp.CrimpException;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessMode;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open {@link Input}, whose first bytes can be looked at beforehand. Take its content once: as a
 * {@link #stream}, or as something {@link #seekable}. What was read can be trusted only once {@link
 * #confirm} has passed; closing calls it if nobody has.
 */
public final class Source implements Closeable {
  public static final int HEAD_SIZE = 512;
  private static final int MAX_WHOLE_BYTES = 2_000_000_000;

  private final String name;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private final List<Stamp> stamps = new ArrayList<>();
  private final List<Path> guards = new ArrayList<>();
  private @Nullable Input again;
  private @Nullable Path folder;
  private List<Path> paths = List.of();
  private long size = -1;
  private CountedInput counted = new CountedInput(InputStream.nullInputStream(), 0);
  private InputStream rest = counted;
  private byte[] head = new byte[0];
  private @Nullable Gunzip gzip;
  private @Nullable Wrapper wrapper;

  /** All that came through a pipe in a wrapper, which may yet have to be stored as it is. */
  private @Nullable Path spool;

  /** The content, where that had to be copied to be read in any order. */
  private @Nullable Path copied;

  private boolean wholeWanted;
  private boolean confirmed;

  private Source(String name) {
    this.name = name;
  }

  public static Source open(Input input) throws IOException {
    Source source = new Source(input.name());
    try {
      source.take(input);
      return source;
    } catch (IOException | RuntimeException e) {
      source.release();
      throw e;
    }
  }

  private void take(Input input) throws IOException {
    Path path = input.path().orElse(null);
    if (path != null) {
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      if (Files.isDirectory(path)) {
        folder = path;
        again = input;
        size = 0;
        return;
      } else if (Files.isRegularFile(path)) {
        again = input;
        size = watch(path);
      }
    } else if (!input.paths().isEmpty()) {
      paths = input.paths();
      again = input;
      size = 0;
      return;
    } else if (input.ranges().isPresent()) {
      again = Input.of(RangeStream.lend(closeLater(input.ranges().get()))).named(name);
      size = input.ranges().get().size();
    } else if (input.bytes().isPresent()) {
      again = input;
      size = input.bytes().get().remaining();
    }
    start(input);
  }

  private void start(Input input) throws IOException {
    Path path = input.path().orElse(null);
    InputStream in;
    if (path != null) {
      boolean local = path.getFileSystem().equals(FileSystems.getDefault());
      in = local ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
    } else if (input.stream().isPresent()) {
      in = input.stream().get();
    } else {
      in = new RangeStream(input.ranges().orElseGet(() -> RangeStream.of(input.bytes().get())));
    }
    counted = new CountedInput(closeLater(in), size);
    rest = counted;
    head = rest.readNBytes(HEAD_SIZE);
  }

  /** Returns the folder that is read, or null if it is none. */
  public @Nullable Path folder() {
    return folder;
  }

  /** Returns the several files and folders that are read as one, or none. */
  public List<Path> paths() {
    return paths;
  }

  /** Notes the state of a file that is about to be read, and returns its size. */
  public long watch(Path path) throws IOException {
    Stamp stamp = Stamp.of(path);
    stamps.add(stamp);
    return stamp.size();
  }

  /** Does the same for a part of the folder, whose bytes count as the input's. */
  public void include(Path part) throws IOException {
    size += watch(part);
  }

  /** Names a folder inside this one, whose protection a result must have too. */
  public void guard(Path inner) {
    guards.add(inner);
  }

  List<Path> guards() {
    return guards;
  }

  /** Returns whether a file is one of those that are read. */
  public boolean reads(Path file) throws IOException {
    return Destination.isAmong(file, files());
  }

  /** Returns whether more than one file has been read. */
  public boolean readsSeveral() {
    return files().stream().distinct().count() > 1;
  }

  /** Returns the files that are read: one, those of a folder, or none. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Stamp stamp : stamps) {
      files.add(stamp.path());
    }
    return files;
  }

  /** Returns when the newest of those files was written, or null if there is none. */
  @Nullable FileTime time() {
    FileTime newest = null;
    for (Stamp stamp : stamps) {
      newest = newest == null || stamp.time().compareTo(newest) > 0 ? stamp.time() : newest;
    }
    return newest;
  }

  /** Asks that {@link #confirm} check a wrapping to its end, wherever the reader stops. */
  public void wantWhole() {
    wholeWanted = true;
  }

  /** Fails if a file has changed since it was opened, or if its gzip wrapping hid other bytes. */
  public void confirm() throws FileException {
    confirmed = true;
    try {
      if (isWrapped() && wholeWanted) {
        rest.transferTo(OutputStream.nullOutputStream());
      }
      for (Stamp stamp : stamps) {
        if (!stamp.isCurrent()) {
          throw new FileException(
              folder == null && paths.isEmpty() ? name : stamp.path().toString(),
              "it changed while it was read; try again when nothing writes to it",
              null);
        }
      }
      if (gzip != null) {
        gzip.requireNoTail();
      }
    } catch (IOException | CrimpException e) {
      throw e instanceof FileException named ? named : new FileException(name, "", e);
    }
  }

  /** Returns what the gzip wrapping held beside the content; complete once confirmed. */
  public List<String> warnings() {
    return gzip == null ? List.of() : gzip.losses();
  }

  /** Returns whether the content starts as gzip does. */
  public boolean startsAsGzip() {
    return Gunzip.matches(head);
  }

  /** From here on reads what is inside the gzip wrapping, if there is one. */
  public void unwrapGzip() throws IOException {
    if (!isWrapped() && startsAsGzip()) {
      Gunzip unwrapped = new Gunzip(stream(), new File(name).getName());
      resources.push(unwrapped::release);
      gzip = unwrapped;
      rest = unwrapped;
      head = rest.readNBytes(HEAD_SIZE);
    }
  }

  /** Does the same for gzip or any {@link Wrapper}. */
  public void unwrap() throws IOException {
    Wrapper found = isWrapped() ? null : Wrapper.ofContent(head);
    if (found == null) {
      unwrapGzip();
      return;
    }
    if (again == null) {
      spool = copy();
      size = Files.size(spool);
      start(Input.of(spool));
    }
    wrapper = found;
    rest = closeLater(new Unwrapped(found, stream()));
    head = rest.readNBytes(HEAD_SIZE);
  }

  /** Starts again with the wrapping left on; returns false for gzip through a pipe. */
  public boolean keepWrapping() throws IOException {
    Input stored = spool != null ? Input.of(spool) : again;
    if (stored == null) {
      return false;
    }
    gzip = null;
    wrapper = null;
    copied = null;
    start(stored);
    return true;
  }

  /**
   * Opens the input's own bytes, with any wrapping, for as long as this is open. A pipe that was
   * not copied for its {@link #wrapper} gives its content, and must not have been read.
   */
  public Source withWrapping() throws IOException {
    if (spool != null) {
      return closeLater(open(Input.of(Files.newInputStream(spool)).named(name)));
    }
    return again == null ? this : closeLater(open(again));
  }

  /** Returns what the content is read out of, unless that is nothing or gzip. */
  public @Nullable Wrapper wrapper() {
    return wrapper;
  }

  public boolean isWrapped() {
    return gzip != null || wrapper != null;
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

  /** Returns this many of the first bytes, or all if there are fewer, before any is taken. */
  public byte[] head(int length) throws IOException {
    byte[] more = rest.readNBytes(Math.max(0, length - head.length));
    head = Arrays.copyOf(head, head.length + more.length);
    System.arraycopy(more, 0, head, head.length - more.length, more.length);
    return head;
  }

  /** Returns the content from its first byte. */
  public InputStream stream() {
    return new SequenceInputStream(new ByteArrayInputStream(head), rest);
  }

  /** Returns all the content, for a format that is coded whole. */
  public byte[] readWhole() throws IOException {
    if (size() > MAX_WHOLE_BYTES) {
      throw new CrimpException("the file is larger than the 2 GB that this format is read up to");
    }
    return stream().readAllBytes();
  }

  /** Returns the way to open the same input while this is open, or null for a pipe. */
  public @Nullable Input again() {
    return again;
  }

  /** Returns whether {@link #seekable} needs no copy. */
  public boolean canSeek() {
    return again != null && !isWrapped();
  }

  /**
   * Returns the content for reading in any order: the input itself, or else a temporary copy. The
   * {@link #stream} can still be taken afterwards.
   */
  public Input seekable() throws IOException {
    if (again != null && !isWrapped()) {
      return again;
    } else if (copied == null) {
      copied = copy();
      rest = closeLater(Files.newInputStream(copied));
      rest.skipNBytes(head.length);
    }
    return Input.of(copied).named(name);
  }

  private Path copy() throws IOException {
    Path copy = closeLater(TemporaryFile.scratch()).path();
    try (Destination output = Destination.scratch(copy)) {
      stream().transferTo(output.stream());
      output.commit();
    }
    return copy;
  }

  /** Returns the size of the input, or what has come through the pipe so far. */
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

  /** Undoes {@link #closeLater}. */
  public void forget(Closeable resource) {
    resources.remove(resource);
  }

  private void release() throws IOException {
    if (!resources.isEmpty()) {
      Closeable last = resources.pop();
      try {
        last.close();
      } finally {
        release();
      }
    }
  }

  @Override
  public void close() throws IOException {
    wholeWanted = false;
    again = null;
    release();
    if (!confirmed) {
      confirm();
    }
  }
}
