package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.function.Consumer;

/**
 * What an entry of {@link Mcap#LAYOUT} says of how its bag was arranged. Only a writer of that kind
 * of bag has a use for it. Files store the codes.
 */
public enum Layout {
  ZSTD_MESSAGES(0),
  ROS1_COMPRESSION(1),
  ROS1_BAG_HEADER(2),
  ROS1_FIELD_ORDER(3),
  ROS1_CONNECTION(4),
  ROS1_CHUNK(5),
  ROS1_CHUNK_END(6),
  SQLITE_TABLES(7),
  SQLITE_VERSION(8),
  SQLITE_DEFINITION(9);

  private final int code;

  Layout(int code) {
    this.code = code;
  }

  public Entry entry(Consumer<ByteWriter> body) {
    ByteWriter out = new ByteWriter();
    out.u8(code);
    body.accept(out);
    return new Entry(Mcap.LAYOUT, out.toArray());
  }

  /** Reads the first byte of such an entry's data. */
  public static Layout read(ByteReader data) {
    int code = data.u8();
    for (Layout layout : values()) {
      if (layout.code == code) {
        return layout;
      }
    }
    throw new CrimpException("the bag's stored layout is damaged, or needs a newer Crimp");
  }
}
