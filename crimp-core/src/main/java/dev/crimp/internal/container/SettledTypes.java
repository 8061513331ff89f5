package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;

/** Finds, for each column, the type that holds the values of all its chunks. */
final class SettledTypes {
  private final List<Field> fields;
  private final boolean[] seen;
  private final boolean[] beyondDouble;

  /** A column that never has a value keeps the type that it has here. */
  SettledTypes(List<Field> first) {
    fields = new ArrayList<>(first);
    seen = new boolean[first.size()];
    beyondDouble = new boolean[first.size()];
  }

  /** Takes a chunk that has at least one value. */
  void add(int column, ColumnType declared, boolean fitsDouble) {
    Field field = fields.get(column);
    beyondDouble[column] |= !fitsDouble;
    ColumnType type = declared;
    if (seen[column]) {
      type = Conversions.join(field.type(), declared, !beyondDouble[column]);
    }
    seen[column] = true;
    fields.set(column, new Field(field.name(), type));
  }

  List<Field> fields() {
    return fields;
  }
}
