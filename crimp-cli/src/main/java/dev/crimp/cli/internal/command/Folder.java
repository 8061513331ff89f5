package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.file.FileKind;
import dev.crimp.internal.io.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder that a command was given: what it takes, what it leaves out, and how that went. */
final class Folder {
  private final Session session;
  private final Path top;
  private final List<Path> files = new ArrayList<>();
  private final List<Path> folders = new ArrayList<>();
  private int leftOut;
  private int failed;
  private int done;

  /** Which of a folder's files a command works on. */
  enum Wanted {
    COMPRESSED,
    UNCOMPRESSED,
    /** The compressed files or, if there is none, those named like a kind of plain file. */
    CONVERTIBLE
  }

  private Folder(Session session, Path top) {
    this.session = session;
    this.top = top;
  }

  /** Takes the wanted files at any depth. Names all that it leaves. */
  static Folder walk(Session session, Path top, Wanted wanted) throws IOException {
    Folder folder = new Folder(session, top);
    folder.add(
        top, wanted == Wanted.CONVERTIBLE && holdsCompressed(top) ? Wanted.COMPRESSED : wanted);
    return folder;
  }

  private static boolean holdsCompressed(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.anyMatch(
          path ->
              reasonToLeave(path, Wanted.COMPRESSED) == null
                  && (!Files.isDirectory(path) || holdsCompressed(path)));
    } catch (IOException unreadable) {
      // The walk reports it.
      return false;
    }
  }

  /** Names what a bag folder holds beside its bag. */
  static Folder ofBag(Session session, Path top, FileKind kind) throws IOException {
    Folder folder = new Folder(session, top);
    folder.files.addAll(kind.parts(top));
    try (Stream<Path> listing = Files.list(top)) {
      listing
          .sorted()
          .filter(path -> !folder.files.contains(path))
          .forEach(path -> folder.leave(path, "it is no part of the bag"));
    }
    return folder;
  }

  private void add(Path folder, Wanted wanted) throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    }
    folders.add(folder);
    for (Path path : entries) {
      if (!session.faults().guard(path.toString(), () -> addEntry(path, wanted))) {
        failed++;
      }
    }
  }

  private void addEntry(Path path, Wanted wanted) throws IOException {
    String reason = reasonToLeave(path, wanted);
    if (reason != null) {
      leave(path, reason);
      return;
    }
    NameEncoding.check(path.toString());
    if (Files.isDirectory(path)) {
      add(path, wanted);
      return;
    } else if (Files.isSymbolicLink(path) && wanted == Wanted.UNCOMPRESSED) {
      session.warn(path.toString(), "it is a link; the file that it leads to is stored");
    }
    files.add(path);
  }

  private static @Nullable String reasonToLeave(Path path, Wanted wanted) {
    boolean link = Files.isSymbolicLink(path);
    if (path.toFile().isHidden()) {
      return Files.isDirectory(path) ? "it is a hidden folder" : "it is hidden";
    } else if (Files.isDirectory(path)) {
      return link ? "it is a link to a folder" : null;
    } else if (link && !Files.isRegularFile(path)) {
      return "it is a link that leads to no file";
    } else if (Files.exists(path) && !Files.isRegularFile(path)) {
      return "it is a pipe, socket or device";
    }
    String name = path.toString();
    if (wanted == Wanted.CONVERTIBLE) {
      return Names.kind(name) == null ? "its name is not that of a kind that converts" : null;
    }
    boolean compressed = wanted == Wanted.COMPRESSED;
    // What is inside a wrapper that is stored as plain bytes does not matter.
    FileKind kind = FileNames.isWrapped(name) && !FileNames.isGzip(name) ? null : Names.kind(name);
    if (kind == null || !kind.isFormat()) {
      return compressed ? "its name is not that of a compressed file" : null;
    }
    return compressed ? null : whyNotCompressed(path, kind);
  }

  private static String whyNotCompressed(Path path, FileKind kind) {
    try {
      if (FileKind.ofContent(path).equals(Optional.of(kind))) {
        return "it is compressed already";
      }
    } catch (IOException | RuntimeException unreadable) {
      // Its name is reason enough.
    }
    return "it is named like a " + kind + " file; give it by name to compress it";
  }

  private void leave(Path path, String reason) {
    leftOut++;
    session.warn(path.toString(), "left out: " + reason);
  }

  List<Path> files() {
    return files;
  }

  /** Returns this folder and those in it, empty ones too. */
  List<Path> folders() {
    return folders;
  }

  boolean isWhole() {
    return leftOut + failed == 0;
  }

  /** Counts files that were worked on. */
  void count(int files, boolean succeeded) {
    done += succeeded ? files : 0;
    failed += succeeded ? 0 : files;
  }

  /** Says that the whole folder was {@code treated}, or else, even when quiet, what is missing. */
  void summarise(String treated) {
    String counted = top + ": " + done + (done == 1 ? " file " : " files ");
    if (isWhole()) {
      session.say(counted + treated + ", none left out");
    } else {
      session
          .console()
          .tell(
              counted
                  + "done, "
                  + leftOut
                  + " left out, "
                  + failed
                  + " failed: NOT the whole folder");
    }
  }
}
