package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.Renumbering;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of MCAP files with a {@code metadata.yaml}, which can be read as one bag. The files are
 * those that the folder lists: the names in the YAML only put them in order.
 */
public final class BagFolder {
  public static final String METADATA = "metadata.yaml";

  /** The bytes, the text, and the copies that check and edit it. */
  private static final int HEAP_PER_METADATA_BYTE = 16;

  private final Path folder;
  private final String metadata;
  private final List<Path> files = new ArrayList<>();

  /** Refuses a folder that lacks a file that its metadata names. */
  public BagFolder(Path folder) throws IOException {
    this.folder = folder;
    Path yaml = folder.resolve(METADATA);
    Limits.check(Limit.HEADER, Files.size(yaml), "the size of " + METADATA);
    Allocation.room(Files.size(yaml), HEAP_PER_METADATA_BYTE, METADATA);
    metadata = BagMetadata.utf8(new ByteReader(Files.readAllBytes(yaml)));
    List<Path> left = mcapFiles(folder);
    for (String name : BagMetadata.fileNames(metadata).stream().distinct().toList()) {
      Path file = left.stream().filter(path -> name(path).equals(name)).findAny().orElse(null);
      if (file == null) {
        throw new CrimpException(METADATA + " names '" + name + "', which is not in the folder");
      }
      left.remove(file);
      files.add(file);
    }
    files.addAll(left);
  }

  /** Returns whether a path is a folder with a {@code metadata.yaml} and an MCAP file. */
  public static boolean matches(Path path) throws IOException {
    return Files.isRegularFile(path.resolve(METADATA)) && !mcapFiles(path).isEmpty();
  }

  /** Shorter names come first, so that {@code run_2} is before {@code run_10}. */
  private static List<Path> mcapFiles(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return new ArrayList<>(
          listing
              .filter(path -> name(path).toLowerCase(Locale.ROOT).endsWith(".mcap"))
              .filter(path -> Files.isRegularFile(path) && !name(path).startsWith("."))
              .sorted(
                  Comparator.comparing((Path path) -> name(path).length())
                      .thenComparing(BagFolder::name))
              .toList());
    }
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

  /** Opens the files as one bag, which ends with {@code metadata.yaml} as an attachment. */
  public Joined join() {
    return new Joined();
  }

  /** The entries of all the files, with the first one's header and one set of ids. */
  public final class Joined implements Entries, Closeable {
    private final Iterator<Path> waiting = files.iterator();
    private final Queue<Entry> ready = new ArrayDeque<>();
    private final Renumbering ids = new Renumbering(ready::add);
    private final List<String> warnings = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private @Nullable Part part;
    private byte @Nullable [] header;
    private boolean ended;

    private record Part(
        Path path,
        InputStream in,
        McapReader reader,
        Catalog catalog,
        Map<Integer, Integer> channels) {}

    private Joined() {}

    @Override
    public @Nullable Entry next() throws IOException {
      while (ready.isEmpty() && !ended) {
        if (part != null) {
          read(part);
        } else if (waiting.hasNext()) {
          Path path = waiting.next();
          InputStream in = Files.newInputStream(path);
          part = new Part(path, in, new McapReader(in), new Catalog(), new HashMap<>());
        } else {
          byte[] yaml = metadata.getBytes(StandardCharsets.UTF_8);
          ready.addAll(Entry.attachment(METADATA, "application/yaml", yaml));
          ended = true;
        }
      }
      return ready.poll();
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }

    @Override
    public List<String> ignored() {
      return ignored;
    }

    private void read(Part open) throws IOException {
      Entry entry;
      try {
        entry = open.reader().next();
      } catch (CrimpException e) {
        throw new CrimpException("in " + name(open.path()) + ", " + e.getMessage());
      }
      if (entry == null) {
        String where = "in " + name(open.path()) + ", ";
        open.reader().warnings().forEach(text -> warnings.add(where + text));
        open.reader().ignored().forEach(text -> ignored.add(where + text));
        open.catalog().types().forEach(ids::type);
        open.catalog().channels().forEach(channel -> route(open, channel.id()));
        close();
        return;
      }
      open.catalog().add(entry);
      int opcode = entry.opcode();
      if (opcode == Mcap.MESSAGE) {
        Entry moved = entry.withChannel(route(open, entry.channel()));
        ready.add(moved);
      } else if (opcode == Mcap.HEADER && header != null) {
        if (!Arrays.equals(header, entry.data())) {
          ignored.add(
              "left out: the header of " + name(open.path()) + ", which is not the first file's");
        }
      } else if (opcode != Mcap.SCHEMA && opcode != Mcap.CHANNEL) {
        ready.add(entry);
        header = header == null ? entry.data() : header;
      }
    }

    private int route(Part open, int id) {
      Channel channel = open.catalog().channel(id);
      return open.channels()
          .computeIfAbsent(id, old -> ids.channel(channel, open.catalog().type(channel)));
    }

    @Override
    public void close() throws IOException {
      if (part != null) {
        part.reader().close();
        part.in().close();
        part = null;
      }
    }
  }
}
