package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The part of {@link Conversions} for lists, structs and maps. */
public final class NestedConversions {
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
    if (a.valueType() == ValueType.STRUCT) {
      return ColumnType.struct(names, types);
    }
    return a.size().equals(b.size()) ? withChildren(a, types) : ColumnType.list(types.get(0));
  }

  /** Returns the same sort of list, struct or map around other types. */
  public static ColumnType withChildren(ColumnType type, List<ColumnType> children) {
    return switch (type.valueType()) {
      case STRUCT -> ColumnType.struct(type.names(), children);
      case MAP -> ColumnType.map(children.get(0), children.get(1));
      default ->
          type.size().isPresent()
              ? ColumnType.list(children.get(0), type.size().getAsInt())
              : ColumnType.list(children.get(0));
    };
  }

  /** Returns whether a column has only maps without entries, which is how JSON's {} is read. */
  public static boolean hasOnlyEmptyMaps(Column column) {
    return column.type().valueType() == ValueType.MAP && column.children().get(0).rows() == 0;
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

  /** Converts a column of which either type is nested, and its children by the given means. */
  public static Column convert(
      Column column, ColumnType target, BiFunction<Column, ColumnType, Column> inner) {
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
                : inner.apply(column.children().get(place), child));
      }
      return column.withChildren(target, children);
    } else if (target.valueType() == ValueType.TEXT) {
      return JsonCells.toText(column);
    } else if (Conversions.isAllNull(column)) {
      return Column.ofNulls(target, column.rows());
    } else if (target.valueType() == ValueType.STRUCT && hasOnlyEmptyMaps(column)) {
      long[] counts = new long[column.rows()];
      Arrays.setAll(counts, row -> column.isNull(row) ? 0 : 1);
      int structs = (int) Arrays.stream(counts).sum();
      List<Column> fields = new ArrayList<>();
      target.children().forEach(field -> fields.add(Column.ofNulls(field, structs)));
      return Column.nested(target, counts.length, counts, column.nulls(), fields);
    }
    throw new CrimpException("a chunk of " + type + " cannot be read as " + target);
  }
}
