package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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

  /** A plan fits while its columns take this many times the bits that they did, and a few more. */
  private static final double GROWTH = 1.05;

  private static final double SLACK_BITS = 0.05;

  private RelationEncoder() {}

  /**
   * Returns the coded values of each column, or null where they are still to be coded alone. It
   * follows an earlier chunk's plan if that fits, and else passes on the one that it finds.
   */
  public static @Nullable Coded[] encode(
      Batch batch, Mode mode, RelationPlan earlier, Consumer<RelationPlan> found) {
    List<Column> columns = batch.columns();
    if (mode != Mode.SMALL || columns.size() <= 1 || batch.rows() < MIN_ROWS) {
      return new Coded[columns.size()];
    }
    List<ColumnType> types = columns.stream().map(Column::type).toList();
    @Nullable Coded[] coded = new Coded[columns.size()];
    if (types.equals(earlier.types) && follow(earlier, columns, coded)) {
      return coded;
    }
    Arrays.fill(coded, null);
    List<RelationPlan.Entry> entries = new ArrayList<>();
    for (Finding finding : new RelationSearch(batch).run()) {
      Column column = columns.get(finding.target());
      Present present = Present.of(column.rows(), column.nulls());
      Coded values = encode(finding, present, columns);
      coded[finding.target()] = values;
      if (values.codec() == Codec.RELATION) {
        double each = (double) values.bytes().size() / present.count();
        entries.add(new RelationPlan.Entry(finding.target(), finding.relation(), each));
      }
    }
    found.accept(new RelationPlan(types, entries));
    return coded;
  }

  /** Codes the columns that a plan has relations for, and returns whether it still fits. */
  private static boolean follow(RelationPlan plan, List<Column> columns, @Nullable Coded[] coded) {
    double allowed = 0;
    long taken = 0;
    for (RelationPlan.Entry entry : plan.entries) {
      Column column = columns.get(entry.target());
      Present present = Present.of(column.rows(), column.nulls());
      if (present.count() < MIN_ROWS) {
        return false;
      }
      long[] words = present.gather(column.values());
      Relation relation = entry.relation().refitted(column.type(), words, present.count());
      if (relation == null) {
        return false;
      }
      ByteWriter related = new ByteWriter();
      relation.write(words, present, columns::get, related);
      coded[entry.target()] = new Coded(Codec.RELATION, related);
      allowed += (entry.bytesPerValue() * GROWTH + SLACK_BITS / Byte.SIZE) * present.count();
      taken += related.size();
    }
    return taken <= allowed;
  }

  private static Coded encode(Finding finding, Present present, List<Column> columns) {
    Column column = columns.get(finding.target());
    long[] words = present.gather(column.values());
    ByteWriter related = new ByteWriter();
    finding.relation().write(words, present, columns::get, related);
    // The estimate overlooks periods and long runs, which is where few bits a value come from.
    double sureBits = (finding.bitsAlone() - DOUBTFUL_BITS) * CLEARLY_SMALLER;
    // It also overlooks doubles that were floats, which is where these two relations apply.
    boolean doubtful =
        finding.relation() instanceof UnitLength || finding.relation() instanceof ScaledSingle;
    if (doubtful || related.size() * 8.0 > sureBits * present.count()) {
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
