package dev.crimp.internal.relation;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Codes the columns of a table that other columns explain; the mirror of {@link RelationDecoder}.
 */
public final class RelationEncoder {
  /** With fewer, a relation's parameters cost more than it saves. */
  private static final int MIN_ROWS = 200;

  /** Below this share of its estimated size alone, a column is not coded alone to compare. */
  private static final double CLEARLY_SMALLER = 0.7;

  private static final double DOUBTFUL_BITS = 1;

  /** A related column is slower to read, so it must stay below this share of its size alone. */
  private static final double WORTH = 0.97;

  private static final int LEAST_SAVING = 16;

  private RelationEncoder() {}

  /** Returns the coded values of each column, or null where they are still to be coded alone. */
  public static @Nullable Coded[] encode(Batch batch, Mode mode) {
    List<Column> columns = batch.columns();
    @Nullable Coded[] coded = new Coded[columns.size()];
    if (mode == Mode.SMALL && columns.size() > 1 && batch.rows() >= MIN_ROWS) {
      for (Finding finding : new RelationSearch(batch).run()) {
        coded[finding.target()] = encode(finding, columns);
      }
    }
    return coded;
  }

  private static Coded encode(Finding finding, List<Column> columns) {
    Column column = columns.get(finding.target());
    Present present = Present.of(column.rows(), column.nulls());
    long[] words = present.gather(column.values());
    ByteWriter related = new ByteWriter();
    finding.relation().write(words, present, columns::get, related);
    // The estimate overlooks periods and long runs, which is where few bits a value come from.
    double sureBits = (finding.bitsAlone() - DOUBTFUL_BITS) * CLEARLY_SMALLER;
    if (related.size() * 8.0 > sureBits * present.count()) {
      ByteWriter alone = new ByteWriter();
      Sequence.write(
          words, present.count(), Domain.of(column.type().valueType()), Mode.SMALL, alone);
      if (related.size() + LEAST_SAVING >= alone.size() * WORTH) {
        return new Coded(Codec.CHAIN, alone);
      }
    }
    return new Coded(Codec.RELATION, related);
  }
}
