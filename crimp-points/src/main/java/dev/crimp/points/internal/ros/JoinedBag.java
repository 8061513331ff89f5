package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.io.Input;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Renumbering;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The entries of all the files of a folder, with the first one's header and one set of ids. They
 * end with {@code metadata.yaml} as an attachment.
 */
final class JoinedBag implements Entries, Closeable {
  private final BagFolder folder;
  private final Opener opener;
  private final Iterator<Path> waiting;
  private final Queue<Entry> ready = new ArrayDeque<>();
  private final Renumbering ids = new Renumbering(ready::add);
  private final List<String> warnings = new ArrayList<>();
  private final List<String> ignored = new ArrayList<>();
  private final List<String> damage = new ArrayList<>();

  /** A SQLite bag has its metadata after all its messages. */
  private final List<Entry> deferred = new ArrayList<>();

  private long deferredBytes;
  private @Nullable Source file;
  private @Nullable Part part;
  private String name = "";
  private byte @Nullable [] header;
  private boolean ended;

  interface Opener {
    Entries open(Source file) throws IOException;
  }

  private record Part(Entries entries, Catalog catalog, Map<Integer, Integer> channels) {}

  JoinedBag(BagFolder folder, Opener opener) {
    this.folder = folder;
    this.opener = opener;
    this.waiting = folder.files().iterator();
  }

  @Override
  public @Nullable Entry next() throws IOException {
    try {
      while (ready.isEmpty() && !ended) {
        if (part != null) {
          read(part);
        } else if (waiting.hasNext()) {
          open(waiting.next());
        } else {
          byte[] yaml = folder.metadata().getBytes(StandardCharsets.UTF_8);
          ready.addAll(deferred);
          ready.addAll(Entry.attachment(BagFolder.METADATA, "application/yaml", yaml));
          ended = true;
        }
      }
    } catch (CrimpException e) {
      throw new CrimpException("in " + name + ", " + e.getMessage());
    }
    return ready.poll();
  }

  private void open(Path path) throws IOException {
    name = String.valueOf(path.getFileName());
    file = Source.open(Input.of(path));
    file.unwrap();
    part = new Part(opener.open(file), new Catalog(), new HashMap<>());
  }

  private void read(Part open) throws IOException {
    Entry stored = open.entries().next();
    if (stored == null) {
      String where = "in " + name + ", ";
      open.entries().warnings().forEach(text -> warnings.add(where + text));
      open.entries().ignored().forEach(text -> ignored.add(where + text));
      open.entries().damage().forEach(text -> damage.add(where + text));
      open.catalog().types().forEach(ids::type);
      open.catalog().channels().forEach(channel -> route(open, channel.id()));
      close();
      return;
    }
    open.catalog().add(stored);
    Entry entry = ZstdMessages.plain(stored, open.catalog());
    int opcode = stored.opcode();
    if (entry == null || opcode == Mcap.SCHEMA || opcode == Mcap.CHANNEL) {
      return;
    } else if (opcode == Mcap.MESSAGE) {
      Entry moved = entry.withChannel(route(open, entry.channel()));
      ready.add(moved);
    } else if (opcode == Mcap.HEADER && header != null) {
      if (!Arrays.equals(header, entry.data())) {
        ignored.add("left out: the header of " + name + ", which is not the first file's");
      }
    } else if (opcode == Mcap.METADATA && folder.kind().equals(SqliteKind.NAME)) {
      deferredBytes += entry.data().length;
      Allocation.room(deferredBytes, 2, "the metadata of the bag's files");
      deferred.add(entry);
    } else {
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
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public List<String> ignored() {
    return ignored;
  }

  @Override
  public List<String> damage() {
    return damage;
  }

  @Override
  public void close() throws IOException {
    Source open = file;
    file = null;
    part = null;
    if (open != null) {
      open.close();
    }
  }
}
