package dev.crimp.io;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Some messages of a bag, for {@link Option#PART}: those of some topics, logged in a span of time,
 * and of those a range. Immutable.
 */
public final class BagPart {
  /** Every message. */
  public static final BagPart ALL = new BagPart(List.of(), null, null, 0, Long.MAX_VALUE);

  private final List<String> topics;
  private final @Nullable Moment from;
  private final @Nullable Moment until;
  private final long fromMessage;
  private final long toMessage;

  /** So long after an instant, or after the start of the bag if there is none. */
  private record Moment(@Nullable Instant base, Duration after) {
    Instant in(Instant start) {
      try {
        return Objects.requireNonNullElse(base, start).plus(after);
      } catch (DateTimeException | ArithmeticException beyondAllTime) {
        return after.isNegative() ? Instant.MIN : Instant.MAX;
      }
    }
  }

  private BagPart(
      List<String> topics,
      @Nullable Moment from,
      @Nullable Moment until,
      long fromMessage,
      long toMessage) {
    this.topics = topics;
    this.from = from;
    this.until = until;
    this.fromMessage = fromMessage;
    this.toMessage = toMessage;
  }

  /** Keeps only these topics; reading fails if the bag lacks one. None stands for all. */
  public BagPart withTopics(List<String> names) {
    return new BagPart(List.copyOf(names), from, until, fromMessage, toMessage);
  }

  /** Keeps only what was logged at this time or later. */
  public BagPart from(Instant time) {
    return between(new Moment(Objects.requireNonNull(time), Duration.ZERO), until);
  }

  /** Does the same for a time after the bag's earliest message. */
  public BagPart from(Duration sinceStart) {
    return between(new Moment(null, Objects.requireNonNull(sinceStart)), until);
  }

  /** Keeps only what was logged before this time. */
  public BagPart until(Instant time) {
    return between(from, new Moment(Objects.requireNonNull(time), Duration.ZERO));
  }

  /** Does the same for a time after the bag's earliest message. */
  public BagPart until(Duration sinceStart) {
    return between(from, new Moment(null, Objects.requireNonNull(sinceStart)));
  }

  private BagPart between(@Nullable Moment first, @Nullable Moment end) {
    return new BagPart(topics, first, end, fromMessage, toMessage);
  }

  /**
   * Keeps a range of the messages that the topics and times leave, counted from 0 in file order and
   * without {@code to}.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from <= to}
   */
  public BagPart withMessages(long from, long to) {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("messages " + from + " to " + to + " are no range");
    }
    return new BagPart(topics, this.from, until, from, to);
  }

  /** Returns the topics, or none for all. */
  public List<String> topics() {
    return topics;
  }

  /** Returns whether a time counts from the start of the bag. */
  public boolean countsFromStart() {
    return (from != null && from.base == null) || (until != null && until.base == null);
  }

  /** Returns the first time that is kept of a bag that starts at {@code start}. */
  public Optional<Instant> fromTime(Instant start) {
    return Optional.ofNullable(from).map(moment -> moment.in(start));
  }

  /** Returns the first time after those. */
  public Optional<Instant> untilTime(Instant start) {
    return Optional.ofNullable(until).map(moment -> moment.in(start));
  }

  /** Returns the number of the first message that is kept. */
  public long fromMessage() {
    return fromMessage;
  }

  /** Returns the number after the last, which is {@link Long#MAX_VALUE} if there is no end. */
  public long toMessage() {
    return toMessage;
  }
}
