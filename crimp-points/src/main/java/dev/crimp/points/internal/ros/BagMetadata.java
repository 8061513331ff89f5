package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Rosbag2;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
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
  private static final Pattern BY_MESSAGE =
      Pattern.compile("(?im)^ *compression_mode: *[\"']?message");
  private static final Pattern COMPRESSION =
      Pattern.compile("(?m)^( *compression_(?:mode|format):).*");
  private static final Pattern STORAGE = Pattern.compile("(?m)^( *storage_identifier:).*");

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

  /**
   * Returns the text with the other type, and its hash in place of any, for each topic of type
   * {@code from} that changes.
   */
  static String retype(String yaml, CloudType from, Predicate<String> changes) {
    return retype(yaml, from, from.other(), changes);
  }

  static String retype(String yaml, CloudType from, CloudType to, Predicate<String> changes) {
    Map<Integer, Edit> edits = new TreeMap<>();
    items(yaml, "topics_with_message_count")
        .flatMap(topic -> child(topic, "topic_metadata"))
        .filter(topic -> child(topic, "name").map(BagMetadata::text).anyMatch(changes))
        .filter(
            topic -> child(topic, "type").map(BagMetadata::text).anyMatch(from.rosName()::equals))
        .forEach(
            topic -> {
              child(topic, "type")
                  .filter(type -> text(type).equals(from.rosName()))
                  .forEach(type -> plan(type, to.rosName(), edits));
              child(topic, "type_description_hash")
                  .filter(hash -> text(hash).startsWith("RIHS"))
                  .forEach(hash -> plan(hash, to.hash(), edits));
            });
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      String old = edit.getValue().old;
      int at = yaml.indexOf(old, yaml.offsetByCodePoints(0, edit.getKey()));
      if (at >= copied) {
        edited.append(yaml, copied, at).append(edit.getValue().replacement);
        copied = at + old.length();
      }
    }
    return edited.append(yaml, copied, yaml.length()).toString();
  }

  private record Edit(String old, String replacement) {}

  private static void plan(Node scalar, String replacement, Map<Integer, Edit> edits) {
    edits.put(scalar.getStartMark().orElseThrow().getIndex(), new Edit(text(scalar), replacement));
  }

  /** Returns the text without any word of messages being compressed one by one. */
  static String withPlainMessages(String yaml) {
    return BY_MESSAGE.matcher(yaml).find() ? COMPRESSION.matcher(yaml).replaceAll("$1 ''") : yaml;
  }

  /** Returns the description of the folder whose files were converted to another kind. */
  static String inOtherKind(String yaml, BagKind from, BagKind into) {
    String converted = withPlainMessages(yaml);
    for (String name : fileNames(yaml)) {
      converted = converted.replace(name, renamed(name, from, into));
    }
    String storage = into.is(SqliteKind.NAME) ? "sqlite3" : into.name();
    return STORAGE.matcher(converted).replaceAll("$1 " + storage);
  }

  /** Returns the name of such a file. */
  static String renamed(String name, BagKind from, BagKind into) {
    return name.replaceFirst("(?i)\\." + from + "(\\.zstd)?$", into.extension() + "$1");
  }

  /** Edits the values of rosbag2's metadata record. Any other record is returned as it is. */
  static byte[] inRecord(byte[] content, UnaryOperator<String> edit) {
    try {
      ByteReader in = new ByteReader(content);
      if (!Mcap.string(in).equals(Rosbag2.RECORD_NAME)) {
        return content;
      }
      ByteWriter pairs = new ByteWriter();
      for (ByteReader old = Mcap.sized(in); old.remaining() > 0; ) {
        Mcap.string(utf8(Mcap.sized(old)), pairs);
        Mcap.string(edit.apply(utf8(Mcap.sized(old))), pairs);
      }
      ByteWriter out = new ByteWriter();
      Mcap.string(Rosbag2.RECORD_NAME, out);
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
