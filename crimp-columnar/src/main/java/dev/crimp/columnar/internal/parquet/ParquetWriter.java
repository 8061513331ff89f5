package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.EmbeddedSchema;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Cutter;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Metadata;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;
import org.jspecify.annotations.Nullable;

/** Writes any table as Parquet with zstd, a row group for each batch. */
public final class ParquetWriter implements TableSink<ParquetWriter.Prepared> {
  private static final String WRITER = "crimp version 1";
  private static final int SHOWN_NAMES = 8;

  /** The pages of a row group, and the facts of each column with offsets into them. */
  private record Group(int rows, ByteWriter pages, List<ColumnMetaData> columns) {}

  /** The row groups of a batch, or the batch itself if they depend on the rows before it. */
  public static final class Prepared {
    private final @Nullable Batch batch;
    private final List<Group> groups;

    private Prepared(@Nullable Batch batch, List<Group> groups) {
      this.batch = batch;
      this.groups = groups;
    }
  }

  private final Schema schema;
  private final Layout layout;
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<Entry> metadata;
  private final OutputStream out;
  private final List<RowGroup> groups = new ArrayList<>();
  private final Cutter cutter;
  private final Queue<BatchMetadata> groupMetadata;
  private final List<String> warnings = new ArrayList<>();
  private long rows;
  private long written;

  public ParquetWriter(Schema table, OutputStream out) {
    this.layout = Layout.of(table);
    this.schema = table.origin().kind().equals(Layout.PARQUET) ? table : withUniqueNames(table);
    this.out = out;
    for (Field field : schema.fields()) {
      Shape shape = layout.shapes().get(leaves.size());
      leaves.add(Faults.inColumn(field.name(), () -> leaf(field, shape)));
    }
    List<BatchMetadata> kept = isRestored() ? layout.batches() : List.of();
    Map<Integer, Categories> listed = layout.categories();
    listed.keySet().removeIf(column -> !leaves.get(column).listsCategories());
    this.cutter = new Cutter(listed, kept);
    this.groupMetadata = new ArrayDeque<>(kept);
    this.metadata = entries(schema, layout);
    if (!isRestored() && !(layout.footer().isEmpty() && layout.batches().isEmpty())) {
      warnings.add("Parquet has no place for the metadata of Arrow's footer or record batches");
    }
  }

  /** Parquet finds a column by its name, so a repeated one gets a number. */
  private Schema withUniqueNames(Schema table) {
    Set<String> taken = new HashSet<>(table.fields().stream().map(Field::name).toList());
    Map<String, Integer> numbers = new HashMap<>();
    List<Field> fields = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    for (Field field : table.fields()) {
      String name = field.name();
      if (numbers.putIfAbsent(name, 0) != null) {
        do {
          name = field.name() + "_" + numbers.merge(field.name(), 1, Integer::sum);
        } while (!taken.add(name));
        changes.add("column " + (fields.size() + 1) + " is named '" + name + "'");
      }
      fields.add(new Field(name, field.type()));
    }
    if (!changes.isEmpty()) {
      warnings.add(
          "Parquet needs unique names, so "
              + String.join(", ", changes.subList(0, Math.min(SHOWN_NAMES, changes.size())))
              + (changes.size() > SHOWN_NAMES ? ", and so on" : ""));
    }
    return new Schema(table.kind(), fields, table.origin(), table.facts());
  }

  /** Returns the footer's metadata, with an Arrow schema if a column needs one. */
  private static List<Entry> entries(Schema schema, Layout layout) {
    boolean needsArrow = false;
    for (int i = 0; i < schema.fields().size(); i++) {
      needsArrow |= needsArrowSchema(schema.fields().get(i).type(), layout.shapes().get(i));
    }
    List<Entry> own = layout.metadata();
    if (!schema.origin().kind().equals(Layout.PARQUET)) {
      own = own.stream().filter(entry -> !entry.key().equals(EmbeddedSchema.KEY)).toList();
    }
    boolean adds = needsArrow && Entry.find(own, EmbeddedSchema.KEY) == null;
    return adds ? Entry.merge(own, List.of(EmbeddedSchema.toEntry(schema.fields(), layout))) : own;
  }

  /** Returns, by name, what a restored file has in common with its original beside the values. */
  public static Map<String, String> metadata(Schema schema) {
    Layout layout = Layout.of(schema);
    List<Shape> shapes = layout.shapes();
    return Metadata.of(
        schema,
        entries(schema, layout),
        column -> leaf(schema.fields().get(column), shapes.get(column)).listsCategories());
  }

  private boolean isRestored() {
    return schema.origin().kind().equals(Layout.PARQUET);
  }

