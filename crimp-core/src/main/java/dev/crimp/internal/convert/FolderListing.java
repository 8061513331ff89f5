package dev.crimp.internal.convert;

import dev.crimp.internal.io.OutputFolder;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.pack.Label;
import dev.crimp.io.FileException;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that is in a folder, with each folder before its own entries. No link is followed. */
final class FolderListing {
  record Found(Path path, Label label) {}

  private final Source input;
  private final List<Found> all = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Has the input watch every file. */
  FolderListing(Source input) throws IOException {
    this.input = input;
    Path top = input.folder();
    if (top == null) {
      throw new OptionException(input.name() + ": it is no folder");
    }
    Deque<Found> waiting = new ArrayDeque<>();
    Path real = top.toRealPath();
    Instant time = Files.getLastModifiedTime(real).toInstant();
    waiting.push(
        new Found(top, new Label("", Label.Type.FOLDER, 0, time, OutputFolder.mode(real), "")));
    while (!waiting.isEmpty()) {
      Found next = waiting.pop();
      all.add(next);
      if (next.label.type() == Label.Type.FOLDER) {
        input.guard(next.path);
        entries(next).descendingMap().values().forEach(waiting::push);
      }
    }
  }

  /** Returns them in the order of their names, which is the same on every system. */
  private NavigableMap<String, Found> entries(Found folder) throws IOException {
    NavigableMap<String, Found> entries = new TreeMap<>();
    String prefix = folder.label.name().isEmpty() ? "" : folder.label.name() + "/";
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder.path)) {
      for (Path path : listing) {
        String name = prefix + text(Objects.requireNonNull(path.getFileName()), path);
        Label label = label(path, name);
        if (label != null) {
          entries.put(name, new Found(path, label));
        }
      }
    } catch (IOException e) {
      throw e instanceof FileException named
          ? named
          : new FileException(folder.path.toString(), "", e);
    } catch (DirectoryIteratorException e) {
      throw new FileException(folder.path.toString(), "", e.getCause());
    }
    return entries;
  }

  private @Nullable Label label(Path path, String name) throws IOException {
    BasicFileAttributes found =
        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    Instant time = found.lastModifiedTime().toInstant();
    if (found.isSymbolicLink()) {
      String target = text(Files.readSymbolicLink(path), path);
      return new Label(name, Label.Type.LINK, 0, time, Label.NO_MODE, target);
    } else if (found.isDirectory()) {
      return new Label(name, Label.Type.FOLDER, 0, time, OutputFolder.mode(path), "");
    } else if (found.isRegularFile()) {
      input.include(path);
      return new Label(name, Label.Type.FILE, found.size(), time, OutputFolder.mode(path), "");
    }
    leftOut.add(name + " is left out: it is a pipe, a socket or a device");
    return null;
  }

  /** Java holds names as text, and so cannot give back one whose bytes the locale does not read. */
  private static String text(Path name, Path file) throws FileException {
    String text = name.toString();
    try {
      if (text.indexOf(0xFFFD) < 0 || name.getFileSystem().getPath(text).equals(name)) {
        return text;
      }
    } catch (InvalidPathException garbled) {
      // It is refused below.
    }
    throw new FileException(
        file.toString(),
        "its name or target is not valid in the locale's encoding; rename it, or use a locale that"
            + " has its encoding",
        null);
  }

  List<Found> all() {
    return all;
  }

  /** Returns a sentence for each thing in it that is no file, folder or link. */
  List<String> leftOut() {
    return leftOut.stream().sorted().toList();
  }
}
