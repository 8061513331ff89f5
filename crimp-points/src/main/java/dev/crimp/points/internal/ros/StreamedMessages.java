package dev.crimp.points.internal.ros;

import dev.crimp.internal.table.StreamBatch;
import dev.crimp.points.internal.message.Assembler;
import dev.crimp.points.internal.message.MessageLayout;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The messages that one stream holds in one group, decoded a chunk at a time. */
final class StreamedMessages {
  private final List<StreamBatch> streams;
  private final int first;
  private final IntPredicate holds;
  private final IntUnaryOperator sizes;
  private @Nullable Assembler chunk;
  private int place;

  /** The last row of the bag's batch that has been passed, and its message. */
  private int row = -1;

  private byte[] message = new byte[0];

  /** Takes which rows of the bag's batch are in this stream, and the size of each row's message. */
  StreamedMessages(
      List<StreamBatch> streams, int first, IntPredicate holds, IntUnaryOperator sizes) {
    this.streams = streams;
    this.first = first;
    this.holds = holds;
    this.sizes = sizes;
    place = first;
  }

  byte[] message(int wanted) {
    if (wanted < row) {
      row = -1;
      place = first;
      chunk = null;
    }
    while (row < wanted) {
      if (holds.test(++row)) {
        message = next(sizes.applyAsInt(row));
      }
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