  private static Leaf leaf(Field field, Shape shape) {
    SchemaElement element = ElementWriter.of(field, shape);
    ColumnType type = field.type();
    ColumnType stored = ElementReader.type(element);
    boolean isTime = type.valueType() == ValueType.TIME || type.valueType() == ValueType.TIMESTAMP;
    if (stored == null
        || stored.valueType() != type.valueType()
        || (isTime ? stored.scale() < type.scale() : stored.scale() != type.scale())) {
      throw new CrimpException("the stored layout does not suit " + type);
    }
    return new Leaf(element, type);
  }

  /** Returns whether a column has anything that Parquet's own schema cannot say. */
  private static boolean needsArrowSchema(ColumnType type, Shape shape) {
    boolean seconds =
        type.scale() == 0
            && (type.valueType() == ValueType.TIME || type.valueType() == ValueType.TIMESTAMP);
    boolean zone = !type.zone().isEmpty() && !type.zone().equals(ElementReader.UTC);
    boolean variant =
        shape.variant() != 0 && shape.variant() != org.apache.arrow.flatbuf.Type.FixedSizeBinary;
    return seconds
        || zone
        || variant
        || shape.categories() != null
        || shape.metadata().stream()
            .anyMatch(entry -> shape.element().length == 0 || !ElementWriter.expresses(entry));
  }

  @Override
  public Prepared prepare(Batch batch) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; batch.rows() > 0 && i < leaves.size(); i++) {
      int index = i;
      Column column = batch.columns().get(i);
      columns.add(
          Faults.inColumn(leaves.get(i).name(), () -> Layout.writable(schema, index, column)));
    }
    Batch typed = new Batch(columns.isEmpty() ? 0 : batch.rows(), columns);
    return cutter.countsRows()
        ? new Prepared(BatchMemory.keep(typed), List.of())
        : new Prepared(null, encode(typed, 0));
  }

  private List<Group> encode(Batch batch, long firstRow) {
    return cutter.cut(batch, firstRow).stream().map(this::encode).toList();
  }

  private Group encode(Cutter.Piece piece) {
    ByteWriter pages = new ByteWriter();
    List<ColumnMetaData> columns = new ArrayList<>();
    for (Leaf leaf : leaves) {
      Texts categories = piece.keys().get(columns.size());
      Column column = piece.batch().columns().get(columns.size());
      columns.add(
          Faults.inColumn(leaf.name(), () -> ChunkWriter.write(leaf, categories, column, pages)));
    }
    return new Group(piece.batch().rows(), pages, columns);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void write(Prepared prepared) throws IOException {
    start();
    for (Group group : prepared.batch == null ? prepared.groups : encode(prepared.batch, rows)) {
      write(group);
    }
  }

  private void write(Group group) throws IOException {
    List<Entry> entries = BatchMetadata.take(groupMetadata, rows, group.rows());
    rows += group.rows();
    List<ColumnChunk> chunks = new ArrayList<>();
    long uncompressed = 0;
    for (ColumnMetaData column : group.columns()) {
      column.data_page_offset += written;
      if (column.isSetDictionary_page_offset()) {
        column.dictionary_page_offset += written;
      }
      uncompressed += column.total_uncompressed_size;
      chunks.add(new ColumnChunk(0).setMeta_data(column));
    }
    groups.add(
        GroupMetadata.restore(entries, new RowGroup(chunks, uncompressed, group.rows()))
            .setFile_offset(written)
            .setTotal_compressed_size(group.pages().size()));
    emit(group.pages());
  }

  @Override
  public void finish() throws IOException {
    start();
    BatchMetadata.expectNone(groupMetadata);
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement(layout.root()).setNum_children(leaves.size()));
    leaves.forEach(leaf -> elements.add(leaf.element()));
    FileMetaData footer = new FileMetaData(1, elements, rows, groups);
    footer.setCreated_by(WRITER);
    footer.setColumn_orders(
        Collections.nCopies(leaves.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
    metadata.forEach(
        entry -> footer.addToKey_value_metadata(new KeyValue(entry.key()).setValue(entry.value())));
    ByteWriter end = new ByteWriter();
    end.bytes(Thrift.toBytes(footer));
    end.i32(end.size());
    end.i32(Signatures.PARQUET);
    emit(end);
    out.flush();
  }

  private void start() throws IOException {
    if (written == 0) {
      ByteWriter magic = new ByteWriter();
      magic.i32(Signatures.PARQUET);
      emit(magic);
    }
  }

  private void emit(ByteWriter bytes) throws IOException {
    bytes.writeTo(out);
    written += bytes.size();
  }
}
