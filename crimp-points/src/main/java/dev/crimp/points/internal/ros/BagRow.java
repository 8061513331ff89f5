package dev.crimp.points.internal.ros;

import dev.crimp.points.internal.mcap.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a bag as a row of its table.
 *
 * @param entry with the data that the table's side data holds of it
 * @param size the length of the entry's data in the bag
 */
record BagRow(Entry entry, Payload payload, int size) {
  /** What a row's data is, and where. Files store the codes. */
  enum Payload {
    OTHER,
    CLOUD,
    COMPRESSED_CLOUD,
    /** Only in version 1: a whole {@code .crimp} file that restores to a PointCloud2 message. */
    NESTED_CLOUD,
    /** None: the message is a row of its topic's stream. */
    STREAMED,
    STREAMED_COMPRESSED_CLOUD,
    /** A {@link CloudEnvelope}, whose points are in its topic's stream. */
    STREAMED_CLOUD;

    static final List<Payload> BY_CODE =
        List.of(
            OTHER,
            CLOUD,
            COMPRESSED_CLOUD,
            NESTED_CLOUD,
            STREAMED,
            STREAMED_COMPRESSED_CLOUD,
            STREAMED_CLOUD);

    static Payload of(@Nullable CloudType type) {
      return type == null ? OTHER : type == CloudType.PLAIN ? CLOUD : COMPRESSED_CLOUD;
    }

    /** Returns what the data is once it stands in a bag. */
    Payload plain() {
      return switch (this) {
        case OTHER, STREAMED -> OTHER;
        case CLOUD, NESTED_CLOUD, STREAMED_CLOUD -> CLOUD;
        case COMPRESSED_CLOUD, STREAMED_COMPRESSED_CLOUD -> COMPRESSED_CLOUD;
      };
    }

    boolean isTableRow() {
      return this == STREAMED || this == STREAMED_COMPRESSED_CLOUD;
    }
  }

  BagRow(Entry entry, Payload payload) {
    this(entry, payload, entry.data().length);
  }
}
