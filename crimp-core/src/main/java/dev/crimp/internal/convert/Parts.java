package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.io.FileException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files that make up one table, with what the names of their folders say of them. */
final class Parts {
  /** A file, and the value of each key in folder names such as {@code year=2021} above it. */
  record Part(Path path, Map<String, String> keys) {}

  private final List<Part> parts = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Takes files as they are, and from a folder its tables at any depth, in the order of names. */
  Parts(List<Path> paths) throws IOException {
    for (Path path : paths) {
      try {
        add(path);
      } catch (IOException e) {
        throw new FileException(path.toString(), "", e);
      }
    }
  }

  private void add(Path path) throws IOException {
    BasicFileAttributes entry = Files.readAttributes(path, BasicFileAttributes.class);
    if (entry.isOther()) {
      throw new CrimpException(path + " is a pipe or a device, and merging reads each file twice");
    } else if (entry.isDirectory() && Kinds.ofFolder(path) == null) {
      List<Part> found = new ArrayList<>();
      walk(path, Map.of(), found);
      choose(found);
    } else {
      parts.add(new Part(path, Map.of()));
    }
  }

  private void walk(Path folder, Map<String, String> keys, List<Part> found) throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    }
    for (Path path : entries) {
      String name = String.valueOf(path.getFileName());
      int equals = Files.isDirectory(path) ? name.indexOf('=') : -1;
      if (name.startsWith(".") || (name.startsWith("_") && equals < 0)) {
        continue; // Markers, checksums and unfinished work, as Hadoop and Spark name them.
      }
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        Map<String, String> inner = new LinkedHashMap<>(keys);
        if (equals > 0) {
          inner.put(unescaped(name.substring(0, equals)), unescaped(name.substring(equals + 1)));
        }
        walk(path, inner, found);
      } else if (!Files.isRegularFile(path)) {
        leftOut.add(path + " is left out: it is neither a file nor a link to one");
      } else if (Files.size(path) > 0) {
        found.add(new Part(path, keys));
      }
    }
  }

  /** Undoes the %XX with which writers keep a slash, a colon or a blank out of a name. */
  private static String unescaped(String name) {
    try {
      return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }

  /** Leaves out a README beside tables, and {@code a.csv.crimp} beside {@code a.csv}. */
  private void choose(List<Part> found) {
    int best = found.stream().mapToInt(part -> rank(part.path().toString())).max().orElse(0);
    Map<String, Path> stems = new HashMap<>();
    for (Part part : found) {
      String name = part.path().toString();
      if (rank(name) < best) {
        String reason = rank(name) == 0 ? "its name is not that of a table" : "it is JSON Lines";
        leftOut.add(name + " is left out: " + reason);
        continue;
      }
      while (Kinds.ofFileName(name) != null) {
        name = FileNames.withoutExtension(FileNames.withoutWrapper(name));
      }
      Path twin = stems.putIfAbsent(name, part.path());
      if (twin == null) {
        parts.add(part);
      } else {
        leftOut.add(part.path() + " is left out: it is named like a copy of " + twin);
      }
    }
  }

  /** Returns how surely a name is that of a part. JSON Lines beside other tables are often logs. */
  private static int rank(String name) {
    Kind kind = Kinds.ofFileName(name);
    return kind == null || kind instanceof Archive ? 0 : kind.is(Kinds.JSONL) ? 1 : 2;
  }

  List<Part> all() {
    return parts;
  }

  /** Returns a sentence for each file that might have held rows, and is not read. */
  List<String> leftOut() {
    return leftOut;
  }
}
