package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.points.internal.message.MessageLayout;
import dev.crimp.points.internal.message.Shredder;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a message, and when it was logged. */
record TimedMessage(long logTime, ByteReader bytes) {
  /** Returns a shredder that has taken these messages. */
  static Shredder shred(MessageLayout layout, List<TimedMessage> messages) {
    Shredder shredder = new Shredder(layout, messages.size());
    for (TimedMessage message : messages) {
      ByteReader bytes = message.bytes;
      shredder.add(message.logTime, bytes.array(), bytes.position(), bytes.remaining());
    }
    return shredder;
  }

  /** Returns messages as chunks of a stream, which are taken apart only when they are asked for. */
  static List<StreamBatch> stream(String topic, MessageLayout layout, List<TimedMessage> messages) {
    List<StreamBatch> chunks = new ArrayList<>();
    long total = messages.stream().mapToLong(message -> message.weight(layout)).sum();
    long full = total / ((total - 1) / layout.batchBytes() + 1);
    for (int from = 0, to = 0; from < messages.size(); from = to) {
      for (long weight = 0; to < messages.size() && weight < full; to++) {
        weight += messages.get(to).weight(layout);
      }
      List<TimedMessage> some = messages.subList(from, to);
      chunks.add(new StreamBatch(topic, layout.schema(), () -> shred(layout, some).toBatch()));
    }
    return chunks;
  }

  /** Returns how much of {@link MessageLayout#batchBytes} it takes. */
  long weight(MessageLayout layout) {
    return 1L + bytes.remaining() + layout.nodes();
  }
}
