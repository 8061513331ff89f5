package dev.crimp.points.internal.ros;

import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.MessageType;
import org.jspecify.annotations.Nullable;

/** The two message types that hold a cloud. */
enum CloudType {
  PLAIN("sensor_msgs/msg/PointCloud2", "uint8[] data\nbool is_dense\n"),
  COMPRESSED(
      "point_cloud_interfaces/msg/CompressedPointCloud2",
      "uint8[] compressed_data\nbool is_dense\nstring format\n");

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

  private final String rosName;
  private final String ownMembers;

  CloudType(String rosName, String ownMembers) {
    this.rosName = rosName;
    this.ownMembers = ownMembers;
  }

  /** Returns the type of a channel's messages, or null if they are no clouds in CDR. */
  static @Nullable CloudType of(Channel channel, Catalog catalog) {
    MessageType type = catalog.type(channel);
    for (CloudType cloud : values()) {
      if (type != null && type.name().equals(cloud.rosName) && channel.encoding().equals("cdr")) {
        return cloud;
      }
    }
    return null;
  }

  String rosName() {
    return rosName;
  }

  CloudType other() {
    return this == PLAIN ? COMPRESSED : PLAIN;
  }

  /** Returns the schema record, with the text that lets a reader parse messages without ROS. */
  MessageType schema(int id) {
    return MessageType.of(id, rosName, "ros2msg", SHARED_MEMBERS + ownMembers + USED_TYPES);
  }
}
