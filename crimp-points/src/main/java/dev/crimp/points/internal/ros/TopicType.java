package dev.crimp.points.internal.ros;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.message.CommonTypes;
import dev.crimp.points.internal.message.Definitions;
import dev.crimp.points.internal.message.MessageLayout;
import dev.crimp.points.internal.message.Serialisation;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What the messages of a channel are.
 *
 * @param members their struct, or null if they have no definition that can be used
 * @param fault why they have none
 */
record TopicType(Serialisation serialisation, @Nullable ColumnType members, String fault) {
  /** A message of more bytes is too large for a word for each. */
  static final int MAX_LISTED = 3 << 20;

  static TopicType of(Channel channel, Catalog catalog) {
    Serialisation serialisation = Serialisation.named(channel.encoding());
    MessageType type = catalog.type(channel);
    if (serialisation == Serialisation.OPAQUE) {
      return opaque("they are in '" + channel.encoding() + "', not in ROS 1's form or CDR");
    } else if (type == null) {
      return opaque("they have no schema");
    }
    try {
      String encoding = type.encoding();
      String text = new String(type.definition(), StandardCharsets.UTF_8);
      String common =
          serialisation == Serialisation.CDR ? CommonTypes.definition(type.name()) : null;
      if (text.isEmpty() && common != null) {
        return new TopicType(serialisation, Definitions.parse(type.name(), "ros2msg", common), "");
      } else if (text.isEmpty() && encoding.isEmpty()) {
        return opaque("the bag has no definition of " + type.name());
      }
      return new TopicType(serialisation, Definitions.parse(type.name(), encoding, text), "");
    } catch (CrimpException e) {
      return opaque(e.reason());
    }
  }

  private static TopicType opaque(String fault) {
    return new TopicType(Serialisation.OPAQUE, null, fault);
  }

  /** Returns the layout in which arrays of bytes are binary, or else lists of numbers. */
  MessageLayout layout(boolean binary) {
    return members == null
        ? MessageLayout.OPAQUE
        : MessageLayout.of(members, serialisation, binary);
  }

  boolean hasPayload() {
    return members != null && MessageLayout.hasPayload(members);
  }

  /**
   * Returns the layout that a reader is shown, given the size of the first message. Arrays of bytes
   * are lists of numbers, unless they are too long, or the message names their {@code format}.
   */
  MessageLayout shown(long firstSize) {
    boolean encoded = members != null && members.names().contains("format");
    return layout(encoded || firstSize > MAX_LISTED);
  }
}
