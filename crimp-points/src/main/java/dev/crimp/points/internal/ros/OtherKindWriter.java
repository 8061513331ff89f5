package dev.crimp.points.internal.ros;

import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.message.CommonTypes;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a bag as another kind than it was: without its layout, with plain messages, and with the
 * definitions of the common types that an old SQLite bag only names.
 */
final class OtherKindWriter implements EntryWriter {
  private final EntryWriter out;
  private final Consumer<String> notes;
  private final Catalog catalog = new Catalog();

  OtherKindWriter(EntryWriter out, Consumer<String> notes) {
    this.out = out;
    this.notes = notes;
  }

  @Override
  public void write(Entry entry) throws IOException {
    catalog.add(entry);
    Entry plain = entry.opcode() == Mcap.LAYOUT ? null : ZstdMessages.plain(entry, catalog);
    if (entry.opcode() == Mcap.SCHEMA) {
      MessageType type = defined(MessageType.parse(entry.data()));
      if (type.isUndefined()) {
        notes.accept(
            "the bag has no definition of " + type.name() + ", and neither has the result");
      }
      out.write(type.entry());
    } else if (plain != null) {
      out.write(plain);
    }
  }

  /** Returns a type with its definition, if it has none and is a common one. */
  static MessageType defined(MessageType type) {
    String definition = type.isUndefined() ? CommonTypes.definition(type.name()) : null;
    return definition == null
        ? type
        : MessageType.of(type.id(), type.name(), "ros2msg", definition);
  }

  @Override
  public void finish() throws IOException {
    out.finish();
  }

  @Override
  public List<String> warnings() {
    return out.warnings();
  }
}
