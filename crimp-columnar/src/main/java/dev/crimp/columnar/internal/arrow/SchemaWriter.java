package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.table.Field;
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

/** Writes the flatbuffer of a schema. A dictionary has the number of its column. */
record SchemaWriter(List<Field> fields, List<Shape> shapes, List<Entry> metadata) {

  byte[] toMessage() {
    FlatBufferBuilder out = new FlatBufferBuilder();
    return Messages.frame(out, MessageHeader.Schema, write(out), 0, List.of());
  }

  int write(FlatBufferBuilder out) {
    int[] tables = new int[fields.size()];
    Arrays.setAll(tables, column -> writeField(column, out));
    return Schema.createSchema(
        out, Endianness.Little, out.createVectorOfTables(tables), entries(metadata, out), 0);
  }

  private int writeField(int column, FlatBufferBuilder out) {
    Shape shape = shapes.get(column);
    ArrowType type = ArrowType.of(fields.get(column).type(), shape);
    Categories categories = shape.categories();
    int dictionary =
        categories == null
            ? 0
            : DictionaryEncoding.createDictionaryEncoding(
                out,
                column,
                ArrowType.writeInteger(categories.index(), out),
                categories.ordered(),
                DictionaryKind.DenseArray);
    return org.apache.arrow.flatbuf.Field.createField(
        out,
        out.createString(fields.get(column).name()),
        !shape.required(),
        type.code(),
        type.write(out),
        dictionary,
        out.createVectorOfTables(new int[0]),
        entries(shape.metadata(), out));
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
