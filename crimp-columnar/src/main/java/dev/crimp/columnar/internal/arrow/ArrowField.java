package dev.crimp.columnar.internal.arrow;

import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of an Arrow schema, as a node of a table: a dictionary or runs have the type of their
 * values.
 *
 * @param type null if no column holds it; {@code typeName} then says what it is, or what lies in it
 * @param dictionary the number of its dictionary, if its shape has categories
 * @param span what it takes of a record batch, which is needed to step over it
 * @param valueSpan what it takes of a dictionary batch
 * @param children one for each child of the column's type, so a union has its tag, an interval its
 *     parts, and a map no entries
 */
public record ArrowField(
    String name,
    @Nullable ArrowType type,
    String typeName,
    Shape shape,
    long dictionary,
    Span span,
    Span valueSpan,
    List<ArrowField> children) {

  /** Counts of nodes, of fixed buffers, and of arrays of views, which have further buffers. */
  public record Span(int nodes, int buffers, int views) {
    Span plus(Span other) {
      return new Span(nodes + other.nodes, buffers + other.buffers, views + other.views);
    }
  }

  ArrowType heldType() {
    if (type == null) {
      throw Faults.unheld(name, typeName);
    }
    return type;
  }
}
