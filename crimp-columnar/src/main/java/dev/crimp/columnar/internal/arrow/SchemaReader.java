package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Texts;
import dev.crimp.io.Limit;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/** Reads the flatbuffer of a schema; the mirror of {@link SchemaWriter}. */
final class SchemaReader {

  private static final int TABLE_BYTES = 16;

  private final Schema schema;
  private final short version;
  private final boolean messageHasMetadata;

  /** Parts of a flatbuffer may be shared, so a small one could stand for a vast schema. */
  private long budget;

  SchemaReader(Schema schema, short version) {
    this(schema, version, false);
  }

  private SchemaReader(Schema schema, short version, boolean messageHasMetadata) {
    this.messageHasMetadata = messageHasMetadata;
    this.schema = schema;
    this.version = version;
    this.budget = 8L * schema.getByteBuffer().capacity();
  }

  static SchemaReader of(Message message) {
    return new SchemaReader(
        (Schema) message.header(new Schema()),
        message.version(),
        message.customMetadataLength() > 0);
  }

  /** Returns whether the message around the schema has metadata of its own. */
  boolean messageHasMetadata() {
    return messageHasMetadata;
  }

  boolean isBigEndian() {
    return schema.endianness() != 0;
  }

  List<Entry> metadata() {
    return entries(schema.customMetadataLength(), schema::customMetadata);
  }

  List<ArrowField> fields() {
    Limits.check(Limit.COLUMNS, schema.fieldsLength(), "the count of columns");
    List<ArrowField> fields = new ArrayList<>();
    for (int i = 0; i < schema.fieldsLength(); i++) {
      fields.add(field(schema.fields(i)));
    }
    return fields;
  }

  private ArrowField field(Field field) {
    String name = text(field.nameAsByteBuffer(), StandardCharsets.UTF_8);
    Limits.check(Limit.NAME, name.length(), "the length of a name");
    ArrowType type = ArrowType.read(field);
    spend(type == null ? 0 : type.column().zone().length());
    DictionaryEncoding dictionary = field.dictionary();
    Categories categories = null;
    if (dictionary != null) {
      ValueType index =
          dictionary.indexType() == null
              ? ValueType.I32
              : ArrowType.integer(dictionary.indexType());
      categories = new Categories(index, dictionary.isOrdered(), Texts.EMPTY);
    }
    Shape shape =
        new Shape(
            !field.nullable(),
            type == null ? Type.NONE : type.variant(),
            type == null ? 0 : type.parameter(),
            categories,
            entries(field.customMetadataLength(), field::customMetadata),
            new byte[0]);
    return new ArrowField(
        name,
        type,
        type == null ? ArrowType.name(field) : "",
        shape,
        dictionary == null ? 0 : dictionary.id(),
        span(field, 0));
  }

  private ArrowField.Span span(Field field, int depth) {
    Limits.check(Limit.NESTING, depth, "the depth of a field");
    spend(TABLE_BYTES);
    if (field.dictionary() != null) {
      return new ArrowField.Span(1, 2, 0);
    }
    ArrowField.Span span =
        field.typeType() == Type.Union ? unionSpan(field) : ownSpan(field.typeType());
    for (int i = 0; i < field.childrenLength(); i++) {
      span = span.plus(span(field.children(i), depth + 1));
    }
    return span;
  }

  private ArrowField.Span unionSpan(Field field) {
    int buffers = ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 2 : 1;
    return new ArrowField.Span(1, buffers + (version < MetadataVersion.V5 ? 1 : 0), 0);
  }

  /** Returns what an array takes without its children. */
  static ArrowField.Span ownSpan(byte code) {
    int buffers =
        switch (code) {
          case Type.Null, Type.RunEndEncoded -> 0;
          case Type.Struct_, Type.FixedSizeList -> 1;
          case Type.Utf8,
              Type.LargeUtf8,
              Type.Binary,
              Type.LargeBinary,
              Type.ListView,
              Type.LargeListView ->
              3;
          default -> 2;
        };
    return new ArrowField.Span(
        1, buffers, code == Type.Utf8View || code == Type.BinaryView ? 1 : 0);
  }

  private List<Entry> entries(int count, IntFunction<KeyValue> pairs) {
    List<Entry> entries = entries(schema.getByteBuffer(), count, pairs);
    spend(Entry.bytes(entries));
    return entries;
  }

  /** Reads a list of metadata in a flatbuffer. */
  static List<Entry> entries(ByteBuffer flatbuffer, int count, IntFunction<KeyValue> pairs) {
    List<Entry> entries = new ArrayList<>();
    long left = 8L * flatbuffer.capacity();
    for (int i = 0; i < count; i++) {
      KeyValue pair = pairs.apply(i);
      Entry entry = new Entry(bytes(pair.keyAsByteBuffer()), bytes(pair.valueAsByteBuffer()));
      entries.add(entry);
      left = spend(left, Entry.bytes(List.of(entry)));
    }
    return entries;
  }

  private static String bytes(@Nullable ByteBuffer bytes) {
    return bytes == null ? "" : StandardCharsets.ISO_8859_1.decode(bytes).toString();
  }

  private String text(@Nullable ByteBuffer bytes, Charset charset) {
    spend(1 + (bytes == null ? 0 : bytes.remaining()));
    return bytes == null ? "" : charset.decode(bytes).toString();
  }

  private void spend(long bytes) {
    budget = spend(budget, bytes);
  }

  private static long spend(long budget, long bytes) {
    if (budget < bytes) {
      throw new CrimpException("it nests or repeats its parts too often");
    }
    return budget - bytes;
  }
}
