package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a bag as a row of its table.
 *
 * @param size the length of the entry's data in the bag, which a packed cloud no longer has
 */
record BagRow(Entry entry, Payload payload, int size) {
  /** What a row's data is. Files store the codes. */
  enum Payload {
    OTHER,
    CLOUD,
    COMPRESSED_CLOUD,
    /** A whole {@code .crimp} file that restores to a PointCloud2 message. */
    PACKED_CLOUD;

    static final List<Payload> BY_CODE = List.of(OTHER, CLOUD, COMPRESSED_CLOUD, PACKED_CLOUD);

    static Payload of(@Nullable CloudType type) {
      return type == null ? OTHER : type == CloudType.PLAIN ? CLOUD : COMPRESSED_CLOUD;
    }
  }

  BagRow(Entry entry, Payload payload) {
    this(entry, payload, entry.data().length);
  }

  /** Returns the row as it stands in a bag. */
  BagRow unpacked() {
    if (payload != Payload.PACKED_CLOUD) {
      return this;
    }
    ByteWriter message = new ByteWriter();
    try {
      TableSource cloud = ContainerFile.of(entry.data()).source();
      Pipeline.run(cloud, MessageRestorer.of(cloud.schema(), message::bytes), 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (CrimpException e) {
      throw new CrimpException("in the cloud of log time " + entry.logTime() + ", " + e.reason());
    }
    if (message.size() != size) {
      throw new CrimpException("a stored cloud does not have its stated size");
    }
    return new BagRow(entry.withData(message.toArray()), Payload.CLOUD);
  }
}
