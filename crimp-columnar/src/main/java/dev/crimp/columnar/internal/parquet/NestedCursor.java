package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Puts a nested column of one row group together from its leaves. */
final class NestedCursor implements ColumnarFile.Cursor {
  private final SchemaColumn column;
  private final List<LevelReader> leaves = new ArrayList<>();

  NestedCursor(SchemaColumn column, long rows, Function<SchemaColumn, ChunkReader> chunks) {
    this.column = column;
    open(column, new ArrayList<>(), rows, chunks);
  }

  private void open(
      SchemaColumn node,
      List<Place> counted,
      long rows,
      Function<SchemaColumn, ChunkReader> chunks) {
    counted.add(node.node().place());
    if (node.children().isEmpty()) {
      leaves.add(new LevelReader(node.leaf(), counted, chunks.apply(node), rows));
      counted.clear();
    }
    for (SchemaColumn child : node.children()) {
      open(child, counted, rows, chunks);
    }
  }

  @Override
  public long cells(int rows, long most) {
    long cells = 0;
    for (int i = 0; i < leaves.size() && cells <= most; i++) {
      cells += leaves.get(i).cells(rows, most - cells);
    }
    return cells;
  }

  @Override
  public void take(int rows, List<Supplier<Column>> pieces) {
    List<LevelReader.Piece> taken = leaves.stream().map(leaf -> leaf.take(rows)).toList();
    pieces.add(() -> assemble(column, taken));
  }

  private Column assemble(SchemaColumn part, List<LevelReader.Piece> taken) {
    SchemaNode node = part.node();
    LevelReader.Piece first = taken.get(node.chunk() - column.node().chunk());
    if (part.children().isEmpty()) {
      return first.levels().toLeaf(node.place(), Columns.decode(part.type(), first.values()));
    }
    List<Column> children = new ArrayList<>();
    for (SchemaColumn child : part.children()) {
      children.add(assemble(child, taken));
    }
    return Faults.inColumn(
        column.node().name(), () -> first.levels().toNested(node, part.type(), children));
  }
}
