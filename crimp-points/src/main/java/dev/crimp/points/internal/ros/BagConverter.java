package dev.crimp.points.internal.ros;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Renumbering;
import dev.crimp.points.internal.mcap.Rosbag2;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a bag with its clouds converted. A channel of clouds is defined only at its first message:
 * a cloud that is kept needs a channel of the old type, which may stand beside one of the new.
 */
final class BagConverter implements TableSink<List<BagConverter.Converted>> {
  private final Conversion conversion;
  private final EntryWriter writer;
  private final Catalog catalog = new Catalog();
  private final List<Entry> definitions = new ArrayList<>();
  private final Renumbering ids = new Renumbering(definitions::add);
  private final Map<Route, Integer> routes = new HashMap<>();

  record Converted(Entry entry, boolean changed) {}

  private record Route(int channel, boolean changed) {}

  BagConverter(Conversion conversion, EntryWriter writer) {
    this.conversion = conversion;
    this.writer = writer;
  }

  @Override
  public List<Converted> prepare(Batch batch) {
    return new BagBatch(batch).map(this::convert);
  }

  private Converted convert(BagRow row) {
    Entry entry = row.entry();
    boolean cloud = row.payload() == BagRow.Payload.of(conversion.from());
    byte[] changed = cloud ? conversion.apply(entry.data()) : null;
    return new Converted(changed == null ? entry : entry.withData(changed), changed != null);
  }

  @Override
  public void write(List<Converted> entries) throws IOException {
    for (Converted converted : entries) {
      Entry entry = converted.entry();
      catalog.add(entry);
      switch (entry.opcode()) {
        case Mcap.SCHEMA, Mcap.CHANNEL -> {}
        case Mcap.MESSAGE -> {
          int channel = route(catalog.channel(entry.channel()), converted.changed());
          writeDefinitions();
          writer.write(entry.withChannel(channel));
        }
        case Mcap.METADATA ->
            writer.write(entry.withData(BagMetadata.inRecord(entry.data(), conversion::retype)));
        default -> writer.write(entry);
      }
    }
  }

  private int route(Channel channel, boolean changed) {
    return routes.computeIfAbsent(
        new Route(channel.id(), changed),
        route -> {
          conversion.record(channel.topic(), changed);
          CloudType other = conversion.from().other();
          return changed
              ? ids.channel(other.hashed(channel), other.schema(channel.schema()))
              : ids.channel(channel, catalog.type(channel));
        });
  }

  /** Defines the channels and schemas that no message has used, and ends the file. */
  @Override
  public void finish() throws IOException {
    Set<Integer> usedTypes = new HashSet<>();
    for (Channel channel : catalog.channels()) {
      usedTypes.add(channel.schema());
      if (!routes.containsKey(new Route(channel.id(), true))
          && !routes.containsKey(new Route(channel.id(), false))) {
        boolean cloud =
            CloudType.of(channel, catalog) == conversion.from()
                && channel.encoding().equals(Rosbag2.ENCODING);
        route(channel, cloud && conversion.changes(channel.topic()));
      }
    }
    for (MessageType type : catalog.types()) {
      if (!usedTypes.contains(type.id())) {
        ids.type(type);
      }
    }
    writeDefinitions();
    writer.finish();
  }

  private void writeDefinitions() throws IOException {
    for (Entry definition : definitions) {
      writer.write(definition);
    }
    definitions.clear();
  }
}
