package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds where the known fields of a record end. The format lets a writer add bytes after them,
 * which readers pass over.
 */
final class Extensions {
  private Extensions() {}

  /** Returns a schema or channel record without its extension. */
  static byte[] strip(int opcode, byte[] definition) {
    ByteReader in = new ByteReader(definition);
    in.take(opcode == Mcap.SCHEMA ? Short.BYTES : 2 * Short.BYTES);
    for (int field = 0; field < 3; field++) {
      Mcap.sized(in);
    }
    return in.remaining() == 0 ? definition : Arrays.copyOf(definition, in.position());
  }

  static boolean isExtended(Entry definition) {
    return strip(definition.opcode(), definition.data()).length < definition.data().length;
  }

  /** Reads over the known fields of an index, or over all of one that is too short for them. */
  static void skipIndex(int opcode, Meter content) throws IOException {
    // Runs of fields of a fixed size. Between two runs stands a field that states its length.
    int[] runs =
        switch (opcode) {
          case Mcap.MESSAGE_INDEX -> new int[] {2, 0};
          case Mcap.CHUNK_INDEX -> new int[] {32, 8, 16};
          case Mcap.ATTACHMENT_INDEX -> new int[] {40, 0, 0};
          case Mcap.STATISTICS -> new int[] {42, 0};
          case Mcap.METADATA_INDEX -> new int[] {16, 0};
          case Mcap.SUMMARY_OFFSET -> new int[] {17};
          default -> throw new IllegalArgumentException("opcode " + opcode + " is no index");
        };
    skip(runs[0], content);
    for (int run = 1; run < runs.length && content.remaining() >= Integer.BYTES; run++) {
      skip(Integer.toUnsignedLong(content.take(Integer.BYTES).i32()) + runs[run], content);
    }
  }

  private static void skip(long length, Meter content) throws IOException {
    content.part(Math.min(length, content.remaining())).drain();
  }
}
