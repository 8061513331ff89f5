package dev.crimp.internal.pack;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.container.SchemaFormat;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;

/**
 * An entry with what its content is.
 *
 * @param content whether its types are settled, then its schema; empty if it has no content
 * @param pieces the count of its batches
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Head(Label label, byte[] content, long rows, int pieces) {
  static byte[] content(TableSource source) {
    ByteWriter out = new ByteWriter();
    out.u8(source.typesSettled() ? 1 : 0);
    out.bytes(SchemaFormat.bytes(source.schema()));
    return out.toArray();
  }

  public Schema schema() {
    ByteReader in = new ByteReader(content);
    try {
      in.u8();
      return SchemaFormat.read(in);
    } catch (CrimpException e) {
      throw new CrimpException("the schema of " + label.name() + " is damaged: " + e.reason());
    }
  }

  boolean typesSettled() {
    return content.length > 0 && content[0] == 1;
  }
}
