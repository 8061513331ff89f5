package dev.crimp.tables.internal.jsonl;

import dev.crimp.CrimpException;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;

/**
 * Which columns stand for the lines' values.
 *
 * @param objects whether any line is an object
 * @param asMap whether those are the first column, and not a column for each key
 * @param others whether the last column holds the lines that are no objects
 */
record Layout(boolean objects, boolean asMap, boolean others) {
  Origin origin() {
    return new Origin(
        Kinds.JSONL, new byte[] {(byte) ((objects ? 1 : 0) | (asMap ? 2 : 0) | (others ? 4 : 0))});
  }

  static Layout of(Schema schema) {
    byte[] stored = schema.origin().layout();
    int bits = stored.length == 1 ? stored[0] : 0;
    Layout layout = new Layout((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
    int keys = schema.fields().size() - (layout.others ? 1 : 0);
    boolean suits =
        layout.asMap ? layout.objects && keys == 1 : layout.objects ? keys > 0 : keys == 0;
    if (bits < 1 || bits > 7 || !suits) {
      throw new CrimpException(
          "the stored layout of the JSON Lines file does not suit its columns");
    }
    return layout;
  }
}
