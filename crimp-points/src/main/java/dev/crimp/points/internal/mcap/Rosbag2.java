package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/** The names under which rosbag2 keeps its own facts in MCAP. */
public final class Rosbag2 {
  public static final String PROFILE = "ros2";
  public static final String ENCODING = "cdr";

  /** Keys in a channel's metadata. */
  public static final String QOS = "offered_qos_profiles";

  public static final String TYPE_HASH = "topic_type_hash";

  /** The name of the metadata record that describes the bag in YAML. */
  public static final String RECORD_NAME = "rosbag2";

  private static final String YAML = "serialized_metadata";

  private Rosbag2() {}

  /** Returns that record. */
  public static Entry description(byte[] yaml) {
    ByteWriter pair = new ByteWriter();
    Mcap.string(YAML, pair);
    Mcap.sized(yaml, pair);
    ByteWriter out = new ByteWriter();
    Mcap.string(RECORD_NAME, out);
    Mcap.sized(pair.toArray(), out);
    return new Entry(Mcap.METADATA, out.toArray());
  }

  /** Returns the YAML of an entry that is that record and has nothing else, or null. */
  public static byte @Nullable [] yaml(Entry entry) {
    try {
      ByteReader in = new ByteReader(entry.data());
      if (entry.opcode() != Mcap.METADATA || !Mcap.string(in).equals(RECORD_NAME)) {
        return null;
      }
      ByteReader pair = Mcap.sized(in);
      String key = Mcap.string(pair);
      ByteReader yaml = Mcap.sized(pair);
      boolean alone = pair.remaining() + in.remaining() == 0;
      return key.equals(YAML) && alone ? yaml.bytes(yaml.remaining()) : null;
    } catch (CrimpException otherRecord) {
      return null;
    }
  }
}
