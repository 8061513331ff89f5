package dev.crimp.internal.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use what is made from some files: nobody whom one of them, or the umask, shuts out. A
 * result takes its sources' group. Where it cannot, its group and the world get only what both had.
 */
final class Access {
  private static final int OWNER_FILE = 0b110_000_000;
  private static final int OWNER_FOLDER = 0b111_000_000;
  private static final int ALL = 0b111_111_111;
  private static final int READ_WRITE = 0b110_110_110;
  private static final int EXECUTE = 0b001_001_001;

  private final int mode;
  private final @Nullable GroupPrincipal group;

  private Access(int mode, @Nullable GroupPrincipal group) {
    this.mode = mode;
    this.group = group;
  }

  static Access of(List<Path> sources) throws IOException {
    int mode = ALL;
    GroupPrincipal group = null;
    boolean mixed = false;
    for (Path source : sources) {
      if (TemporaryFile.isPosix(source)) {
        PosixFileAttributes found = attributes(source);
        mode &= mode(found.permissions());
        mixed |= group != null && !group.equals(found.group());
        group = found.group();
      }
    }
    return mixed ? new Access(forAnyGroup(mode), null) : new Access(mode, group);
  }

  /** Creates a temporary file that nobody may execute. */
  TemporaryFile createFile(Path folder) throws IOException {
    TemporaryFile file = TemporaryFile.in(folder, permissions(mode & READ_WRITE));
    if (!needsGroup(file.path())) {
      return file;
    }
    // That one shows what the umask allows, but the wrong group may have opened it already.
    int allowed;
    try (file) {
      allowed = mode(attributes(file.path()).permissions());
    }
    TemporaryFile closed = TemporaryFile.in(folder, permissions(OWNER_FILE));
    regroup(closed.path(), allowed);
    return closed;
  }

  void createFolder(Path folder) throws IOException {
    if (!TemporaryFile.isPosix(folder)) {
      Files.createDirectory(folder);
      return;
    }
    Files.createDirectory(
        folder, PosixFilePermissions.asFileAttribute(permissions(mode | OWNER_FOLDER)));
    if (needsGroup(folder)) {
      regroup(folder, mode(attributes(folder).permissions()));
    }
  }

  /** Returns whether a folder lets in anybody whom the sources shut out. */
  boolean isWidenedBy(Path folder) throws IOException {
    if (!TemporaryFile.isPosix(folder)) {
      return false;
    }
    int allowed = OWNER_FOLDER | (needsGroup(folder) ? forAnyGroup(mode) : mode);
    return (mode(attributes(folder).permissions()) & EXECUTE & ~allowed) != 0;
  }

  /** Lets those who may read a file execute it, if they may execute the sources. */
  void copyExecuteBits(Path file) throws IOException {
    if ((mode & EXECUTE) != 0 && TemporaryFile.isPosix(file)) {
      int present = mode(attributes(file).permissions());
      int allowed = needsGroup(file) ? forAnyGroup(mode) : mode;
      setMode(file, present | (allowed & EXECUTE & (present >> 2)));
    }
  }

  private boolean needsGroup(Path path) throws IOException {
    return group != null && TemporaryFile.isPosix(path) && !group.equals(attributes(path).group());
  }

  private void regroup(Path path, int allowed) throws IOException {
    try {
      Files.getFileAttributeView(path, PosixFileAttributeView.class).setGroup(group);
    } catch (FileSystemException notAMember) {
      setMode(path, allowed & (OWNER_FOLDER | forAnyGroup(mode)));
      return;
    }
    setMode(path, allowed);
  }

  private static void setMode(Path path, int mode) throws IOException {
    try {
      Files.setPosixFilePermissions(path, permissions(mode));
    } catch (FileSystemException unsupported) {
      // FAT and some network shares have one mode for all their files.
    }
  }

  private static int forAnyGroup(int mode) {
    int both = mode & (mode >> 3) & 0b111;
    return (mode & OWNER_FOLDER) | (both << 3) | both;
  }

  private static PosixFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(path, PosixFileAttributes.class);
  }

  private static int mode(Set<PosixFilePermission> permissions) {
    int mode = 0;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      mode = (mode << 1) | (permissions.contains(permission) ? 1 : 0);
    }
    return mode;
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 1 << 8;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    return permissions;
  }
}
