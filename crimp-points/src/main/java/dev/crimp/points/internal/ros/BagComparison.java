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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    Set<List<Integer>> matched = new HashSet<>();
    for (long record = 0; advance(found); record++) {
      if (!advance(expected)
          || !sameChannel(found, expected, matched)
          || !same(found, expected, clouds)) {
        String topic =
            found.opcode() == Mcap.MESSAGE
                ? ", a message of '" + found.channel().topic() + "'"
                : "";
        throw new CrimpException("it differs from " + name + " at record " + record + topic);
      }
    }
    if (advance(expected)) {
      throw new CrimpException("it has fewer records than " + name);
    } else if (!covers(found.catalog(), expected.catalog())
        || !covers(expected.catalog(), found.catalog())) {
      throw new CrimpException("its topics, types or QoS differ from those of " + name);
    } else if (!coversUnusedTypes(found.catalog(), expected.catalog())
        || !coversUnusedTypes(expected.catalog(), found.catalog())) {
      throw new CrimpException("its schemas without a topic differ from those of " + name);
    }
  }

  /** Moves to the next entry that is content, and not how some kind of bag arranges it. */
  private static boolean advance(BagCursor bag) throws IOException {
    while (bag.advance()) {
      if (bag.opcode() != Mcap.LAYOUT) {
        return true;
      }
    }
    return false;
  }

  private static Entry plain(BagCursor bag) {
    return Objects.requireNonNull(ZstdMessages.plain(bag.entry(), bag.catalog()));
  }

  /** Compares the channels of two messages, unless their pair of ids is among those matched. */
  private static boolean sameChannel(
      BagCursor found, BagCursor expected, Set<List<Integer>> matched) {
    return found.opcode() != Mcap.MESSAGE
        || expected.opcode() != Mcap.MESSAGE
        || !matched.add(List.of(found.channel().id(), expected.channel().id()))
        || Definition.of(found.channel(), found.catalog())
            .matches(Definition.of(expected.channel(), expected.catalog()));
  }

  private static boolean same(BagCursor found, BagCursor expected, Clouds clouds)
      throws IOException {
    Entry ours = plain(found);
    Entry theirs = plain(expected);
    if (ours.opcode() != theirs.opcode()
        || ours.sequence() != theirs.sequence()
        || ours.logTime() != theirs.logTime()
        || ours.publishTime() != theirs.publishTime()) {
      return false;
    } else if (ours.opcode() == Mcap.METADATA) {
      return Arrays.equals(withPlainTypes(ours), withPlainTypes(theirs));
    } else if (ours.opcode() != Mcap.MESSAGE) {
      return Arrays.equals(ours.data(), theirs.data());
    }
    CloudType type = CloudType.of(found.channel(), found.catalog());
    CloudType other = CloudType.of(expected.channel(), expected.catalog());
    if (type == other && Arrays.equals(ours.data(), theirs.data())) {
      return true;
    } else if (type == null || other == null) {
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

  /** Returns all that a cloud says beside its points and where their fields lie. */
  private static byte[] setting(Entry cloud) {
    CloudMessage message = new CloudMessage(cloud.data());
    List<CloudField> fields =
        CloudField.of(message.head().layout(CloudField.Elements.INDEXED)).stream()
            .map(field -> new CloudField(field.name(), 0, field.datatype(), 1))
            .toList();
    byte[] setting = message.head().packed(fields).message(new byte[0], message.isDense(), null);
    if (CloudHead.isRos1(cloud.data())) {
      System.arraycopy(cloud.data(), 0, setting, 0, Integer.BYTES); // Its sequence number.
    }
    return setting;
  }

  private static byte[] withPlainTypes(Entry metadata) {
    return BagMetadata.inRecord(
        metadata.data(),
        yaml -> {
          String plain = BagMetadata.retype(yaml, CloudType.COMPRESSED, topic -> true);
          return BagMetadata.retype(plain, CloudType.PLAIN, CloudType.PLAIN, topic -> true);
        });
  }

  /** Returns whether each channel of a bag has its match in another. */
  private static boolean covers(Catalog catalog, Catalog other) {
    Set<Definition> all = definitions(other);
    Map<ByteBuffer, List<Definition>> byChannel =
        all.stream().collect(Collectors.groupingBy(Definition::channel));
    return definitions(catalog).stream()
        .allMatch(
            wanted ->
                all.contains(wanted)
                    || byChannel.getOrDefault(wanted.channel(), List.of()).stream()
                        .anyMatch(wanted::matches));
  }

  private static Set<Definition> definitions(Catalog catalog) {
    return catalog.channels().stream()
        .map(channel -> Definition.of(channel, catalog))
        .collect(Collectors.toSet());
  }

  /** Returns whether each schema of a bag that no channel has is in another bag too. */
  private static boolean coversUnusedTypes(Catalog catalog, Catalog other) {
    Set<Integer> used =
        catalog.channels().stream().map(Channel::schema).collect(Collectors.toSet());
    Set<ByteBuffer> all =
        other.types().stream().map(BagComparison::withoutId).collect(Collectors.toSet());
    return catalog.types().stream()
        .allMatch(type -> used.contains(type.id()) || all.contains(withoutId(type)));
  }

  private static ByteBuffer withoutId(@Nullable MessageType type) {
    return type == null
        ? ByteBuffer.allocate(0)
        : ByteBuffer.wrap(type.content()).position(Short.BYTES);
  }

  /** A channel and its schema, without their ids. */
  private record Definition(ByteBuffer channel, ByteBuffer type, @Nullable CloudType cloud) {
    static Definition of(Channel channel, Catalog catalog) {
      CloudType cloud = CloudType.of(channel, catalog);
      Channel unhashed = cloud == null ? channel : CloudType.PLAIN.hashed(channel);
      MessageType type = catalog.type(channel);
      return new Definition(
          ByteBuffer.wrap(unhashed.withIds(0, 0).content()),
          withoutId(type == null ? null : OtherKindWriter.defined(type)),
          cloud);
    }

    /** A conversion of clouds, to the other type or back again, writes a schema of its own. */
    boolean matches(Definition other) {
      boolean clouds = cloud != null && other.cloud != null;
      return channel.equals(other.channel)
          && (type.equals(other.type)
              || (clouds && (cloud != other.cloud || isConverted() || other.isConverted())));
    }

    private boolean isConverted() {
      return cloud != null && type.equals(withoutId(cloud.schema(0)));
    }
  }
}
