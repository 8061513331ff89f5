package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import java.util.ArrayList;
import java.util.List;

/**
 * A nested type less some fields of its structs, at any depth. The others keep their order, unless
 * their names tell them apart.
 */
public final class Narrowing {
  private Narrowing() {}

  /**
   * Returns the place in {@code whole} of each child of {@code narrow}.
   *
   * @throws IllegalArgumentException if it has none
   */
  public static int[] places(ColumnType whole, ColumnType narrow) {
    List<String> names = whole.names();
    int[] places = new int[narrow.names().size()];
    int next = 0;
    for (int i = 0; i < places.length; i++) {
      String name = narrow.names().get(i);
      int ahead = names.subList(next, names.size()).indexOf(name);
      places[i] = ahead < 0 ? names.indexOf(name) : next + ahead;
      if (places[i] < 0) {
        throw new IllegalArgumentException(whole + " has no field '" + name + "'");
      }
      next = places[i] + 1;
    }
    return places;
  }

  /** Throws {@link IllegalArgumentException} unless {@code narrow} is a narrowing. */
  public static void check(ColumnType whole, ColumnType narrow) {
    boolean alike = whole.valueType() == narrow.valueType() && whole.size().equals(narrow.size());
    if (whole.valueType().isNested() ? !alike : !whole.equals(narrow)) {
      throw new IllegalArgumentException(whole + " cannot be read as " + narrow);
    }
    int[] places = places(whole, narrow);
    for (int i = 0; i < places.length; i++) {
      check(whole.children().get(places[i]), narrow.children().get(i));
    }
  }

  public static Column apply(Column column, ColumnType narrow) {
    if (!column.isNested() || column.type().equals(narrow)) {
      return column;
    }
    int[] places = places(column.type(), narrow);
    List<Column> children = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      children.add(apply(column.children().get(places[i]), narrow.children().get(i)));
    }
    return column.withChildren(narrow, children);
  }
}
