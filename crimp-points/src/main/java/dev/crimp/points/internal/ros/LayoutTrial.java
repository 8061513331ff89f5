package dev.crimp.points.internal.ros;

import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.internal.message.MessageLayout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how a topic is stored, by coding its first messages in each way. The choice holds for the
 * whole bag, so that the topic is one stream. Threads may share it.
 */
final class LayoutTrial {
  private static final int SAMPLE_BYTES = 1 << 17;

  /** In smaller messages, an array of bytes is no image or packet of a scanner. */
  private static final int LARGE_MESSAGE = 256;

  /** A sample has to be this much smaller to show a gain. */
  private static final double GAIN = 0.97;

  private final TopicType type;
  private final Mode mode;
  private final List<TimedMessage> sample = new ArrayList<>();
  private long sampleBytes;
  private long allowance;
  private @Nullable MessageLayout chosen;

  LayoutTrial(TopicType type, Mode mode) {
    this.type = type;
    this.mode = mode;
  }

  /** Returns whether it wants another message. */
  synchronized boolean isOpen() {
    return allowance == 0 && sampleBytes < SAMPLE_BYTES;
  }

  synchronized void add(TimedMessage message) {
    sample.add(message);
    sampleBytes += message.bytes().remaining() + Long.BYTES;
  }

  /** Ends the sample, and takes how many bytes it is worth to have columns that can be queried. */
  synchronized void close(long bytes) {
    allowance = allowance == 0 ? bytes : allowance;
  }

  synchronized MessageLayout layout() {
    if (chosen == null) {
      chosen = type.members() == null ? MessageLayout.OPAQUE : choose();
      sample.clear();
    }
    return chosen;
  }

  private MessageLayout choose() {
    long usual = sampleBytes / sample.size();
    boolean large = type.hasPayload() && usual >= LARGE_MESSAGE;
    MessageLayout best = type.layout(large);
    long least = size(best);
    if (large && mode == Mode.SMALL && usual <= TopicType.MAX_LISTED) {
      MessageLayout listed = type.layout(false);
      long size = size(listed);
      if (size < GAIN * least) {
        best = listed;
        least = size;
      }
    }
    return GAIN * least <= size(MessageLayout.OPAQUE) + allowance ? best : MessageLayout.OPAQUE;
  }

  private long size(MessageLayout layout) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Schema none = new Schema(DataKind.TABLE, List.of(), Origin.NONE);
    try (ContainerWriter writer = new ContainerWriter(none, mode, out)) {
      Batch group = new Batch(0, List.of()).withStreams(TimedMessage.stream("", layout, sample));
      writer.write(writer.prepare(group));
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.size();
  }
}
