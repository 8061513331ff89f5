package dev.crimp.internal.column;

import dev.crimp.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * The values of a column's chunk as a codec wrote them; no bytes if an earlier column holds them.
 *
 * @param bounded whether the column's least and greatest value are worth their bytes in the footer
 */
public record Coded(Codec codec, ByteWriter bytes, boolean bounded) {
  public Coded(Codec codec, ByteWriter bytes) {
    this(codec, bytes, true);
  }

  /** Labels the payloads that one codec gave for the columns of a chunk. */
  public static @Nullable Coded[] each(Codec codec, @Nullable ByteWriter[] payloads) {
    @Nullable Coded[] coded = new Coded[payloads.length];
    for (int i = 0; i < coded.length; i++) {
      ByteWriter payload = payloads[i];
      coded[i] = payload == null ? null : new Coded(codec, payload);
    }
    return coded;
  }
}
