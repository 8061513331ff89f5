package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares the content of two bags, whatever their chunks, their ids and their clouds' codec. */
public final class BagComparison {
  private BagComparison() {}

  /** Compares the points of two clouds, the first of which may have been rounded. */
  public interface Clouds {
    void compare(String topic, TableSource found, TableSource expected) throws IOException;
  }

  /** Throws the first difference; messages call the second bag {@code name}. */
  public static void check(BagCursor found, BagCursor expected, String name, Clouds clouds)
      throws IOException {
    for (long record = 0; found.advance(); record++) {
      if (!expected.advance() || !same(found, expected, clouds)) {
        String topic =
            found.opcode() == Mcap.MESSAGE
                ? ", a message of '" + found.channel().topic() + "'"
                : "";
        throw new CrimpException("it differs from " + name + " at record " + record + topic);
      }
    }
    if (expected.advance()) {
      throw new CrimpException("it has fewer records than " + name);
    } else if (!definitions(found.catalog()).equals(definitions(expected.catalog()))) {
      throw new CrimpException("its topics, types or QoS differ from those of " + name);
    }
  }

  private static boolean same(BagCursor found, BagCursor expected, Clouds clouds)
      throws IOException {
    Entry ours = found.entry();
    Entry theirs = expected.entry();
    if (ours.opcode() != theirs.opcode()
        || ours.sequence() != theirs.sequence()
        || ours.logTime() != theirs.logTime()
        || ours.publishTime() != theirs.publishTime()) {
      return false;
    } else if (ours.opcode() == Mcap.METADATA) {
      return Arrays.equals(withPlainTypes(ours), withPlainTypes(theirs));
    } else if (ours.opcode() != Mcap.MESSAGE) {
      return Arrays.equals(ours.data(), theirs.data());
    } else if (!found.channel().topic().equals(expected.channel().topic())) {
      return false;
    } else if (Arrays.equals(ours.data(), theirs.data())) {
      return true;
    }
    CloudType type = CloudType.of(found.channel(), found.catalog());
    CloudType other = CloudType.of(expected.channel(), expected.catalog());
    if (type == null || other == null) {
      return false;
    }
    TableSource points = found.points();
    boolean mayDiffer = type != other || !Resolutions.recorded(points.schema()).isEmpty();
    if (!mayDiffer || !Arrays.equals(setting(ours), setting(theirs))) {
      return false;
    }
    clouds.compare(found.channel().topic(), points, expected.points());
    return true;
  }

  /** Returns all that a cloud says beside its fields and points. */
  private static byte[] setting(Entry cloud) {
    CloudMessage message = new CloudMessage(cloud.data());
    return message.head().packed(List.of()).message(new byte[0], message.isDense(), null);
  }

  private static byte[] withPlainTypes(Entry metadata) {
    return BagMetadata.inRecord(
        metadata.data(), yaml -> BagMetadata.retype(yaml, CloudType.COMPRESSED, topic -> true));
  }

  private static Set<List<ByteBuffer>> definitions(Catalog catalog) {
    return catalog.channels().stream()
        .map(
            channel ->
                List.of(ByteBuffer.wrap(channel.withIds(0, 0).content()), typeOf(channel, catalog)))
        .collect(Collectors.toSet());
  }

  /** Returns a schema without its id; the two types of cloud count as one. */
  private static ByteBuffer typeOf(Channel channel, Catalog catalog) {
    MessageType type = catalog.type(channel);
    return type == null || CloudType.of(channel, catalog) != null
        ? ByteBuffer.allocate(0)
        : ByteBuffer.wrap(type.content()).position(Short.BYTES);
  }
}
