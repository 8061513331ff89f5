package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Cut;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Rosbag2;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a bag: some messages, the definitions of the chosen topics, and all attachments and
 * metadata but rosbag2's description, whose counts and times are those of the whole.
 */
final class CutBag implements Entries {
  private final Entries whole;
  private final Cut cut;
  private final Catalog catalog = new Catalog();
  private final Queue<Entry> ready = new ArrayDeque<>();
  private final BitSet types = new BitSet();
  private boolean inDescription;
  private boolean hadDescription;
  private boolean hasMessage;
  private boolean ended;

  /** The entries may lack any of the messages that the cut has skipped. */
  CutBag(Entries whole, Cut cut) {
    this.whole = whole;
    this.cut = cut;
  }

  @Override
  public @Nullable Entry next() throws IOException {
    while (ready.isEmpty() && !ended) {
      Entry entry = whole.next();
      if (entry == null) {
        ended = true;
        cut.topics().forEach(catalog::channelOf);
      } else if (catalog.add(entry) && keeps(entry)) {
        Entry plain = ZstdMessages.plain(entry, catalog);
        if (plain != null) {
          ready.add(plain);
        }
      }
    }
    return ready.poll();
  }

  private boolean keeps(Entry entry) {
    return switch (entry.opcode()) {
      case Mcap.MESSAGE -> {
        boolean taken = cut.takes(catalog.channel(entry.channel()).topic(), entry.logTime());
        hasMessage |= taken;
        yield taken;
      }
      case Mcap.SCHEMA -> false;
      case Mcap.CHANNEL -> keeps(Channel.parse(entry.data()));
      case Mcap.ATTACHMENT_DATA -> !inDescription;
      default -> {
        inDescription = isDescription(entry);
        hadDescription |= inDescription;
        yield !inDescription;
      }
    };
  }

  private boolean keeps(Channel channel) {
    MessageType type = catalog.type(channel);
    if (cut.has(channel.topic()) && type != null && !types.get(type.id())) {
      types.set(type.id());
      ready.add(type.entry());
    }
    return cut.has(channel.topic());
  }

  private static boolean isDescription(Entry entry) {
    if (entry.opcode() != Mcap.ATTACHMENT) {
      return entry.opcode() == Mcap.METADATA && Rosbag2.yaml(entry) != null;
    }
    ByteReader head = new ByteReader(entry.data());
    head.take(2 * Long.BYTES);
    return Mcap.string(head).equals(BagFolder.METADATA);
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }

  @Override
  public List<String> ignored() {
    return with(whole.ignored(), ended && !hasMessage, "that part of the bag has no messages");
  }

  @Override
  public List<String> notes() {
    return with(
        whole.notes(),
        hadDescription,
        "rosbag2's description of the whole bag is left out, since it is not true of a part");
  }

  private static List<String> with(List<String> sentences, boolean applies, String sentence) {
    return applies ? Stream.concat(sentences.stream(), Stream.of(sentence)).toList() : sentences;
  }
}
