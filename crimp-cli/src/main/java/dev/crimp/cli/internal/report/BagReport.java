package dev.crimp.cli.internal.report;

import dev.crimp.cli.internal.io.Console;
import dev.crimp.file.Description;
import dev.crimp.table.Topic;
import java.util.ArrayList;
import java.util.List;

/** What {@code info} adds for a bag. */
public final class BagReport {
  private BagReport() {}

  public static String text(FileReport file) {
    Description bag = file.file();
    TextTable table = new TextTable("llrrr");
    table.add("topic", "type", "messages", "bytes", "stored");
    for (Topic topic : bag.topics()) {
      table.add(
          topic.name(),
          topic.type().isEmpty() ? "(" + topic.encoding() + ", no schema)" : topic.type(),
          Units.count(topic.messages()),
          Units.count(topic.bytes()),
          Units.count(topic.storedBytes()));
    }
    String summary =
        file.name()
            + ": "
            + file.format()
            + ", a bag of "
            + String.join(
                ", ",
                Units.count(bag.topics().size(), "topic"),
                Units.count(bag.attachments(), "attachment"),
                Units.count(bag.metadataRecords(), "metadata record"),
                Units.count(bag.bytes(), "byte"));
    return Console.printable(summary) + "\n\n" + table;
  }

  /** Returns what each topic takes, and what is left of the file. */
  static List<SizeChart.Bar> bars(Description bag) {
    List<SizeChart.Bar> bars = new ArrayList<>();
    long rest = bag.bytes();
    for (Topic topic : bag.topics()) {
      bars.add(new SizeChart.Bar(topic.name(), topic.storedBytes()));
      rest -= topic.storedBytes();
    }
    if (rest > 0) {
      bars.add(new SizeChart.Bar("(other records)", rest));
    }
    return bars;
  }

  public static String json(FileReport file) {
    Description bag = file.file();
    List<Json> topics = new ArrayList<>();
    for (Topic topic : bag.topics()) {
      topics.add(
          new Json()
              .put("name", topic.name())
              .put("type", topic.type().isEmpty() ? null : topic.type())
              .put("encoding", topic.encoding())
              .put("messages", topic.messages())
              .put("bytes", topic.bytes())
              .put("stored_bytes", topic.storedBytes()));
    }
    return file.members()
            .put("attachments", bag.attachments())
            .put("metadata_records", bag.metadataRecords())
            .put("topics", topics)
        + "\n";
  }
}
