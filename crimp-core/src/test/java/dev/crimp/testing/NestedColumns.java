package dev.crimp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded nested types and values, and their plain form for comparing. */
public final class NestedColumns {
  private NestedColumns() {}

  public static ColumnType type(SplittableRandom random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> ColumnType.of(ValueType.I64);
      case 1 -> ColumnType.of(ValueType.TEXT);
      case 2 -> ColumnType.list(type(random, depth - 1), random.nextInt(4));
      case 3 -> ColumnType.list(type(random, depth - 1));
      case 4 -> ColumnType.map(type(random, 0), type(random, depth - 1));
      default -> struct(random, depth);
    };
  }

  private static ColumnType struct(SplittableRandom random, int depth) {
    List<String> names = new ArrayList<>();
    List<ColumnType> types = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      names.add("f" + left);
      types.add(type(random, depth - 1));
    }
    return ColumnType.struct(names, types);
  }

  public static Column column(SplittableRandom random, ColumnType type, int rows) {
    long[] words = new long[rows];
    boolean[] nulls = random.nextBoolean() ? new boolean[rows] : null;
    boolean patterned = random.nextBoolean();
    TextList texts = new TextList();
    int childRows = 0;
    for (int row = 0; row < rows; row++) {
      int value = patterned ? row % 3 : random.nextInt(4);
      if (nulls != null && (patterned ? row % 5 == 1 : random.nextInt(4) == 0)) {
        nulls[row] = true;
      } else if (type.valueType() == ValueType.TEXT) {
        byte[] text = ("t\"" + value).getBytes(UTF_8);
        words[row] = texts.intern(text, 0, text.length);
      } else {
        words[row] = type.valueType() == ValueType.STRUCT ? 1 : type.size().orElse(value);
        childRows += (int) words[row];
      }
    }
    List<Column> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(column(random, child, childRows));
    }
    return new Column(type, type, rows, words, nulls, texts.toTexts(), null, children);
  }

  /** Returns a text for each row that says all about it. */
  public static List<String> cells(Column column) {
    List<List<String>> children = column.children().stream().map(NestedColumns::cells).toList();
    List<String> cells = new ArrayList<>();
    for (int row = 0, at = 0; row < column.rows(); row++) {
      long word = column.values()[row];
      if (column.isNull(row)) {
        cells.add("null");
      } else if (column.isNested()) {
        StringBuilder cell = new StringBuilder("(" + word);
        for (List<String> child : children) {
          cell.append(child.subList(at, at + (int) word));
        }
        cells.add(cell + ")");
        at += (int) word;
      } else {
        cells.add(Texts.holds(column.type()) ? column.texts().string((int) word) : "" + word);
      }
    }
    return cells;
  }
}
