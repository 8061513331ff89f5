package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.NestedConversions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A field of a struct, at any depth, as a column of its own. It is null where a struct around it
 * is, and the lists around it stay.
 *
 * @param column the table's column that holds it
 * @param node its own place in the tree
 */
record FieldPath(Field field, int column, TypeTree tree, int node) {
  /** Bounds the paths of a tree that is both wide and deep; the deepest then have no name. */
  private static final int MOST_BYTES = 1 << 26;

  private static final int BYTES_PER_TYPE = 128;

  /** How a node is reached: its column, the names of the fields, and the lists on the way. */
  private record Way(int column, String name, @Nullable Lists lists) {}

  private record Lists(ColumnType innermost, @Nullable Lists outer) {}

  /**
   * Returns the paths of a table, but for those that a column has as its name. A name that a struct
   * repeats leads to the first of its fields.
   */
  static List<FieldPath> all(List<Field> columns) {
    TypeTree tree = new TypeTree(columns);
    Set<String> taken = columns.stream().map(Field::name).collect(Collectors.toSet());
    @Nullable Way[] ways = new Way[tree.size()];
    List<FieldPath> paths = new ArrayList<>();
    long bytes = 0;
    for (int node = 0; node < ways.length; node++) {
      Way way = node < columns.size() ? new Way(node, columns.get(node).name(), null) : ways[node];
      ColumnType type = tree.type(node);
      if (way != null && type.valueType() == ValueType.LIST) {
        ways[tree.child(node, 0)] = new Way(way.column, way.name, new Lists(type, way.lists));
      } else if (way != null && type.valueType() == ValueType.STRUCT) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < type.names().size() && bytes < MOST_BYTES; i++) {
          if (!seen.add(type.names().get(i))) {
            continue;
          }
          String name = way.name + "." + type.names().get(i);
          ways[tree.child(node, i)] = new Way(way.column, name, way.lists);
          ColumnType shown = type.children().get(i);
          for (Lists around = way.lists; around != null; around = around.outer) {
            shown = NestedConversions.withChildren(around.innermost, List.of(shown));
            bytes += BYTES_PER_TYPE;
          }
          bytes += name.length();
          if (!taken.contains(name)) {
            paths.add(new FieldPath(new Field(name, shown), way.column, tree, tree.child(node, i)));
          }
        }
      }
    }
    return paths;
  }

  /** Returns the type of its column with no other field. */
  ColumnType narrow() {
    ColumnType narrow = tree.type(node);
    for (int at = node; at != column; at = tree.parent(at)) {
      ColumnType around = tree.type(tree.parent(at));
      String name = around.names().get(at - tree.child(tree.parent(at), 0));
      narrow =
          around.valueType() == ValueType.STRUCT
              ? ColumnType.struct(List.of(name), List.of(narrow))
              : NestedConversions.withChildren(around, List.of(narrow));
    }
    return narrow;
  }

  /** Takes the field out of its column, which is of the {@link #narrow} type. */
  Column extract(Column holder) {
    return extract(holder, field.type());
  }

  private static Column extract(Column column, ColumnType wanted) {
    if (column.declared().equals(wanted)) {
      return column;
    } else if (column.type().valueType() == ValueType.LIST) {
      Column elements = extract(column.children().get(0), wanted.children().get(0));
      return column.withChildren(wanted, List.of(elements));
    } else if (column.type().valueType() != ValueType.STRUCT) {
      return Conversions.convert(column, wanted);
    }
    return spread(extract(column.children().get(0), wanted), column);
  }

  /** Returns a field with a null for each of its structs that is null. */
  private static Column spread(Column dense, Column structs) {
    if (dense.rows() == structs.rows()) {
      return dense;
    }
    Column field = Conversions.convert(dense, dense.declared());
    long[] words = new long[structs.rows()];
    boolean[] nulls = new boolean[words.length];
    for (int row = 0, next = 0; row < words.length; row++) {
      nulls[row] = structs.isNull(row) || field.isNull(next);
      words[row] = structs.isNull(row) ? 0 : field.values()[next++];
    }
    return new Column(
        field.type(),
        field.declared(),
        words.length,
        words,
        nulls,
        field.texts(),
        null,
        field.children());
  }
}
