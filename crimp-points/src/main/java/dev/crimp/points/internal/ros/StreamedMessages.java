package dev.crimp.points.internal.ros;

import dev.crimp.internal.table.StreamBatch;
import dev.crimp.points.internal.message.Assembler;
import dev.crimp.points.internal.message.MessageLayout;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The messages that one stream holds in one group, decoded a chunk at a time. */
final class StreamedMessages {
  private final List<StreamBatch> streams;
  private final int first;
  private final List<Integer> rows;
  private final IntUnaryOperator sizes;
  private @Nullable Assembler chunk;
  private int place;

  /** How many messages have been put together, and the last of them. */
  private int taken;

  private byte[] message = new byte[0];

  /** Takes the rows of the bag's batch that are in this stream, and the size of each row. */
  StreamedMessages(
      List<StreamBatch> streams, int first, List<Integer> rows, IntUnaryOperator sizes) {
    this.streams = streams;
    this.first = first;
    this.rows = rows;
    this.sizes = sizes;
    place = first;
  }

  /** Returns the message of one of those rows. */
  byte[] message(int row) {
    if (taken > 0 && row < rows.get(taken - 1)) {
      taken = 0;
      place = first;
      chunk = null;
    }
    while (taken < rows.size() && rows.get(taken) <= row) {
      message = next(sizes.applyAsInt(rows.get(taken++)));
    }
    return message;
  }

  private byte[] next(int size) {
    Assembler open = chunk;
    while (open == null || !open.hasNext()) {
      StreamBatch stream = BagBatch.stream(streams, place++);
      open = new Assembler(new MessageLayout(stream.schema()), stream.batch().get());
    }
    byte[] next = open.next(size);
    chunk = open.hasNext() ? open : null;
    return next;
  }
}
