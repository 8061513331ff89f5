package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/**
 * A node of a file's schema as a table sees it: a leaf, or a list, struct or map in any of the
 * forms that the format has had.
 *
 * @param elements those of the schema that are its own: for a list or a map, the repeated group too
 * @param nested its kind, or null for a leaf
 * @param chunk the place in a row group of its first leaf
 * @param isField whether it is a column or a field of a struct, whose name a table has
 */
record SchemaNode(
    List<SchemaElement> elements,
    Place place,
    @Nullable ValueType nested,
    List<SchemaNode> children,
    int chunk,
    boolean isField) {

  /** Lists the columns of a schema, whose elements are a tree in the order of a walk. */
  static List<SchemaNode> columns(List<SchemaElement> elements) {
    Parser parser = new Parser(elements);
    List<SchemaNode> columns = parser.fields(elements.get(0).num_children, null, 0, 0, 0, true);
    if (parser.at != elements.size()) {
      throw new CrimpException("its schema is no tree");
    }
    return columns;
  }

  SchemaElement element() {
    return elements.get(0);
  }

  String name() {
    return Thrift.toText(element().name);
  }

  /** Returns the highest repetition level at which an entry starts a row of the children. */
  int childRepetition() {
    return place.repetition() + (nested == ValueType.STRUCT ? 0 : 1);
  }

  /** Returns the least definition level of an entry that is a row of the children. */
  int filled() {
    return place.defined() + (nested == ValueType.STRUCT ? 0 : 1);
  }

  static boolean isRepeated(SchemaElement element) {
    return element.repetition_type == FieldRepetitionType.REPEATED;
  }

  static boolean isList(SchemaElement element) {
    return element.converted_type == ConvertedType.LIST
        || (element.isSetLogicalType() && element.logicalType.isSetLIST());
  }

  static boolean isMap(SchemaElement element) {
    return element.converted_type == ConvertedType.MAP
        || element.converted_type == ConvertedType.MAP_KEY_VALUE
        || (element.isSetLogicalType() && element.logicalType.isSetMAP());
  }

  private static final class Parser {
    private final List<SchemaElement> elements;
    private int at = 1;
    private int leaves;

    Parser(List<SchemaElement> elements) {
      this.elements = elements;
    }

    List<SchemaNode> fields(
        int count,
        Place.@Nullable Path above,
        int repetition,
        int exists,
        int depth,
        boolean named) {
      Limits.check(Limit.COLUMNS, count, "the count of columns");
      List<SchemaNode> fields = new ArrayList<>();
      while (fields.size() < count) {
        SchemaElement element = elements.get(at);
        if (isRepeated(element)) {
          // A repeated field is a list of itself, which gets an element that no file has.
          SchemaNode each = value(above, repetition + 1, exists + 1, depth + 1, false);
          Place place = new Place(each.place.path(), repetition, exists, exists);
          fields.add(
              new SchemaNode(
                  List.of(new SchemaElement(element.name)),
                  place,
                  ValueType.LIST,
                  List.of(each),
                  each.chunk,
                  named));
        } else {
          fields.add(value(above, repetition, exists, depth, named));
        }
      }
      return fields;
    }

    private SchemaNode value(
        Place.@Nullable Path above, int repetition, int exists, int depth, boolean named) {
      Trees.checkDepth(depth);
      SchemaElement element = elements.get(at++);
      Limits.check(Limit.NAME, element.name.length(), "the length of a name");
      int defined = exists + (element.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
      Place.Path path = new Place.Path(above, element.name);
      Place place = new Place(path, repetition, exists, defined);
      int chunk = leaves;
      if (element.num_children <= 0 && element.isSetType()) {
        Limits.check(Limit.COLUMNS, ++leaves, "the count of columns");
        return new SchemaNode(List.of(element), place, null, List.of(), chunk, named);
      }
      boolean repeats = element.num_children == 1 && isRepeated(elements.get(at));
      if (repeats && hasThreeLevels(element, elements.get(at))) {
        SchemaElement middle = elements.get(at++);
        List<SchemaNode> children =
            fields(
                middle.num_children,
                new Place.Path(path, middle.name),
                repetition + 1,
                defined + 1,
                depth + 1,
                false);
        // A map with no values is a list of its keys.
        ValueType kind = children.size() == 1 ? ValueType.LIST : ValueType.MAP;
        return new SchemaNode(List.of(element, middle), place, kind, children, chunk, named);
      } else if (repeats && isList(element)) {
        SchemaNode each = value(path, repetition + 1, defined + 1, depth + 1, false);
        return new SchemaNode(List.of(element), place, ValueType.LIST, List.of(each), chunk, named);
      }
      List<SchemaNode> fields =
          fields(element.num_children, path, repetition, defined, depth + 1, true);
      return new SchemaNode(List.of(element), place, ValueType.STRUCT, fields, chunk, named);
    }

    /** Returns whether a repeated group only wraps an element or an entry, and is none itself. */
    private boolean hasThreeLevels(SchemaElement outer, SchemaElement repeated) {
      if (!isList(outer)) {
        return isMap(outer) && (repeated.num_children == 1 || repeated.num_children == 2);
      }
      return repeated.num_children == 1
          && !isRepeated(elements.get(at + 1))
          && !repeated.name.equals("array")
          && !repeated.name.equals(outer.name + "_tuple");
    }
  }
}
