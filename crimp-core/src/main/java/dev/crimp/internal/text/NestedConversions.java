package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The part of {@link Conversions} for lists, structs and maps. */
final class NestedConversions {
  private NestedConversions() {}

  /** Structs join to one with the fields of both. Unlike types join to text, which is JSON. */
  static ColumnType join(ColumnType a, ColumnType b, boolean allFitDouble) {
    if (a.valueType() != b.valueType()) {
      return Conversions.TEXT;
    }
    List<String> names = new ArrayList<>(a.names());
    List<ColumnType> types = new ArrayList<>(a.children());
    int[] places = places(b, a);
    for (int i = 0; i < places.length; i++) {
      ColumnType type = b.children().get(i);
      if (places[i] < 0) {
        names.add(b.names().get(i));
        types.add(type);
      } else {
        types.set(places[i], Conversions.join(types.get(places[i]), type, allFitDouble));
      }
    }
    return switch (a.valueType()) {
      case STRUCT -> ColumnType.struct(names, types);
      case MAP -> ColumnType.map(types.get(0), types.get(1));
      default ->
          a.size().isPresent() && a.size().equals(b.size())
              ? ColumnType.list(types.get(0), a.size().getAsInt())
              : ColumnType.list(types.get(0));
    };
  }

  /** Returns where {@code other} has each child of a type, or -1. Repeated names pair in order. */
  private static int[] places(ColumnType type, ColumnType other) {
    Map<String, Deque<Integer>> free = new HashMap<>();
    for (int i = 0; i < other.names().size(); i++) {
      free.computeIfAbsent(other.names().get(i), name -> new ArrayDeque<>()).add(i);
    }
    int[] places = new int[type.names().size()];
    for (int i = 0; i < places.length; i++) {
      Deque<Integer> left = free.get(type.names().get(i));
      places[i] = left == null || left.isEmpty() ? -1 : left.remove();
    }
    return places;
  }

  static Column convert(Column column, ColumnType target) {
    ColumnType type = column.type();
    if (type.valueType() == target.valueType()
        && (target.size().isEmpty() || target.size().equals(type.size()))) {
      int[] places = places(target, type);
      List<Column> children = new ArrayList<>();
      for (ColumnType child : target.children()) {
        int place = places[children.size()];
        children.add(
            place < 0
                ? Column.ofNulls(child, column.childRows(0, column.rows()))
                : Conversions.convert(column.children().get(place), child));
      }
      return column.withChildren(target, children);
    } else if (target.valueType() == ValueType.TEXT) {
      return JsonCells.toText(column);
    } else if (Conversions.isAllNull(column)) {
      return Column.ofNulls(target, column.rows());
    }
    throw new CrimpException("a chunk of " + type + " cannot be read as " + target);
  }
}
