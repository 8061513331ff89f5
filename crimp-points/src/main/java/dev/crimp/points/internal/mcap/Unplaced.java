package dev.crimp.points.internal.mcap;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what a kind of bag that is written has no place for. */
public final class Unplaced {
  private final String kind;
  private final Map<String, Long> counts = new TreeMap<>();

  /** Takes words such as "a ROS 1 bag". */
  public Unplaced(String kind) {
    this.kind = kind;
  }

  /** Takes an entry that is left out, or a message of which only the log time and data are kept. */
  public void add(Entry entry) {
    switch (entry.opcode()) {
      case Mcap.ATTACHMENT_DATA -> {}
      case Mcap.ATTACHMENT -> add("attachments");
      case Mcap.METADATA -> add("metadata records");
      case Mcap.MESSAGE -> {
        if (entry.sequence() != 0) {
          add("sequence numbers");
        }
        if (entry.publishTime() != entry.logTime() && entry.publishTime() != 0) {
          add("publish times");
        }
      }
      default -> add("private records");
    }
  }

  /** Counts one of some things. */
  public void add(String things) {
    counts.merge(things, 1L, Long::sum);
  }

  public List<String> sentences() {
    return counts.entrySet().stream()
        .map(
            count ->
                "left out: %s, for which %s has no place (%s)"
                    .formatted(count.getKey(), kind, count.getValue()))
        .toList();
  }
}
