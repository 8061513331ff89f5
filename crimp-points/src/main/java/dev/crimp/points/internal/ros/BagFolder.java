package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of MCAP or SQLite files, perhaps in zstd, with a {@code metadata.yaml}, which can be
 * read as one bag. The files are those that the folder lists: the names in the YAML only put them
 * in order.
 */
public final class BagFolder {
  public static final String METADATA = "metadata.yaml";

  /** The bytes, the text, and the copies that check and edit it. */
  private static final int HEAP_PER_METADATA_BYTE = 16;

  private final Path folder;
  private final String metadata;
  private final String kind;
  private final List<Path> files = new ArrayList<>();

  /** Refuses a folder that lacks a file that its metadata names. */
  public BagFolder(Path folder) throws IOException {
    this.folder = folder;
    Path yaml = folder.resolve(METADATA);
    Limits.check(Limit.HEADER, Files.size(yaml), "the size of " + METADATA);
    Allocation.room(Files.size(yaml), HEAP_PER_METADATA_BYTE, METADATA);
    metadata = BagMetadata.utf8(new ByteReader(Files.readAllBytes(yaml)));
    kind = Objects.requireNonNullElse(kindOf(folder), BagSource.KIND);
    List<Path> left = files(folder, kind);
    for (String name : BagMetadata.fileNames(metadata).stream().distinct().toList()) {
      Path file =
          left.stream()
              .filter(path -> name(path).equals(name) || plainName(path).equals(name))
              .findFirst()
              .orElse(null);
      if (file == null) {
        throw new CrimpException(METADATA + " names '" + name + "', which is not in the folder");
      }
      left.remove(file);
      files.add(file);
    }
    for (Path file : left) {
      // Playing a compressed bag leaves the plain file beside each.
      if (files.stream().noneMatch(known -> plainName(known).equals(plainName(file)))) {
        files.add(file);
      }
    }
  }

  /** Returns the kind of bag that a path is a folder of, with a {@code metadata.yaml}; or null. */
  public static @Nullable String kindOf(Path path) throws IOException {
    if (Files.isRegularFile(path.resolve(METADATA))) {
      for (String kind : List.of(BagSource.KIND, SqliteKind.NAME)) {
        if (!files(path, kind).isEmpty()) {
          return kind;
        }
      }
    }
    return null;
  }

  /** Shorter names come first, so that {@code run_2} is before {@code run_10}. */
  private static List<Path> files(Path folder, String kind) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return new ArrayList<>(
          listing
              .filter(path -> plainName(path).toLowerCase(Locale.ROOT).endsWith("." + kind))
              .filter(path -> Files.isRegularFile(path) && !name(path).startsWith("."))
              .sorted(
                  Comparator.comparing((Path path) -> name(path).length())
                      .thenComparing(BagFolder::name))
              .toList());
    }
  }

  private static String plainName(Path path) {
    return name(path).replaceFirst("\\.zstd$", "");
  }

  String kind() {
    return kind;
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  public List<Path> files() {
    return files;
  }

  /** Returns what the folder holds beside the bag's files and its metadata. */
  public List<Path> others() throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing
          .filter(path -> !files.contains(path) && !name(path).equals(METADATA))
          .sorted()
          .toList();
    }
  }

  /** Returns the text of {@code metadata.yaml}. */
  public String metadata() {
    return metadata;
  }
}
