package dev.crimp.internal.io;

import dev.crimp.internal.limit.Scope;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A new file that is deleted when it is closed, or by {@link #deleteAll}. */
public final class TemporaryFile implements Closeable {
  private static final Set<Path> LIVE = new HashSet<>();
  private static boolean stopping;

  private final Path path;

  private TemporaryFile(Path path) {
    this.path = path;
  }

  /** Creates a file for this user alone in the context's temporary folder. */
  public static TemporaryFile scratch() throws IOException {
    Path folder = Scope.current().temporaryFolder();
    try {
      return in(folder, EnumSet.noneOf(PosixFilePermission.class));
    } catch (IOException e) {
      throw NamedOutput.blame(folder.toString(), e);
    }
  }

  /** Creates a file that its owner may read and write, with these further permissions. */
  static TemporaryFile in(Path folder, Set<PosixFilePermission> further) throws IOException {
    // Files.createTempFile would seed a SecureRandom, which is slow to start.
    long random = ThreadLocalRandom.current().nextLong();
    return create(folder, ".crimp-" + Long.toHexString(random) + ".tmp", further);
  }

  /** Creates a file for this user alone whose name is that of a temporary file, and a suffix. */
  public static TemporaryFile beside(Path other, String suffix) throws IOException {
    Path folder = Objects.requireNonNull(other.toAbsolutePath().getParent());
    return create(folder, other.getFileName() + suffix, Set.of());
  }

  private static TemporaryFile create(Path folder, String name, Set<PosixFilePermission> further)
      throws IOException {
    Path path = folder.resolve(name);
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rw-------");
    permissions.addAll(further);
    synchronized (LIVE) {
      if (stopping) {
        throw new InterruptedIOException("interrupted");
      } else if (isPosix(folder)) {
        Files.createFile(path, PosixFilePermissions.asFileAttribute(permissions));
      } else {
        Files.createFile(path);
      }
      LIVE.add(path);
    }
    return new TemporaryFile(path);
  }

  static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  public Path path() {
    return path;
  }

  /** Opens a temporary file for writing, which would create it again if it were just deleted. */
  static OutputStream open(Path path) throws IOException {
    synchronized (LIVE) {
      if (stopping) {
        throw new InterruptedIOException("interrupted");
      }
      // Only a FileOutputStream can be synced without being closed by an interrupt.
      return path.getFileSystem().equals(FileSystems.getDefault())
          ? new FileOutputStream(path.toFile())
          : Files.newOutputStream(path);
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (LIVE) {
      LIVE.remove(path);
      Files.deleteIfExists(path);
    }
  }

  static void deleteAll() {
    synchronized (LIVE) {
      stopping = true;
      for (Path path : LIVE) {
        path.toFile().delete();
      }
    }
  }
}
