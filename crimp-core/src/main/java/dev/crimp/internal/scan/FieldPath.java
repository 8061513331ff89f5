package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A field of a struct, at any depth, as a column of its own. It is null where a struct around it
 * is, and the lists around it stay.
 *
 * @param column the table's column that holds it
 * @param narrow that column's type with no other field
 */
record FieldPath(Field field, int column, ColumnType narrow) {
  /** Bounds the work for a tree that is both wide and deep; the deepest paths then have no name. */
  private static final int MOST_STEPS = 1 << 22;

  /** Returns the paths of a table, but for those that a column has as its name. */
  static List<FieldPath> all(List<Field> columns) {
    TypeTree tree = new TypeTree(columns);
    Set<String> taken = columns.stream().map(Field::name).collect(Collectors.toSet());
    List<FieldPath> paths = new ArrayList<>();
    int steps = 0;
    for (int node = columns.size(); node < tree.size() && steps < MOST_STEPS; node++) {
      if (tree.type(tree.parent(node)).valueType() != ValueType.STRUCT) {
        continue;
      }
      String name = "";
      ColumnType shown = tree.type(node);
      ColumnType narrow = shown;
      int at = node;
      for (;
          at >= columns.size() && tree.type(tree.parent(at)).valueType() != ValueType.MAP;
          steps++) {
        int above = tree.parent(at);
        ColumnType around = tree.type(above);
        if (around.valueType() == ValueType.STRUCT) {
          String step = around.names().get(at - tree.child(above, 0));
          name = "." + step + name;
          narrow = ColumnType.struct(List.of(step), List.of(narrow));
        } else {
          shown = listLike(around, shown);
          narrow = listLike(around, narrow);
        }
        at = above;
      }
      if (at < columns.size() && !taken.contains(columns.get(at).name() + name)) {
        paths.add(new FieldPath(new Field(columns.get(at).name() + name, shown), at, narrow));
      }
    }
    return paths;
  }

  private static ColumnType listLike(ColumnType list, ColumnType element) {
    return list.size().isPresent()
        ? ColumnType.list(element, list.size().getAsInt())
        : ColumnType.list(element);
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
