package dev.crimp.internal.io;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Scope;
import dev.crimp.io.FileException;
import dev.crimp.io.Output;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder that files are made in under names that are not trusted. Nothing is written outside it:
 * no link below it is followed, and each name is used once. Closing gives the folders their times
 * and modes.
 */
public final class OutputFolder implements Closeable {
  private static final int OWNER_ONLY = 0b111_000_000;
  private static final int PERMISSIONS = 0b111_111_111;

  /** No system has a longer path, and the work on a name grows with the square of its parts. */
  private static final int LONGEST_NAME = Short.MAX_VALUE;

  /** A time, and the twelve bits of a mode or else a negative number. */
  public record Attributes(Instant time, int mode) {}

  /** Writes the content of a file. */
  public interface Filling {
    void into(Destination draft) throws IOException;
  }

  private record Made(Path path, Attributes attributes) {}

  private final Path top;
  private final boolean replaces;
  private final Source input;
  private final Set<String> names = new HashSet<>();
  private final Set<String> leaves = new HashSet<>();
  private final Deque<Made> folders = new ArrayDeque<>();
  private final List<String> changes = new ArrayList<>();

  /** Touches nothing yet. The input is never replaced. */
  public OutputFolder(Output output, Source input) {
    top = output.path().orElseThrow();
    replaces = output.replaces();
    this.input = input;
  }

  /** Returns a sentence for each thing that did not come back as it was stored. */
  public List<String> changes() {
    return changes;
  }

  /** Returns the parts of a name, or refuses one that could lead anywhere else. */
  private List<String> parts(String name) {
    if (name.length() > LONGEST_NAME) {
      throw new CrimpException("it holds a name of " + name.length() + " characters");
    }
    List<String> parts = List.of(name.split("/", -1));
    for (String part : parts) {
      if (!isPlain(part)) {
        throw new CrimpException(
            "it holds the name '" + name + "', which is no path below a folder on this system");
      }
    }
    return parts;
  }

