package dev.crimp.tables.internal.jsonl;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The paths whose text is each value's JSON, so that a part of the file is written with the values
 * that it had, and not with strings of them. A path is as a selection names it: a column, and the
 * fields of structs.
 */
final class JsonPaths {
  private static final Fact<Boolean> JSON = Fact.single("json.", stored -> Boolean.TRUE, is -> "");

  /** Keeps the header small, since each path repeats the names above it. */
  private static final int LONGEST_PATH = 512;

  private JsonPaths() {}

  /** Returns the facts about these columns. */
  static Facts of(List<String> names, List<Node> columns) {
    Map<String, Boolean> texts = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      collect(names.get(i), columns.get(i), texts);
    }
    Map<String, String> stored = new HashMap<>();
    texts.forEach(
        (path, json) -> {
          if (json) {
            stored.putAll(Facts.NONE.with(JSON.of(path), true).stored());
          }
        });
    return new Facts(stored);
  }

  private static void collect(String path, Node node, Map<String, Boolean> texts) {
    List<Node> children = node.children();
    if (path.length() > LONGEST_PATH) {
      return;
    } else if (Structure.isStruct(node)) {
      for (int i = 0; i < children.size(); i++) {
        collect(path + "." + node.type().names().get(i), children.get(i), texts);
      }
    } else if (!children.isEmpty()) {
      collect(path, children.get(children.size() - 1), texts);
    } else if (node.type().valueType() == ValueType.TEXT) {
      // A key with a dot can give strings the same path.
      texts.merge(path, node.json(), Boolean::logicalAnd);
    }
  }

  /** Returns whether the text at a path is said to be JSON, and all its rows are. */
  static boolean holdsJson(Facts facts, String path, Column text) {
    return facts.get(JSON.of(path), false)
        && IntStream.range(0, text.rows())
            .filter(row -> !text.isNull(row))
            .map(row -> (int) text.values()[row])
            .distinct()
            .allMatch(entry -> isValue(text.texts(), entry));
  }

  private static boolean isValue(Texts texts, int entry) {
    int length = texts.length(entry);
    byte[] padded = new byte[length + Syntax.PADDING];
    System.arraycopy(texts.bytes(), texts.start(entry), padded, 0, length);
    Syntax.close(padded, length);
    return length > 0 && Syntax.valueEnd(padded, 0) == length;
  }
}
