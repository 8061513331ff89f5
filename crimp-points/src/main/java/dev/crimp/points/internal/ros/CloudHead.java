package dev.crimp.points.internal.ros;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Grid;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.mcap.Mcap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members before the data, which PointCloud2 and CompressedPointCloud2 share. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record CloudHead(
    int seconds,
    int nanoseconds,
    byte[] frame,
    long height,
    long width,
    List<CloudField> fields,
    boolean bigEndian,
    long pointStep,
    long rowStep) {

  /** Returns a reader of a cloud, or of its start up to the data, in either serialisation. */
  static CdrReader reader(byte[] message) {
    return new CdrReader(message, isRos1(message));
  }

  /** Only in CDR does a field's name end with a zero, so no cloud with a field reads as both. */
  static boolean isRos1(byte[] message) {
    // CDR first: read as ROS 1, its points can pass for a very long name.
    return !reads(message, false) && reads(message, true);
  }

  private static boolean reads(byte[] message, boolean ros1) {
    try {
      CdrReader in = new CdrReader(message, ros1);
      CloudHead head = read(in);
      in.u32();
      return !ros1 || head.fields.stream().noneMatch(field -> field.name().contains("\0"));
    } catch (CrimpException notSo) {
      return false;
    }
  }

  static CloudHead read(CdrReader in) {
    int seconds = in.i32();
    int nanoseconds = in.i32();
    byte[] frame = in.string();
    long height = in.u32();
    long width = in.u32();
    List<CloudField> fields = new ArrayList<>();
    for (long left = in.u32(); left > 0; left--) {
      fields.add(readField(in));
    }
    return new CloudHead(
        seconds, nanoseconds, frame, height, width, fields, in.u8() != 0, in.u32(), in.u32());
  }

  /** Returns whether bytes start as a cloud does, up to the end of its first field. */
  static boolean matches(byte[] start) {
    try {
      CdrReader in = new CdrReader(start);
      in.slice(2 * Integer.BYTES);
      in.string();
      in.u32();
      in.u32();
      long fields = in.u32();
      CloudField first = readField(in);
      return fields > 0
          && fields <= 0xFF
          && first.name().matches("\\p{Alpha}\\w*")
          && first.type().bytes() * first.count() + first.offset() <= 0xFFFF;
    } catch (CrimpException notACloud) {
      return false;
    }
  }

  private static CloudField readField(CdrReader in) {
    return new CloudField(new String(in.string(), UTF_8), in.u32(), in.u8(), in.u32());
  }

  /** Returns the head of the same cloud as packed little-endian points with these fields. */
  CloudHead packed(List<CloudField> others) {
    return new CloudHead(
        seconds, nanoseconds, frame, height, width, others, false, pointStep, width * pointStep);
  }

  /** Returns a whole message: a CompressedPointCloud2 if there is a {@code format}. */
  byte[] message(byte[] data, boolean dense, @Nullable String format) {
    CdrWriter out = new CdrWriter();
    out.u32(seconds);
    out.u32(nanoseconds);
    out.string(frame);
    out.u32(height);
    out.u32(width);
    out.u32(fields.size());
    for (CloudField field : fields) {
      out.string(field.name().getBytes(UTF_8));
      out.u32(field.offset());
      out.u8(field.datatype());
      out.u32(field.count());
    }
    out.u8(bigEndian ? 1 : 0);
    out.u32(pointStep);
    out.u32(rowStep);
    out.sequence(data);
    out.u8(dense ? 1 : 0);
    if (format != null) {
      out.string(format.getBytes(UTF_8));
    }
    return out.toArray();
  }

  PointLayout layout(CloudField.Elements elements) {
    PointLayout layout = CloudField.layout(fields, pointStep, elements);
    if (layout.fields().isEmpty() && width > 0 && height > 0) {
      throw new CrimpException("the cloud has points but no fields");
    }
    return layout;
  }

  Grid grid() {
    return new Grid(width, height);
  }

  /** Returns the size of the points without row padding, or refuses one that cannot be held. */
  int packedSize() {
    // A double holds every size that passes, and the product cannot wrap.
    return Mcap.holdable((long) ((double) width * height * pointStep), -1, "a cloud");
  }

  /** Returns whether bytes that are in no field may be points, which a low count has cut off. */
  boolean hidesPoints(int dataLength, byte[] unused) {
    int packed = packedSize();
    long gap = packed == 0 ? 0 : stride(dataLength) - width * pointStep;
    // Row padding is zeros, or is no whole number of points.
    long padding = gap > 0 && gap % pointStep != 0 ? gap * height : 0;
    return dataLength - packed > padding && !Arrays.equals(unused, new byte[unused.length]);
  }

  /** Returns how far apart the rows lie in data of this length, or refuses data that is short. */
  int stride(int dataLength) {
    int packed = packedSize();
    if (dataLength < packed) {
      throw new CrimpException(
          width
              + " by "
              + height
              + " points need "
              + packed
              + " bytes, and the message has "
              + dataLength);
    }
    // Publishers often leave row_step wrong where the rows have no padding.
    long row = packed == 0 ? 0 : width * pointStep;
    boolean padded = packed > 0 && dataLength > packed && rowStep > row;
    if (padded && (height - 1) * rowStep + row > dataLength) {
      throw new CrimpException("rows that lie " + rowStep + " bytes apart do not fit the message");
    }
    return (int) (padded ? Math.min(rowStep, dataLength) : row);
  }
}