  private boolean isPlain(String part) {
    try {
      Path path = top.getFileSystem().getPath(part);
      return !List.of("", ".", "..").contains(part)
          && path.getRoot() == null
          && path.getNameCount() == 1
          && path.toString().equals(part);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Takes a name for one use, and returns its place if nothing is in the way. Writes nothing. */
  public Path claim(String name, boolean isFolder) throws IOException {
    if (Files.exists(top) && !Files.isDirectory(top)) {
      throw new FileException(top.toString(), "is a file, and a folder is needed", null);
    } else if (!names.add(name)) {
      throw new CrimpException("it holds the name '" + name + "' twice");
    } else if (name.isEmpty() && isFolder) {
      return top;
    }
    Path path = top;
    String above = "";
    // What is seen through a link, or in a folder that is still to come, is not in the way.
    boolean present = true;
    BasicFileAttributes found = null;
    for (String part : parts(name)) {
      if (leaves.contains(above)) {
        throw new CrimpException(
            "it holds '" + name + "' below '" + above + "', which is no folder");
      } else if (found != null && !found.isDirectory() && !names.contains(above)) {
        throw noFolder(path);
      }
      path = path.resolve(part);
      above = above.isEmpty() ? part : above + "/" + part;
      found = present ? attributes(path) : null;
      present = found != null && found.isDirectory();
    }
    if (!isFolder) {
      leaves.add(name);
    }
    if (found != null && !(isFolder && found.isDirectory())) {
      requireReplaceable(path, found);
    }
    return path;
  }

  private void requireReplaceable(Path path, BasicFileAttributes found) throws IOException {
    String name = path.toString();
    if (found.isDirectory()) {
      throw new FileException(name, "is a folder, which is never replaced", null);
    } else if (!replaces) {
      throw new FileException(
          name, "already exists; " + Scope.option("replacing") + " replaces it", null);
    } else if (found.isRegularFile() && input.reads(path)) {
      throw new FileException(name, "is the input, which is never changed", null);
    }
  }

  private static FileException noFolder(Path path) {
    return new FileException(path.toString(), "is no folder, and files belong in it", null);
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  /** Claims a name, and makes the folders above it. Each of them is seen to be no link. */
  private Path reach(String name, boolean isFolder) throws IOException {
    Path place = claim(name, isFolder);
    if (!Files.isDirectory(top)) {
      Files.createDirectories(top);
    }
    Path path = top;
    List<String> parts = parts(name);
    for (String part : parts.subList(0, parts.size() - 1)) {
      path = path.resolve(part);
      BasicFileAttributes found = attributes(path);
      if (found == null) {
        Files.createDirectory(path);
      } else if (!found.isDirectory() || found.isOther()) {
        throw noFolder(path);
      }
    }
    return place;
  }

  /**
   * Makes a folder; the empty name is the top. One that is there keeps its mode unless replaced.
   */
  public void folder(String name, Attributes attributes) throws IOException {
    boolean isTop = name.isEmpty();
    Path path = isTop ? claim(name, true) : reach(name, true);
    try {
      if (isTop ? Files.isDirectory(path) : Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        if (isTop || !replaces) {
          return;
        }
      } else {
        if (isTop) {
          Files.createDirectories(Objects.requireNonNull(path.toAbsolutePath().getParent()));
        } else if (replaces) {
          Files.deleteIfExists(path);
        }
        Files.createDirectory(path);
      }
      // Until its own mode is set, it lets in nobody else, and never shuts this out.
      setMode(path, attributes.mode < 0 ? attributes.mode : OWNER_ONLY);
      folders.push(new Made(path, attributes));
    } catch (IOException e) {
      throw NamedOutput.blame(path.toString(), e);
    }
  }

  /** Writes a file, which gets its name only once it is whole, and returns its size. */
  public long file(String name, Attributes attributes, Filling content) throws IOException {
    Path path = reach(name, false);
    try (TemporaryFile draft = draft(path, attributes.mode < 0);
        Destination out = Destination.scratch(draft.path(), path.toString())) {
      content.into(out);
      out.commit();
      if (attributes.mode > PERMISSIONS) {
        changes.add(name + " comes back without its set-user-ID, set-group-ID or sticky bit");
      }
      try {
        setTime(draft.path(), attributes.time);
        setMode(
            draft.path(), attributes.mode < 0 ? attributes.mode : attributes.mode & PERMISSIONS);
        if (replaces) {
          Files.move(draft.path(), path, StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.move(draft.path(), path);
        }
      } catch (IOException e) {
        throw NamedOutput.blame(path.toString(), e);
      }
      return out.size();
    }
  }

  private static TemporaryFile draft(Path path, boolean usualMode) throws FileException {
    Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
    try {
      return usualMode
          ? Access.of(List.of()).createFile(folder)
          : TemporaryFile.in(folder, Set.of());
    } catch (IOException e) {
      throw NamedOutput.blame(path.toString(), e);
    }
  }

  /** Makes a link, which may point anywhere, since nothing is written through it. */
  public void link(String name, String target, Instant time) throws IOException {
    Path path = reach(name, false);
    Path to = exactly(target);
    if (to == null) {
      throw new CrimpException("the link '" + name + "' has a target that is no path here");
    } else if (!to.toString().equals(target)) {
      changes.add("the link " + name + " points to " + to + ", which was spelled " + target);
    }
    try {
      if (replaces) {
        Files.deleteIfExists(path);
      }
      Files.createSymbolicLink(path, to);
      setTime(path, time);
    } catch (IOException e) {
      throw NamedOutput.blame(path.toString(), e);
    }
  }

  /** Java drops a slash from the end of a path, unless it comes escaped in an address. */
  private @Nullable Path exactly(String target) {
    Path plain;
    try {
      plain = top.getFileSystem().getPath(target);
    } catch (InvalidPathException e) {
      return null;
    }
    if (target.endsWith("/") && !plain.toString().equals(target)) {
      StringBuilder address = new StringBuilder("file:///");
      for (byte next :
          target.substring(plain.isAbsolute() ? 1 : 0).getBytes(StandardCharsets.UTF_8)) {
        address.append('%').append(HexFormat.of().toHexDigits(next));
      }
      try {
        Path kept = top.getFileSystem().provider().getPath(URI.create(address.toString()));
        kept = plain.isAbsolute() ? kept : kept.subpath(0, kept.getNameCount());
        return kept.toString().equals(target) ? kept : plain;
      } catch (IllegalArgumentException unsupported) {
        return plain;
      }
    }
    return target.isEmpty() ? null : plain;
  }

  private static void setTime(Path path, Instant time) throws IOException {
    try {
      Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setTimes(FileTime.from(time), null, null);
    } catch (FileSystemException unsupported) {
      // Some network shares let only a file's owner set its time, and own every file themselves.
    }
  }

  private static void setMode(Path path, int mode) throws IOException {
    try {
      if (mode >= 0 && path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
        Files.setAttribute(path, "unix:mode", mode);
      }
    } catch (FileSystemException unsupported) {
      // FAT and some network shares have one mode for all their files.
    }
  }

  /** Returns the twelve bits of a mode, without following a link; -1 if the system has none. */
  public static int mode(Path path) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? (Integer) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & 0xFFF
        : -1;
  }

  @Override
  public void close() throws IOException {
    while (!folders.isEmpty()) {
      Made folder = folders.pop();
      setTime(folder.path, folder.attributes.time);
      setMode(folder.path, folder.attributes.mode);
    }
  }
}
