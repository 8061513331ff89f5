package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads the summary of an MCAP file, and nothing else of it. */
public final class McapIndex {
  private static final int FOOTER_SIZE = Mcap.PREFIX_SIZE + 20;
  private static final int END_SIZE = FOOTER_SIZE + Mcap.MAGIC.length;
  private static final int HEAP_PER_BYTE = 12;
  private static final int MESSAGE_INDEX_HEAD = Mcap.PREFIX_SIZE + Short.BYTES + Integer.BYTES;
  private static final int MESSAGE_INDEX_ITEM = 2 * Long.BYTES;

  private final Catalog catalog = new Catalog();
  private final List<Entry> definitions = new ArrayList<>();
  private final long summaryStart;
  private long indexed;

  private McapIndex(long summaryStart) {
    this.summaryStart = summaryStart;
  }

  /** Returns none for a summary that is absent, damaged, or too sparse to pass over a chunk by. */
  public static BagIndex read(RandomInput file) throws IOException {
    long footerStart = file.size() - END_SIZE;
    if (footerStart < Mcap.MAGIC.length) {
      return BagIndex.NONE;
    }
    ByteReader footer = file.read(footerStart, END_SIZE);
    boolean found = footer.u8() == Mcap.FOOTER && footer.i64() == FOOTER_SIZE - Mcap.PREFIX_SIZE;
    long start = footer.i64();
    if (!found || start <= 0 || start > footerStart) {
      return BagIndex.NONE;
    }
    footer.i64();
    int stated = footer.i32();
    try {
      long summed = footerStart - start + FOOTER_SIZE - Integer.BYTES;
      Allocation.room(summed, HEAP_PER_BYTE, "the bag's index");
      ByteReader summary = file.read(start, (int) summed);
      CRC32 crc = new CRC32();
      crc.update(summary.array(), summary.position(), summary.remaining());
      return stated != 0 && stated != (int) crc.getValue()
          ? BagIndex.NONE
          : new McapIndex(start).parse(summary.slice(footerStart - start));
    } catch (CrimpException unusable) {
      return BagIndex.NONE; // Reading front to back finds the same fault, or has no need of this.
    }
  }

  private BagIndex parse(ByteReader summary) {
    Map<Integer, List<ByteReader>> records = new HashMap<>();
    while (summary.remaining() > 0) {
      records
          .computeIfAbsent(summary.u8(), opcode -> new ArrayList<>())
          .add(summary.slice(summary.i64()));
    }
    for (int opcode : new int[] {Mcap.SCHEMA, Mcap.CHANNEL}) {
      for (ByteReader record : records.getOrDefault(opcode, List.of())) {
        Entry definition = new Entry(opcode, record.bytes(record.remaining()));
        if (catalog.add(definition)) {
          definitions.add(definition);
        }
      }
    }
    long messages = -1;
    boolean allChannels = false;
    OptionalLong start = OptionalLong.empty();
    for (ByteReader statistics : records.getOrDefault(Mcap.STATISTICS, List.of())) {
      messages = statistics.i64();
      statistics.take(Short.BYTES);
      allChannels = statistics.i32() == catalog.channels().size();
      statistics.take(3 * Integer.BYTES);
      start = messages == 0 ? OptionalLong.empty() : OptionalLong.of(statistics.i64());
    }
    Map<Long, BagIndex.Chunk> chunks = new HashMap<>();
    for (ByteReader record : records.getOrDefault(Mcap.CHUNK_INDEX, List.of())) {
      addChunk(record, chunks);
    }
    if (!allChannels && chunks.values().stream().anyMatch(chunk -> chunk.counts() == null)) {
      chunks.clear(); // Any chunk may define a channel that a later one uses.
    } else if (messages >= 0 && indexed != messages) {
      chunks.values().forEach(McapIndex::forgetCounts);
    }
    return new BagIndex(definitions, chunks, start);
  }

  private static void forgetCounts(BagIndex.Chunk chunk) {
    if (chunk.counts() != null) {
      chunk.counts().replaceAll((topic, count) -> -1L);
    }
  }

  private void addChunk(ByteReader index, Map<Long, BagIndex.Chunk> chunks) {
    long first = index.i64();
    long last = index.i64();
    long offset = index.i64();
    long length = index.i64();
    ByteReader places = Mcap.sized(index);
    long indexLength = index.i64();
    if (offset <= 0
        || length <= 0
        || indexLength < 0
        || length > summaryStart - offset
        || indexLength > summaryStart - offset - length) {
      throw new CrimpException("a chunk lies outside the file");
    }
    long end = offset + length + indexLength;
    chunks.put(offset, new BagIndex.Chunk(end - offset, first, last, counts(places, end)));
  }

  /** The message indexes lie back to back, so their offsets tell how many messages each lists. */
  private @Nullable Map<String, Long> counts(ByteReader places, long end) {
    NavigableMap<Long, String> topics = new TreeMap<>();
    while (places.remaining() > 0) {
      String topic = catalog.channel(Mcap.u16(places)).topic();
      topics.put(places.i64(), topic);
    }
    Map<String, Long> counts = new HashMap<>();
    long next = end;
    for (Map.Entry<Long, String> place : topics.descendingMap().entrySet()) {
      long items = next - place.getKey() - MESSAGE_INDEX_HEAD;
      if (items < 0 || items % MESSAGE_INDEX_ITEM != 0) {
        return null;
      }
      counts.merge(place.getValue(), items / MESSAGE_INDEX_ITEM, Long::sum);
      indexed += items / MESSAGE_INDEX_ITEM;
      next = place.getKey();
    }
    return counts.isEmpty() ? null : counts;
  }
}
