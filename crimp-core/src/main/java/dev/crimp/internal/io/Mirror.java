package dev.crimp.internal.io;

import dev.crimp.io.FileException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Output folders that stand for input folders, and are open to nobody whom those shut out. */
public final class Mirror {
  /** Sorted, so that a folder comes before those in it. */
  private final Map<Path, List<Path>> sources = new TreeMap<>();

  /** Notes that {@code target} stands for {@code source}, and perhaps for others too. */
  public void add(Path target, Path source) {
    sources.computeIfAbsent(target.toAbsolutePath(), key -> new ArrayList<>()).add(source);
  }

  public Set<Path> folders() {
    return sources.keySet();
  }

  /** Creates a folder and those above it, where they are missing. */
  public void create(Path target) throws FileException {
    Path folder = target.toAbsolutePath();
    Path parent = folder.getParent();
    if (parent == null || Files.isDirectory(folder)) {
      return;
    }
    create(parent);
    try {
      Access.of(sources.getOrDefault(folder, List.of())).createFolder(folder);
    } catch (IOException e) {
      if (!(e instanceof FileAlreadyExistsException && Files.isDirectory(folder))) {
        throw new FileException(target.toString(), "", e);
      }
    }
  }

  /**
   * Returns the input folders whose protection a file in {@code target} must carry itself, because
   * their mirrors were there already and are more open.
   */
  public List<Path> unprotected(Path target) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path folder = target.toAbsolutePath(); folder != null; folder = folder.getParent()) {
      List<Path> originals = sources.get(folder);
      if (originals != null && Access.of(originals).isWidenedBy(folder)) {
        found.addAll(originals);
      }
    }
    return found;
  }
}
