package dev.crimp.cli.internal.args;

import dev.crimp.cli.internal.io.Failure;
import dev.crimp.io.BagPart;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the flags that cut a part out of a bag. */
final class BagParts {
  private static final String SECONDS = "\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9}";

  private BagParts() {}

  /** Returns null if no flag asks for a part. */
  static @Nullable BagPart of(Arguments args) {
    if (!args.cutsBag()) {
      return null;
    }
    BagPart part = BagPart.ALL;
    String topics = args.text(Flag.TOPICS);
    if (topics != null) {
      part = part.withTopics(List.of(topics.split(",", -1)));
      if (args.has(Flag.TOPIC)) {
        throw Failure.usage(Flag.TOPICS + " gives a bag and " + Flag.TOPIC + " a table; give one");
      } else if (part.topics().contains("")) {
        throw args.invalid(Flag.TOPICS, "names such as /imu,/scan");
      }
    }
    String time = args.text(Flag.TIME);
    part = time == null ? part : times(part, time, args);
    String range = args.text(Flag.MESSAGE);
    return range == null || !range.contains(":") ? part : messages(part, range, args);
  }

  private static BagPart messages(BagPart part, String range, Arguments args) {
    String[] ends = range.split(":", 2);
    long from = ends[0].isEmpty() ? 0 : Arguments.parseCount(ends[0]);
    long to = ends[1].isEmpty() ? Long.MAX_VALUE : Arguments.parseCount(ends[1]);
    if (from < 0 || to < from) {
      throw args.invalid(Flag.MESSAGE, "a number, or A:B with 0 <= A <= B, such as 0:10 or 500:");
    }
    return part.withMessages(from, to);
  }

  /** An instant has colons of its own, so each is tried as the one between the ends. */
  private static BagPart times(BagPart part, String span, Arguments args) {
    for (int at = span.indexOf(':'); at >= 0; at = span.indexOf(':', at + 1)) {
      String from = span.substring(0, at);
      String until = span.substring(at + 1);
      try {
        BagPart timed = until(from(part, from), until);
        boolean comparable = from.matches(SECONDS) == until.matches(SECONDS);
        if (!comparable
            || !timed
                .untilTime(Instant.EPOCH)
                .orElse(Instant.MAX)
                .isBefore(timed.fromTime(Instant.EPOCH).orElse(Instant.MIN))) {
          return timed;
        }
      } catch (DateTimeParseException notThisColon) {
        // The next one may part it.
      }
    }
    throw args.invalid(
        Flag.TIME,
        "A:B with A <= B, in seconds from the start or as instants,"
            + " such as 10:20.5 or 2024-05-01T12:00:00Z:");
  }

  private static BagPart from(BagPart part, String time) {
    if (time.isEmpty()) {
      return part;
    }
    return time.matches(SECONDS) ? part.from(seconds(time)) : part.from(instant(time));
  }

  private static BagPart until(BagPart part, String time) {
    if (time.isEmpty()) {
      return part;
    }
    return time.matches(SECONDS) ? part.until(seconds(time)) : part.until(instant(time));
  }

  private static Duration seconds(String text) {
    return Duration.ofNanos(new BigDecimal(text).movePointRight(9).longValueExact());
  }

  private static Instant instant(String text) {
    return OffsetDateTime.parse(text).toInstant();
  }
}
