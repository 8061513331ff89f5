package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Nesting;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Texts;
import dev.crimp.io.Limit;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Interval;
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
  private final boolean date64AsTimestamp;

  /** Parts of a flatbuffer may be shared, so a small one could stand for a vast schema. */
  private long budget;

  private boolean losesMetadata;

  SchemaReader(Schema schema, short version) {
    this(schema, version, false, false);
  }

  private SchemaReader(
      Schema schema, short version, boolean messageHasMetadata, boolean date64AsTimestamp) {
    this.date64AsTimestamp = date64AsTimestamp;
    this.messageHasMetadata = messageHasMetadata;
    this.schema = schema;
    this.version = version;
    this.budget = 8L * schema.getByteBuffer().capacity();
  }

  static SchemaReader of(Message message) {
    return new SchemaReader(
        (Schema) message.header(new Schema()),
        message.version(),
        message.customMetadataLength() > 0,
        false);
  }

  /** Returns the {@link #fields} with each date64 as {@link ArrowType#DATE64_AS_TIMESTAMP}. */
  List<ArrowField> fieldsWithDate64AsTimestamp() {
    return new SchemaReader(schema, version, messageHasMetadata, true).fields();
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
      fields.add(field(schema.fields(i), 0, false));
    }
    return fields;
  }

  /** Returns whether the {@link #fields} had metadata where a table has no node to keep it. */
  boolean losesMetadata() {
    return losesMetadata;
  }

  /**
   * Takes a flag for the entries of a map and the values of runs, which add no level to a table.
   */
  private ArrowField field(Field field, int depth, boolean wrapped) {
    Trees.checkDepth(depth);
    spend(TABLE_BYTES);
    Limits.check(Limit.COLUMNS, field.childrenLength(), "the count of fields");
    String name = text(field.nameAsByteBuffer(), StandardCharsets.UTF_8);
    Limits.check(Limit.NAME, name.length(), "the length of a name");
    byte code = field.typeType();
    boolean wraps = code == Type.Map || code == Type.RunEndEncoded;
    ArrowField.Span span = code == Type.Union ? unionSpan(field) : ownSpan(code);
    List<ArrowField> inner = new ArrayList<>();
    for (int i = 0; i < field.childrenLength(); i++) {
      inner.add(field(field.children(i), depth + (wraps && !wrapped ? 0 : 1), wraps));
      span = span.plus(inner.get(i).span());
    }
    return node(field, name, inner, span);
  }

  private ArrowField node(
      Field field, String name, List<ArrowField> inner, ArrowField.Span valueSpan) {
    ArrowField.Span span = field.dictionary() == null ? valueSpan : ownSpan(Type.Int);
    List<Entry> metadata = entries(field.customMetadataLength(), field::customMetadata);
    DictionaryEncoding dictionary = field.dictionary();
    ArrowField unheld =
        inner.stream().filter(child -> child.type() == null).findFirst().orElse(null);
    if (unheld == null
        && field.typeType() == Type.RunEndEncoded
        && dictionary == null
        && inner.get(1).shape().nesting().runEnds() == null) {
      return runs(name, !field.nullable(), metadata, inner, span);
    }
    List<ArrowField> children = unheld == null ? children(field, inner) : List.of();
    ArrowType type = unheld == null ? ArrowType.read(field, children) : null;
    if (type == null) {
      return new ArrowField(
          name,
          null,
          unheld == null ? ArrowType.name(field) : unheld.typeName(),
          Shape.PLAIN,
          0,
          span,
          valueSpan,
          List.of());
    } else if (date64AsTimestamp && type.isDate64InDays()) {
      type = ArrowType.DATE64_AS_TIMESTAMP;
    }
    spend(type.column().zone().length());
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
            type.variant(),
            type.parameter(),
            categories,
            metadata,
            new byte[0],
            nesting(field, type, inner));
    return new ArrowField(
        name, type, "", shape, dictionary == null ? 0 : dictionary.id(), span, valueSpan, children);
  }

  private ArrowField runs(
      String name,
      boolean required,
      List<Entry> metadata,
      List<ArrowField> inner,
      ArrowField.Span span) {
    ArrowField ends = inner.get(0);
    ValueType word = ends.heldType().column().valueType();
    if (inner.size() != 2
        || ends.heldType().code() != Type.Int
        || ends.shape().categories() != null
        || word.isUnsigned()
        || word.bytes() == 1) {
      throw new CrimpException("the ends of runs are " + word);
    }
    ArrowField values = inner.get(1);
    Shape of = values.shape();
    losesMetadata |= !ends.shape().metadata().isEmpty() || !of.metadata().isEmpty();
    // Only the values of runs have nulls, so either field may allow them.
    Shape shape =
        new Shape(
            required && of.required(),
            of.variant(),
            of.parameter(),
            of.categories(),
            metadata,
            new byte[0],
            of.nesting().inRuns(word));
    return new ArrowField(
        name,
        values.type(),
        "",
        shape,
        values.dictionary(),
        span,
        values.valueSpan(),
        values.children());
  }

  /** Returns the children that a table has for a field with these. */
  private List<ArrowField> children(Field field, List<ArrowField> inner) {
    List<ArrowField> children = new ArrayList<>();
    switch (field.typeType()) {
      case Type.Map -> {
        ArrowField entries = inner.get(0);
        if (inner.size() != 1
            || entries.heldType().code() != Type.Struct_
            || entries.children().size() != 2
            || entries.shape().categories() != null
            || entries.shape().nesting().runEnds() != null) {
          throw new CrimpException("the entries of a map are not a key and a value");
        }
        losesMetadata |= !entries.shape().metadata().isEmpty();
        children.addAll(entries.children());
      }
      case Type.Union -> {
        children.add(part(ArrowType.TAG, ColumnType.of(ValueType.I8)));
        children.addAll(inner);
      }
      case Type.Interval -> {
        ColumnType type = ArrowType.interval(((Interval) field.type(new Interval())).unit());
        for (int i = 0; i < type.children().size(); i++) {
          children.add(part(type.names().get(i), type.children().get(i)));
        }
      }
      default -> children.addAll(inner);
    }
    return children;
  }

  private static ArrowField part(String name, ColumnType type) {
    ArrowField.Span none = new ArrowField.Span(0, 0, 0);
    return new ArrowField(
        name, ArrowType.of(type, Shape.PLAIN), "", Shape.PLAIN, 0, none, none, List.of());
  }

  private static Nesting nesting(Field field, ArrowType type, List<ArrowField> inner) {
    List<String> names = new ArrayList<>();
    List<Integer> typeIds = new ArrayList<>();
    if (type.code() == Type.Union) {
      Union union = (Union) field.type(new Union());
      for (int i = 0; i < inner.size(); i++) {
        typeIds.add(
            union.typeIdsLength() == 0
                ? i
                : union.typeIds(Objects.checkIndex(i, union.typeIdsLength())));
      }
      if (typeIds.stream().filter(id -> id >= 0 && id <= Byte.MAX_VALUE).distinct().count()
          < inner.size()) {
        throw new CrimpException("the members of a union do not each have a tag");
      }
    } else if (type.code() == Type.Map || type.column().valueType() == ValueType.LIST) {
      names.add(inner.get(0).name());
      if (type.code() == Type.Map) {
        inner.get(0).children().forEach(child -> names.add(child.name()));
      }
    }
    return new Nesting(
        names.equals(SchemaWriter.usualNames(type.column())) ? List.of() : names, typeIds, null);
  }

  /** Returns whether a union has a buffer of validity, as it had before version 5. */
  boolean hasOldUnions() {
    return version < MetadataVersion.V5;
  }

  private ArrowField.Span unionSpan(Field field) {
    int buffers = ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 2 : 1;
    return new ArrowField.Span(1, buffers + (hasOldUnions() ? 1 : 0), 0);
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
