package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes of a table's types, numbered level by level. The columns come first, so a flat table's
 * nodes are its columns, and the children of a node lie side by side. Immutable.
 */
public final class TypeTree {
  public static final int NO_PARENT = -1;

  private final List<Field> columns;
  private final List<Field> nodes;
  private final List<Integer> parents = new ArrayList<>();
  private final List<Integer> firstChildren = new ArrayList<>();
  private boolean flat = true;

  public TypeTree(List<Field> columns) {
    this.columns = columns;
    nodes = new ArrayList<>(columns);
    for (int node = 0; node < nodes.size(); node++) {
      ColumnType type = nodes.get(node).type();
      flat &= !type.valueType().isNested();
      firstChildren.add(nodes.size());
      for (int child = 0; child < type.children().size(); child++) {
        nodes.add(new Field(type.names().get(child), type.children().get(child)));
        parents.add(node);
      }
    }
  }

  public List<Field> columns() {
    return columns;
  }

  public int size() {
    return nodes.size();
  }

  public boolean isFlat() {
    return flat;
  }

  public ColumnType type(int node) {
    return nodes.get(node).type();
  }

  public boolean isNested(int node) {
    return type(node).valueType().isNested();
  }

  public int parent(int node) {
    return node < columns.size() ? NO_PARENT : parents.get(node - columns.size());
  }

  public int child(int node, int index) {
    return firstChildren.get(node) + index;
  }

  /** Returns a node and all that lie below it. */
  public List<Integer> subtree(int node) {
    List<Integer> found = new ArrayList<>(List.of(node));
    for (int i = 0; i < found.size(); i++) {
      for (int child = 0; child < type(found.get(i)).children().size(); child++) {
        found.add(child(found.get(i), child));
      }
    }
    return found;
  }

  /** Returns the names from a node's column down to itself, joined by dots. */
  public String path(int node) {
    StringBuilder path = new StringBuilder(nodes.get(node).name());
    for (int above = parent(node); above != NO_PARENT; above = parent(above)) {
      path.insert(0, '.').insert(0, nodes.get(above).name());
    }
    return path.toString();
  }

  /** Returns the values of each node, given those of the columns. */
  public static List<Column> nodes(List<Column> columns) {
    List<Column> nodes = new ArrayList<>(columns);
    for (int node = 0; node < nodes.size(); node++) {
      nodes.addAll(nodes.get(node).children());
    }
    return nodes;
  }
}
