package dev.crimp.tables.internal.jsonl;

/**
 * Foretells an object's next key from the objects before it: the next one in a learnt order that
 * has a value, or whose null was last written out. The count of fields stands for either brace.
 */
final class KeyOrder {
  private final int brace;
  private final int[] next;
  private final int[] previous;
  private final boolean[] writesNull;

  KeyOrder(int fields) {
    brace = fields;
    next = new int[fields + 1];
    previous = new int[fields + 1];
    writesNull = new boolean[fields];
    for (int field = 0; field <= fields; field++) {
      link(field, field == brace ? 0 : field + 1);
    }
  }

  /** Takes the object's fields that are not null. */
  int after(int last, boolean[] hasValue) {
    int field = next[last];
    while (field != brace && !hasValue[field] && !writesNull[field]) {
      field = next[field];
    }
    return field;
  }

  /** Takes a key that was not the one foretold. */
  void correct(int last, int foretold, int field, boolean[] hasValue) {
    if (foretold != brace && !hasValue[foretold]) {
      writesNull[foretold] = false;
    }
    if (field != brace) {
      writesNull[field] |= !hasValue[field];
      if (after(last, hasValue) != field) {
        link(previous[field], next[field]);
        link(field, next[last]);
        link(last, field);
      }
    }
  }

  private void link(int first, int second) {
    next[first] = second;
    previous[second] = first;
  }
}
