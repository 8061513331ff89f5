package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.table.TypeTree;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.DictionaryKind;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/** Writes the flatbuffer of a schema. A dictionary has the number of its node. */
record SchemaWriter(TypeTree tree, List<Shape> shapes, List<Entry> metadata) {

  byte[] toMessage() {
    FlatBufferBuilder out = new FlatBufferBuilder();
    return Messages.frame(out, MessageHeader.Schema, write(out), 0, List.of());
  }

  int write(FlatBufferBuilder out) {
    int[] tables = new int[tree.columns().size()];
    Arrays.setAll(tables, column -> writeField(column, tree.path(column), out));
    return Schema.createSchema(
        out, Endianness.Little, out.createVectorOfTables(tables), entries(metadata, out), 0);
  }

  /** Returns the names that Arrow gives what lies in a list or a map. */
  static List<String> usualNames(ColumnType type) {
    return switch (type.valueType()) {
      case LIST -> List.of("item");
      case MAP -> List.of("entries", "key", "value");
      default -> List.of();
    };
  }

  private int writeField(int node, String name, FlatBufferBuilder out) {
    Shape shape = shapes.get(node);
    ArrowType type = ArrowType.of(tree.type(node), shape);
    ValueType runEnds = shape.nesting().runEnds();
    int[] children = writeChildren(node, type, out);
    Categories categories = shape.categories();
    int dictionary =
        categories == null
            ? 0
            : DictionaryEncoding.createDictionaryEncoding(
                out,
                node,
                ArrowType.writeInteger(categories.index(), out),
                categories.ordered(),
                DictionaryKind.DenseArray);
    int parent = tree.parent(node);
    boolean key =
        parent != TypeTree.NO_PARENT
            && tree.type(parent).valueType() == ValueType.MAP
            && node == tree.child(parent, 0);
    boolean nullable = !shape.required() && !key;
    int values =
        org.apache.arrow.flatbuf.Field.createField(
            out,
            out.createString(runEnds == null ? name : "values"),
            nullable,
            type.code(),
            type.write(shape.nesting().typeIds(), out),
            dictionary,
            out.createVectorOfTables(children),
            entries(runEnds == null ? shape.metadata() : List.of(), out));
    if (runEnds == null) {
      return values;
    }
    int ends =
        plainField("run_ends", false, ArrowType.ofIntegers(runEnds), new int[0], List.of(), out);
    return plainField(
        name,
        nullable,
        new ArrowType(type.column(), Type.RunEndEncoded, 0),
        new int[] {ends, values},
        shape.metadata(),
        out);
  }

  private int[] writeChildren(int node, ArrowType type, FlatBufferBuilder out) {
    List<String> names = usualNames(type.column());
    List<String> stored = shapes.get(node).nesting().names();
    names =
        names.isEmpty() ? type.column().names() : stored.size() == names.size() ? stored : names;
    int count = type.code() == Type.Interval ? 0 : type.column().children().size();
    int first = type.code() == Type.Union ? 1 : 0;
    int[] children = new int[count - first];
    for (int i = first; i < count; i++) {
      children[i - first] =
          writeField(tree.child(node, i), names.get(names.size() - count + i), out);
    }
    if (type.code() != Type.Map) {
      return children;
    }
    ArrowType entries = new ArrowType(type.column(), Type.Struct_, 0);
    return new int[] {plainField(names.get(0), false, entries, children, List.of(), out)};
  }

  private static int plainField(
      String name,
      boolean nullable,
      ArrowType type,
      int[] children,
      List<Entry> metadata,
      FlatBufferBuilder out) {
    return org.apache.arrow.flatbuf.Field.createField(
        out,
        out.createString(name),
        nullable,
        type.code(),
        type.write(List.of(), out),
        0,
        out.createVectorOfTables(children),
        entries(metadata, out));
  }

  static int entries(List<Entry> entries, FlatBufferBuilder out) {
    int[] tables = new int[entries.size()];
    for (int i = 0; i < tables.length; i++) {
      Entry entry = entries.get(i);
      tables[i] =
          KeyValue.createKeyValue(
              out,
              bytes(entry.key(), out),
              bytes(Objects.requireNonNullElse(entry.value(), ""), out));
    }
    return tables.length == 0 ? 0 : out.createVectorOfTables(tables);
  }

  private static int bytes(String bytes, FlatBufferBuilder out) {
    return out.createString(StandardCharsets.ISO_8859_1.encode(bytes));
  }
}
