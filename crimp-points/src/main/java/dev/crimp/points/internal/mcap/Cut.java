package dev.crimp.points.internal.mcap;

import dev.crimp.io.BagPart;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which messages are in a part of a bag. It counts them, so each message has to be shown to
 * {@link #takes} or {@link #skips} in file order, unless its topic or time rules it out.
 */
public final class Cut {
  private static final long SECOND = 1_000_000_000;
  private static final Instant LAST = instant(-1);

  private final BagPart part;
  private final long first;
  private final long last;
  private final boolean empty;
  private long number;

  /** Takes the least log time of the bag, which matters only if the part counts from there. */
  public Cut(BagPart part, long start) {
    this.part = part;
    Instant from = part.fromTime(instant(start)).orElse(Instant.EPOCH);
    Instant until = part.untilTime(instant(start)).orElse(Instant.MAX);
    empty = !until.isAfter(Instant.EPOCH) || !until.isAfter(from) || from.isAfter(LAST);
    first = nanos(from);
    last = empty ? 0 : nanos(until.minusNanos(1));
  }

  /** Returns the instant of a time in a bag, which is unsigned. */
  public static Instant instant(long nanos) {
    return Instant.ofEpochSecond(
        Long.divideUnsigned(nanos, SECOND), Long.remainderUnsigned(nanos, SECOND));
  }

  private static long nanos(Instant time) {
    if (time.isBefore(Instant.EPOCH)) {
      return 0;
    }
    return time.isAfter(LAST) ? -1 : time.getEpochSecond() * SECOND + time.getNano();
  }

  /** Returns the topics that were asked for by name. */
  public List<String> topics() {
    return part.topics();
  }

  /** Returns the least log time that may be kept. */
  public long first() {
    return first;
  }

  /** Returns the greatest. */
  public long last() {
    return last;
  }

  public boolean has(String topic) {
    return part.topics().isEmpty() || part.topics().contains(topic);
  }

  /** Returns whether the next message is in the part. */
  public boolean takes(String topic, long time) {
    if (!has(topic) || !covers(time)) {
      return false;
    }
    number++;
    return number > part.fromMessage() && number <= part.toMessage();
  }

  /**
   * Passes over the next run of messages if none of them is in the part, and returns whether it
   * did.
   *
   * @param counts how many each topic has there, or -1 for an unknown number; null if even the
   *     topics are unknown
   */
  boolean skips(long from, long to, @Nullable Map<String, Long> counts) {
    if (!overlaps(from, to)) {
      return true;
    } else if (counts == null) {
      return false;
    }
    long wanted = 0;
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      if (has(count.getKey())) {
        if (count.getValue() < 0) {
          return false;
        }
        wanted += count.getValue();
      }
    }
    boolean skips =
        wanted == 0 || (covers(from) && covers(to) && wanted <= part.fromMessage() - number);
    number += skips ? wanted : 0;
    return skips;
  }

  /**
   * Returns whether a later message that was logged from one time to another can be in the part.
   */
  public boolean overlaps(long from, long to) {
    return !isOver()
        && Long.compareUnsigned(to, first) >= 0
        && Long.compareUnsigned(from, last) <= 0;
  }

  /** Returns whether no later message can be in the part. */
  public boolean isOver() {
    return empty || number >= part.toMessage();
  }

  private boolean covers(long time) {
    return !empty
        && Long.compareUnsigned(time, first) >= 0
        && Long.compareUnsigned(time, last) <= 0;
  }
}
