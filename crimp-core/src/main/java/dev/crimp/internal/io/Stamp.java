package dev.crimp.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file's size, time and identity at one moment, which show whether it has changed since. */
record Stamp(Path path, long size, FileTime time, @Nullable Object key) {
  static Stamp of(Path path) throws IOException {
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    return new Stamp(path, now.size(), now.lastModifiedTime(), now.fileKey());
  }

  boolean isCurrent() throws IOException {
    try {
      Stamp now = of(path);
      return now.size == size && now.time.equals(time) && Objects.equals(now.key, key);
    } catch (NoSuchFileException gone) {
      return false;
    }
  }
}
