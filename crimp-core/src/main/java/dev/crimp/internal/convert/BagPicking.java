package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.io.BagPart;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** Takes out of a bag what the options for a part, a topic and a message ask for. */
final class BagPicking {
  private BagPicking() {}

  /** Returns a smaller bag, the table of a topic, or with no such option the table as it is. */
  static Table apply(Table table, Settings settings) throws IOException {
    String topic = settings.get(Option.TOPIC);
    Long message = settings.get(Option.MESSAGE);
    BagPart part = settings.get(Option.PART);
    if (topic == null && message != null) {
      throw new OptionException(Scope.option("message") + " needs " + Scope.option("topic"));
    } else if (topic == null) {
      return part == null ? table : recording(table).cut(table, part);
    }
    Recording recording = recording(table);
    // The reader of a topic takes a range of its messages itself.
    Table bag =
        part != null && hasTimes(part)
            ? recording.cut(table, part.withTopics(List.of(topic)).withMessages(0, Long.MAX_VALUE))
            : table;
    if (message != null) {
      return recording.topic(bag, topic, message, Math.max(message, message + 1), false);
    }
    BagPart range = part != null ? part : BagPart.ALL;
    return recording.topic(bag, topic, range.fromMessage(), range.toMessage(), part != null);
  }

  private static boolean hasTimes(BagPart part) {
    return part.fromTime(Instant.EPOCH).isPresent() || part.untilTime(Instant.EPOCH).isPresent();
  }

  private static Recording recording(Table table) {
    if (Kinds.restorerOf(table.schema()) instanceof Recording recording) {
      return recording;
    }
    throw new CrimpException("it is not a bag, so it has no topics");
  }
}
