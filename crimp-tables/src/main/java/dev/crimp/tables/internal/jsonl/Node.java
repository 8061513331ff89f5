package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import java.util.List;

/**
 * How the values at one path are read.
 *
 * @param json whether a text column holds the values' JSON, and not what their strings say
 * @param repeats whether one of a struct's objects has a key twice
 * @param dense whether a struct has as many objects as the file has rows, or more
 */
record Node(ColumnType type, boolean json, boolean repeats, boolean dense, List<Node> children) {
  static Node leaf(ValueType type, boolean json) {
    return new Node(ColumnType.of(type), json, false, false, List.of());
  }
}
