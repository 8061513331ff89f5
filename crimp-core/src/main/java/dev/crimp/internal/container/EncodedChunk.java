package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.template.TemplateEncoder;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a chunk, laid end to end, whose checksums do not yet know their place. */
final class EncodedChunk {
  /** The type in which the words of a nested node are stored. */
  static final ColumnType COUNT = ColumnType.of(ValueType.I32);

  private final int rows;
  private final Counts counts;
  private final int[] partSizes;
  private final List<Statistics> statistics = new ArrayList<>();
  private final List<ColumnType> declared = new ArrayList<>();
  private final boolean[] fitsDouble;
  private final byte[] parts;

  EncodedChunk(Schema schema, TypeTree tree, Batch batch, Mode mode, PlanRelay.Leg leg) {
    int columns = batch.columns().size();
    List<Column> nodes = TypeTree.nodes(batch.columns());
    if (columns != schema.fields().size() || nodes.size() != tree.size()) {
      throw new IllegalArgumentException("the batch does not have the schema's columns");
    }
    ChunkHead.checkRows(batch);
    rows = batch.rows();
    counts = Counts.of(tree, nodes);
    partSizes = new int[nodes.size() + 1];
    fitsDouble = new boolean[columns];

    @Nullable Column[] stored = new Column[nodes.size()];
    @Nullable Coded[] coded = new Coded[nodes.size()];
    for (List<Integer> peers :
        counts
            .peers(node -> counts.twins()[node] == 0 && !Counts.isEven(nodes.get(node)))
            .values()) {
      List<Column> flat = peers.stream().map(node -> flat(nodes.get(node))).toList();
      Batch table = tree.isFlat() ? batch : new Batch(flat.get(0).rows(), flat);
      PlanRelay.Leg own = peers.get(0) < columns ? leg : PlanRelay.Leg.alone();
      @Nullable Coded[] values =
          new TableEncoder(schema, tree, nodes, peers, table, mode).encode(own);
      for (int i = 0; i < values.length; i++) {
        stored[peers.get(i)] = flat.get(i);
        coded[peers.get(i)] = values[i];
      }
    }

    @Nullable ByteWriter[] templates =
        mode == Mode.SMALL && schema.kind() == DataKind.TABLE
            ? TemplateEncoder.encode(tree, nodes)
            : new ByteWriter[nodes.size()];
    // Only now, so that its room and what the codecs worked on are not held at once.
    ByteWriter out = BatchMemory.writer(3 * (int) counts.cells() + 256);
    for (int node = 0; node < nodes.size(); node++) {
      int start = out.size();
      Column column = stored[node];
      Statistics found =
          column == null
              ? null
              : ColumnEncoder.write(column, coded[node], templates[node], mode, out);
      endPart(node, start, out);
      if (node < columns) {
        describe(schema, node, nodes.get(node), found);
      }
    }
    if (batch.sideData().length > 0) {
      int start = out.size();
      Blob.write(batch.sideData(), batch.sideData().length, mode, out);
      endPart(nodes.size(), start, out);
    }
    parts = out.toArray();
  }

  private static Column flat(Column node) {
    return node.isNested() ? Column.of(COUNT, node.rows(), node.values(), node.nulls()) : node;
  }

  private void endPart(int part, int start, ByteWriter out) {
    if (out.size() > start) {
      Checksum.append(out, start);
    }
    partSizes[part] = out.size() - start;
  }

  private void describe(Schema schema, int index, Column column, @Nullable Statistics found) {
    if (found == null || column.isNested()) {
      int nulls = 0;
      for (int row = 0; row < rows; row++) {
        nulls += column.isNull(row) ? 1 : 0;
      }
      statistics.add(new Statistics(nulls, false, null));
      declared.add(schema.fields().get(index).type());
      return;
    }
    statistics.add(found);
    declared.add(column.declared());
    // Only columns read from text change their type from chunk to chunk. Rounding can take their
    // spelling.
    boolean fromText =
        column.spelling() != null
            || (schema.kind() == DataKind.TABLE && Resolutions.recorded(schema, index) > 0);
    fitsDouble[index] = fromText && Conversions.fitsDouble(column);
  }

  /** Gives the parts their place, which must happen once, and returns the head. */
  ChunkHead place(int stream, int index, long firstRow) {
    ChunkHead head = new ChunkHead(stream, index, firstRow, rows, partSizes, counts, Members.NONE);
    for (int part = 0, end = 0; part < partSizes.length; part++) {
      end += partSizes[part];
      if (partSizes[part] > 0) {
        Checksum.move(parts, end, head.place(part));
      }
    }
    return head;
  }

  void settle(SettledTypes types) {
    for (int i = 0; i < declared.size(); i++) {
      if (statistics.get(i).nulls() < rows) {
        types.add(i, declared.get(i), fitsDouble[i]);
      }
    }
  }

  List<Statistics> statistics() {
    return statistics;
  }

  byte[] parts() {
    return parts;
  }
}
