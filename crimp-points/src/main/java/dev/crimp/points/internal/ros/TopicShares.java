package dev.crimp.points.internal.ros;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out how many bytes of a {@code .crimp} file are those of each channel's messages. */
final class TopicShares {
  private final Map<Integer, Double> shares = new HashMap<>();

  /** The bytes in the bag of each channel's messages that are in a stream. */
  private final Map<Integer, Long> streamed = new HashMap<>();

  /**
   * Of the current chunk: its side data, what of that is coded already, and each channel's rest.
   */
  private @Nullable Chunk chunk;

  private long plain;
  private long coded;
  private final Map<Integer, Long> plainByChannel = new HashMap<>();

  /** Takes note of the row that a cursor is at. */
  @SuppressWarnings("ReferenceEquality")
  void add(BagCursor bag) {
    if (bag.chunk() != chunk) {
      endChunk();
      chunk = bag.chunk();
    }
    int channel = bag.opcode() == Mcap.MESSAGE ? bag.channel().id() : -1;
    BagRow.Payload payload = bag.payload();
    if (payload == BagRow.Payload.NESTED_CLOUD) {
      coded += bag.stored();
      shares.merge(channel, (double) bag.stored(), Double::sum);
      return;
    } else if (payload != payload.plain()) {
      streamed.merge(channel, bag.size() + 1, Long::sum);
    }
    plain += bag.stored();
    plainByChannel.merge(channel, bag.stored(), Long::sum);
  }

  /** The side data is compressed as a whole, so its rows are taken to shrink alike. */
  private void endChunk() {
    long packed = chunk == null ? plain : chunk.columnBytes(BagBatch.FIELDS.size()) - coded;
    double ratio = Math.max(0, Math.min(1, (double) packed / Math.max(1, plain)));
    plainByChannel.forEach((channel, bytes) -> shares.merge(channel, ratio * bytes, Double::sum));
    plainByChannel.clear();
    plain = 0;
    coded = 0;
  }

  /** The channels of one topic share its streams by the size of their messages. */
  Map<Integer, Long> byChannel(Catalog catalog, @Nullable ContainerFile file) throws IOException {
    endChunk();
    streamed.remove(-1);
    Map<String, Double> stored = new HashMap<>();
    for (ContainerFile stream : file == null ? List.<ContainerFile>of() : file.streams()) {
      stored.merge(stream.name(), (double) stream.bytes(), Double::sum);
    }
    Map<String, Long> sizes = new HashMap<>();
    streamed.forEach((id, bytes) -> sizes.merge(catalog.channel(id).topic(), bytes, Long::sum));
    streamed.forEach(
        (id, bytes) -> {
          String topic = catalog.channel(id).topic();
          double share = stored.getOrDefault(topic, 0.0) * bytes / sizes.getOrDefault(topic, 1L);
          shares.merge(id, share, Double::sum);
        });
    Map<Integer, Long> rounded = new HashMap<>();
    shares.forEach((id, bytes) -> rounded.put(id, Math.round(bytes)));
    return rounded;
  }
}
