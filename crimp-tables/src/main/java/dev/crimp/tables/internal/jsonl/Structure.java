package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types of a file's columns. The keys of the lines that are objects are columns, or else one
 * map; the other lines' values are one more column.
 */
final class Structure {
  private static final int MAX_FIELDS = 1 << 12;

  /** The most cells that the fields of one line's objects take, with those that they lack. */
  private static final int MAX_LINE_CELLS = 1 << 21;

  /** An object with this many keys may be a map, if each is rare. */
  private static final int MANY_KEYS = 32;

  /** With this many, a few common ones do not keep it from being one. */
  private static final int VERY_MANY_KEYS = 256;

  private static final int RARE = 8;
  private static final int NAMED_PATHS = 3;

  final @Nullable Node objects;
  final @Nullable Node others;

  /** The most fields of a struct, by depth. */
  private final int[] widest = new int[BlockSurvey.MAX_DEPTH];

  private final List<String> mixed = new ArrayList<>();
  private final List<String> inexact = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final long rows;
  private long lineCells;
  private boolean anyMap;

  Structure(Survey survey) {
    rows = survey.rows();
    objects = survey.objects.sorts == 0 ? null : node(survey.objects, "", 0);
    if (objects != null && isStruct(objects)) {
      for (Node child : objects.children()) {
        fields.add(new Field(objects.type().names().get(fields.size()), child.type()));
      }
    } else if (objects != null) {
      fields.add(new Field("entries", objects.type()));
    }
    String name = "value";
    while (objects != null && isStruct(objects) && objects.type().names().contains(name)) {
      name += "_";
    }
    others = survey.others.uses == 0 ? null : node(survey.others, name, 0);
    if (others != null) {
      fields.add(new Field(name, others.type()));
    }
  }

  static boolean isStruct(Node node) {
    return node.type().valueType() == ValueType.STRUCT;
  }

  Schema schema() {
    Layout layout =
        new Layout(objects != null, objects != null && !isStruct(objects), others != null);
    List<Node> columns = new ArrayList<>();
    if (objects != null) {
      columns.addAll(isStruct(objects) ? objects.children() : List.of(objects));
    }
    if (others != null) {
      columns.add(others);
    }
    List<String> names = fields.stream().map(Field::name).toList();
    return new Schema(DataKind.TABLE, fields, layout.origin(), JsonPaths.of(names, columns));
  }

  private Node node(Shape shape, String path, int depth) {
    return switch (shape.sorts) {
      case 0, Shape.STRING -> Node.leaf(ValueType.TEXT, false);
      case Shape.BOOLEAN -> Node.leaf(ValueType.BOOL, false);
      case Shape.NUMBER -> {
        ValueType type = NumberTraits.type(shape.traits);
        yield type == ValueType.TEXT ? json(inexact, path) : Node.leaf(type, false);
      }
      case Shape.ARRAY -> {
        Node element = node(shape.element(), path, depth + 1);
        yield new Node(ColumnType.list(element.type()), false, false, false, List.of(element));
      }
      case Shape.OBJECT -> isMap(shape) ? map(shape, path, depth) : struct(shape, path, depth);
      default -> json(mixed, path);
    };
  }

  private static Node json(List<String> paths, String path) {
    paths.add(path);
    return Node.leaf(ValueType.TEXT, true);
  }

  private boolean isMap(Shape shape) {
    int count = shape.fields.size();
    if (count == 0
        || count > Math.min(MAX_FIELDS, Limits.get(Limit.COLUMNS))
        || lineCells + shape.mostObjectsInLine * count > MAX_LINE_CELLS) {
      return true;
    }
    int sorts = 0;
    long uses = 0;
    boolean anyCommon = false;
    for (int i = 0; i < count; i++) {
      Shape field = shape.fields.get(i);
      sorts |= field.sorts;
      uses += field.uses;
      anyCommon |= 2 * field.uses > shape.objects;
      // A character may take three bytes.
      if (3L * shape.names.get(i).length() > Limits.get(Limit.NAME)) {
        return true;
      }
    }
    return count >= (anyCommon ? VERY_MANY_KEYS : MANY_KEYS)
        && RARE * uses <= count * shape.objects
        && Integer.bitCount(sorts) <= 1;
  }

  private Node map(Shape shape, String path, int depth) {
    shape.becomeMap();
    anyMap = true;
    Node keys = Node.leaf(ValueType.TEXT, false);
    Node values = node(shape.element(), path.isEmpty() ? "entries" : path, depth + 1);
    return new Node(
        ColumnType.map(keys.type(), values.type()), false, false, false, List.of(keys, values));
  }

  private Node struct(Shape shape, String path, int depth) {
    widest[depth] = Math.max(widest[depth], shape.fields.size());
    lineCells += shape.mostObjectsInLine * shape.fields.size();
    List<Node> children = new ArrayList<>();
    for (Shape field : shape.fields) {
      String name = shape.names.get(children.size());
      children.add(node(field, depth == 0 ? name : path + "." + name, depth + 1));
    }
    List<ColumnType> types = children.stream().map(Node::type).toList();
    return new Node(
        ColumnType.struct(shape.names, types),
        false,
        shape.repeats,
        shape.objects >= rows,
        children);
  }

  /** Returns at least the count of cells that a piece fills. */
  long cells(Piece piece) {
    long cells = (anyMap ? 2L : 1L) * piece.values() + piece.rows() * (fields.size() + 2L);
    for (int depth = 1; depth < widest.length; depth++) {
      cells += (long) piece.objects()[depth] * widest[depth];
    }
    return cells;
  }

  /** Returns a sentence for each reason for which values are kept as text. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    note(mixed, "have several types or nest too deeply, so they are JSON text", notes);
    note(inexact, "have more digits than a double holds, so they are text", notes);
    return notes;
  }

  private static void note(List<String> paths, String finding, List<String> notes) {
    if (!paths.isEmpty()) {
      int named = Math.min(paths.size(), NAMED_PATHS);
      String more = named < paths.size() ? " and " + (paths.size() - named) + " more" : "";
      notes.add(
          "the values of '"
              + String.join("', '", paths.subList(0, named))
              + "'"
              + more
              + " "
              + finding);
    }
  }
}
