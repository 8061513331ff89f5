package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.mcap.Mcap;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The YAML in which rosbag2 describes a bag: a folder's {@code metadata.yaml}, and its copy in a
 * metadata record. It is edited in place, so that all else in it stays as it was written.
 */
final class BagMetadata {
  private static final String ROOT = "rosbag2_bagfile_information";
  private static final String RECORD_NAME = "rosbag2";

  /** A node with its two marks. */
  private static final int HEAP_PER_NODE = 256;

  private BagMetadata() {}

  /** Returns the names of the bag's files, in order, without any folders before them. */
  static List<String> fileNames(String yaml) {
    return items(yaml, "relative_file_paths")
        .map(BagMetadata::text)
        .map(path -> path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1))
        .toList();
  }

  /** Returns the text with the other type for each topic of type {@code from} that changes. */
  static String retype(String yaml, CloudType from, Predicate<String> changes) {
    int[] places =
        items(yaml, "topics_with_message_count")
            .flatMap(topic -> child(topic, "topic_metadata"))
            .filter(topic -> child(topic, "name").map(BagMetadata::text).anyMatch(changes))
            .flatMap(topic -> child(topic, "type"))
            .filter(type -> text(type).equals(from.rosName()))
            .mapToInt(type -> type.getStartMark().orElseThrow().getIndex())
            .sorted()
            .distinct()
            .toArray();
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (int place : places) {
      int at = yaml.indexOf(from.rosName(), yaml.offsetByCodePoints(0, place));
      if (at >= copied) {
        edited.append(yaml, copied, at).append(from.other().rosName());
        copied = at + from.rosName().length();
      }
    }
    return edited.append(yaml, copied, yaml.length()).toString();
  }

  /** Edits the values of rosbag2's metadata record. Any other record is returned as it is. */
  static byte[] inRecord(byte[] content, UnaryOperator<String> edit) {
    try {
      ByteReader in = new ByteReader(content);
      if (!Mcap.string(in).equals(RECORD_NAME)) {
        return content;
      }
      ByteWriter pairs = new ByteWriter();
      for (ByteReader old = Mcap.sized(in); old.remaining() > 0; ) {
        Mcap.string(utf8(Mcap.sized(old)), pairs);
        Mcap.string(edit.apply(utf8(Mcap.sized(old))), pairs);
      }
      ByteWriter out = new ByteWriter();
      Mcap.string(RECORD_NAME, out);
      Mcap.sized(pairs.toArray(), out);
      out.bytes(in.bytes(in.remaining()));
      return out.toArray();
    } catch (CrimpException notRosbagYaml) {
      return content;
    }
  }

  /** Decodes text that is to be written again, and so must lose nothing. */
  static String utf8(ByteReader in) {
    byte[] bytes = in.bytes(in.remaining());
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (!Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
      throw new CrimpException("the bag's metadata is not UTF-8");
    }
    return text;
  }

  private static Stream<Node> items(String yaml, String key) {
    try {
      LoadSettings settings =
          LoadSettings.builder()
              .setLabel(BagFolder.METADATA)
              .setCodePointLimit(Limits.getInt(Limit.HEADER))
              .build();
      checkShape(yaml, settings);
      return new Compose(settings)
          .composeString(yaml).stream()
              .map(top -> child(top, ROOT).findFirst().orElse(top))
              .flatMap(top -> child(top, key))
              .flatMap(
                  list ->
                      list instanceof SequenceNode all ? all.getValue().stream() : Stream.empty());
    } catch (CrimpException pastLimit) {
      throw pastLimit;
    } catch (RuntimeException e) {
      // The parser has its own exception, but refuses some tags and escapes with the JDK's.
      String cause = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw new CrimpException("the bag's metadata is not YAML: " + cause);
    } catch (StackOverflowError e) {
      throw new CrimpException("the bag's metadata is nested too deeply");
    }
  }

  /** Goes through the text without recursion, before any of its nodes is made. */
  private static void checkShape(String yaml, LoadSettings settings) {
    Limits.check(Limit.HEADER, yaml.length(), "the length of the bag's metadata");
    long events = 0;
    int depth = 0;
    for (Event event : new Parse(settings).parseString(yaml)) {
      depth +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
      Limits.check(Limit.NESTING, depth, "the depth of the bag's metadata");
      Allocation.room(++events, HEAP_PER_NODE, "the nodes of the bag's metadata");
    }
  }

  private static Stream<Node> child(Node parent, String key) {
    return parent instanceof MappingNode map
        ? map.getValue().stream()
            .filter(pair -> text(pair.getKeyNode()).equals(key))
            .map(NodeTuple::getValueNode)
        : Stream.empty();
  }

  private static String text(Node node) {
    return node instanceof ScalarNode scalar ? scalar.getValue() : "";
  }
}
