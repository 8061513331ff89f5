package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The children of a caller's column of lists, structs or maps, and where each row starts. */
final class Children {
  private final ColumnType type;
  private final List<Column> columns;
  private int[] offsets;

  private Children(ColumnType type, List<Column> columns, int[] offsets) {
    this.type = type;
    this.columns = columns;
    this.offsets = offsets;
  }

  /** Returns children that are to be filled by {@link #set}. */
  static Children empty(ColumnType type) {
    List<Column> columns = new ArrayList<>();
    for (ColumnType child : type.children()) {
      columns.add(new ArrayColumn(child));
    }
    return new Children(type, columns, new int[1]);
  }

  static Children of(ColumnType type, int[] counts, boolean[] nulls, List<? extends Column> given) {
    List<Column> columns = List.copyOf(given);
    if (!type.valueType().isNested()
        || !type.children().equals(columns.stream().map(Column::type).toList())) {
      throw new IllegalArgumentException(type + " does not have children of these types");
    }
    int[] offsets = new int[counts.length + 1];
    for (int row = 0; row < counts.length; row++) {
      int expected = nulls[row] ? 0 : fixedCount(type);
      offsets[row + 1] = offsets[row] + counts[row];
      if (counts[row] < 0 || offsets[row + 1] < 0 || (expected >= 0 && counts[row] != expected)) {
        throw new IllegalArgumentException(
            "row " + row + " of " + type + " cannot have the count " + counts[row]);
      }
    }
    for (Column child : columns) {
      if (child.rows() != offsets[counts.length]) {
        throw new IllegalArgumentException(
            "the counts add up to " + offsets[counts.length] + ", and a child has " + child.rows());
      }
    }
    return new Children(type, columns, offsets);
  }

  private static int fixedCount(ColumnType type) {
    return type.valueType() == ValueType.STRUCT ? 1 : type.size().orElse(-1);
  }

  Column get(int index) {
    return columns.get(index);
  }

  int offset(int row) {
    return offsets[row];
  }

  /** Sets a row after all those before it. */
  void set(int row, @Nullable Object value) {
    if (row + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    int at = offsets[row];
    if (value == null) {
      offsets[row + 1] = at;
    } else if (type.valueType() == ValueType.STRUCT) {
      List<?> fields = fields(value);
      for (int i = 0; i < columns.size(); i++) {
        child(i).set(at, fields.get(i));
      }
      offsets[row + 1] = at + 1;
    } else if (type.valueType() == ValueType.LIST) {
      Collection<?> elements = elements(value, fixedCount(type));
      for (Object element : elements) {
        child(0).set(at++, element);
      }
      offsets[row + 1] = at;
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        child(0).set(at, entry.getKey());
        child(1).set(at++, entry.getValue());
      }
      offsets[row + 1] = at;
    } else {
      throw Cells.misfit(type, value);
    }
  }

  private ArrayColumn child(int index) {
    return (ArrayColumn) columns.get(index);
  }

  private List<?> fields(Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      return new ArrayList<>(elements(value, columns.size()));
    }
    List<@Nullable Object> fields = new ArrayList<>();
    int found = 0;
    for (String name : type.names()) {
      fields.add(map.get(name));
      found += map.containsKey(name) ? 1 : 0;
    }
    if (found < map.size()) {
      throw Cells.misfit(type, value);
    }
    return fields;
  }

  /** Takes the count that there must be, or -1. */
  private Collection<?> elements(Object value, int count) {
    Collection<?> elements = value instanceof Collection<?> given ? given : null;
    if (value.getClass().isArray()) {
      boolean bits = type.children().size() == 1 && type.children().get(0).valueType().isUnsigned();
      List<@Nullable Object> boxed = new ArrayList<>();
      Column column =
          bits && !(value instanceof Object[]) ? Column.of(type.children().get(0), value) : null;
      for (int i = 0; i < Array.getLength(value); i++) {
        boxed.add(column == null ? Array.get(value, i) : column.get(i));
      }
      elements = boxed;
    }
    if (elements == null || (count >= 0 && elements.size() != count)) {
      throw Cells.misfit(type, value);
    }
    return elements;
  }

  void endAt(int rows) {
    for (int i = 0; i < columns.size(); i++) {
      child(i).endAt(offsets[rows]);
    }
  }

  /** Returns the value of a row that is not null, of any nested column. */
  static Object box(Column column, int row) {
    ColumnType type = column.type();
    List<@Nullable Object> list = new ArrayList<>();
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int at = column.start(row); at < column.end(row); at++) {
      switch (type.valueType()) {
        case LIST -> list.add(column.child(0).get(at));
        case MAP -> map.put(column.child(0).get(at), column.child(1).get(at));
        default -> {
          for (int i = 0; i < type.names().size(); i++) {
            map.put(type.names().get(i), column.child(i).get(at));
          }
        }
      }
    }
    return type.valueType() == ValueType.LIST ? list : map;
  }
}
