package dev.crimp.points.internal.ros;

import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Rosbag2;
import dev.crimp.points.internal.ros1.Ros1;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two message types that hold a cloud. */
enum CloudType {
  PLAIN(
      "sensor_msgs/msg/PointCloud2",
      "uint8[] data\nbool is_dense\n",
      "RIHS01_9198cabf7da3796ae6fe19c4cb3bdd3525492988c70522628af5daa124bae2b5"),
  COMPRESSED(
      "point_cloud_interfaces/msg/CompressedPointCloud2",
      "uint8[] compressed_data\nbool is_dense\nstring format\n",
      "RIHS01_4b38df4932a156a54c53e80a7f34e54e2966b20e54a4d14ded34a165a389c0c1");

  private static final String SHARED_MEMBERS =
      """
      std_msgs/Header header
      uint32 height
      uint32 width
      sensor_msgs/PointField[] fields
      bool is_bigendian
      uint32 point_step
      uint32 row_step
      """;

  private static final String USED_TYPES =
      """
      ================================================================================
      MSG: sensor_msgs/PointField
      uint8 INT8=1
      uint8 UINT8=2
      uint8 INT16=3
      uint8 UINT16=4
      uint8 INT32=5
      uint8 UINT32=6
      uint8 FLOAT32=7
      uint8 FLOAT64=8
      string name
      uint32 offset
      uint8 datatype
      uint32 count
      ================================================================================
      MSG: std_msgs/Header
      builtin_interfaces/Time stamp
      string frame_id
      ================================================================================
      MSG: builtin_interfaces/Time
      int32 sec
      uint32 nanosec
      """;

  /** The name in ROS 1, which some writers of ROS 2 bags use too. */
  private static final String SHORT_NAME = "sensor_msgs/PointCloud2";

  private final String rosName;
  private final String ownMembers;
  private final String hash;

  CloudType(String rosName, String ownMembers, String hash) {
    this.hash = hash;
    this.rosName = rosName;
    this.ownMembers = ownMembers;
  }

  /** Returns the type of a channel's messages, or null if they are no clouds. */
  static @Nullable CloudType of(Channel channel, Catalog catalog) {
    MessageType type = catalog.type(channel);
    if (type != null
        && type.name().equals(SHORT_NAME)
        && List.of(Rosbag2.ENCODING, Ros1.ENCODING).contains(channel.encoding())) {
      return PLAIN;
    }
    for (CloudType cloud : values()) {
      if (type != null
          && type.name().equals(cloud.rosName)
          && channel.encoding().equals(Rosbag2.ENCODING)) {
        return cloud;
      }
    }
    return null;
  }

  String rosName() {
    return rosName;
  }

  /** Returns the hash by which ROS 2 tells this type from others of its name. */
  String hash() {
    return hash;
  }

  /** Returns a channel with that hash in place of any other. */
  Channel hashed(Channel channel) {
    return channel.replacing(Rosbag2.TYPE_HASH, hash);
  }

  CloudType other() {
    return this == PLAIN ? COMPRESSED : PLAIN;
  }

  /** Returns the schema record, with the text that lets a reader parse messages without ROS. */
  MessageType schema(int id) {
    return MessageType.of(id, rosName, "ros2msg", SHARED_MEMBERS + ownMembers + USED_TYPES);
  }
}
