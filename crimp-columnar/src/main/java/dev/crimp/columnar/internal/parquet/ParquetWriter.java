package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.EmbeddedSchema;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Cutter;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Metadata;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.NestedConversions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private final TypeTree tree;
  private final List<SchemaElement> elements;

  /** One for each node of the tree. */
  private final List<SchemaNode> nodes;

  private final OutputStream out;
  private final List<RowGroup> groups = new ArrayList<>();
  private final Cutter cutter;
  private final Queue<BatchMetadata> groupMetadata;
  private final List<String> warnings = new ArrayList<>();

  /** The lists of a fixed size that have been null, or have lain in a struct that was. */
  private final Set<Integer> absentLists = ConcurrentHashMap.newKeySet();

  private long rows;
  private long written;

  public ParquetWriter(Schema table, OutputStream out) {
    this.layout = layout(table);
    this.schema = table.origin().kind().equals(Layout.PARQUET) ? table : withUniqueNames(table);
    this.out = out;
    this.tree = new TypeTree(schema.fields());
    this.elements = ElementWriter.schema(tree, layout);
    this.nodes = nodes(tree, elements);
    List<BatchMetadata> kept = isRestored() ? layout.batches() : List.of();
    Map<Integer, Categories> listed = layout.categories();
    listed.keySet().removeIf(node -> !leaf(tree, nodes, node).listsCategories());
    this.cutter = new Cutter(listed, kept);
    this.groupMetadata = new ArrayDeque<>(kept);

    if (!isRestored() && !(layout.footer().isEmpty() && layout.batches().isEmpty())) {
      warnings.add("Parquet has no place for the metadata of Arrow's footer or record batches");
    }
  }

  /** A union is written as the struct that it is in a table, in which any member may be null. */
  private static Layout layout(Schema table) {
    Layout stored = Layout.of(table);
    TypeTree tree = new TypeTree(table.fields());
    List<Shape> shapes = new ArrayList<>();
    for (Shape shape : stored.shapes()) {
      int parent = tree.parent(shapes.size());
      boolean member =
          parent != TypeTree.NO_PARENT
              && stored.shapes().get(parent).variant() == org.apache.arrow.flatbuf.Type.Union;
      shapes.add(
          ElementWriter.expressible(member ? shape.nullable() : shape, tree.type(shapes.size())));
    }
    return stored.with(shapes, stored.batches());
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
    TypeTree tree = new TypeTree(schema.fields());
    for (int i = 0; i < tree.size(); i++) {
      needsArrow |= needsArrowSchema(tree.type(i), layout.shapes().get(i));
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
    Layout layout = layout(schema);
    TypeTree tree = new TypeTree(schema.fields());
    List<SchemaNode> nodes = nodes(tree, ElementWriter.schema(tree, layout));
    return Metadata.of(
        schema, entries(schema, layout), node -> leaf(tree, nodes, node).listsCategories());
  }

  private boolean isRestored() {
    return schema.origin().kind().equals(Layout.PARQUET);
  }

  /**
   * Reads the elements as a reader will, which gives the levels and shows that they suit the types.
   */
  private static List<SchemaNode> nodes(TypeTree tree, List<SchemaElement> elements) {
    List<SchemaNode> nodes =
        Trees.nodes(
            Faults.in("the Parquet schema", () -> SchemaNode.columns(elements)),
            SchemaNode::children);
    for (int i = 0; i < tree.size(); i++) {
      SchemaNode node = nodes.get(i);
      ColumnType type = tree.type(i);
      if (!Faults.in("the Parquet schema", () -> suits(node, type))) {
        throw new CrimpException(
            "column '" + tree.path(i) + "': the stored layout does not suit " + type);
      }
    }
    return nodes;
  }

  private static boolean suits(SchemaNode node, ColumnType type) {
    if (node.nested() != null) {
      return node.nested() == type.valueType()
          && !node.children().isEmpty()
          && node.children().size() == type.children().size();
    }
    ColumnType stored = ElementReader.type(node.element());
    boolean isTime = type.valueType() == ValueType.TIME || type.valueType() == ValueType.TIMESTAMP;
    return stored != null
        && stored.valueType() == type.valueType()
        && (isTime ? stored.scale() >= type.scale() : stored.scale() == type.scale());
  }

  private static Leaf leaf(TypeTree tree, List<SchemaNode> nodes, int node) {
    return new Leaf(nodes.get(node).element(), tree.type(node), nodes.get(node).place());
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
        || type.size().isPresent()
        || shape.categories() != null
        || shape.metadata().stream()
            .anyMatch(entry -> shape.element().length == 0 || !ElementWriter.expresses(entry));
  }

  @Override
  public Prepared prepare(Batch batch) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; batch.rows() > 0 && i < tree.columns().size(); i++) {
      int index = i;
      Column column = batch.columns().get(i);
      columns.add(Faults.inColumn(tree.path(i), () -> Layout.writable(schema, index, column)));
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
    List<Column> values = TypeTree.nodes(piece.batch().columns());
    noteAbsentLists(values);
    Levels rows = Levels.ofRows(piece.batch().rows());
    // A stack, so that the levels of a node are dropped once its last child has them.
    Deque<Map.Entry<Integer, Levels>> waiting = new ArrayDeque<>();
    for (int column = 0; column < tree.columns().size(); column++) {
      waiting.add(Map.entry(column, rows));
    }
    while (!waiting.isEmpty()) {
      Map.Entry<Integer, Levels> next = waiting.pop();
      int node = next.getKey();
      String name = nodes.get(node).place().name();
      Column column = values.get(node);
      Levels levels = Faults.inColumn(name, () -> next.getValue().into(nodes.get(node), column));
      for (int child = column.children().size() - 1; child >= 0; child--) {
        waiting.push(Map.entry(tree.child(node, child), levels));
      }
      if (!column.isNested()) {
        Leaf leaf = leaf(tree, nodes, node);
        columns.add(
            Faults.inColumn(
                name,
                () -> ChunkWriter.write(leaf, piece.keys().get(node), levels, column, pages)));
      }
    }
    return new Group(piece.batch().rows(), pages, columns);
  }

  private void noteAbsentLists(List<Column> values) {
    boolean[] absent = new boolean[tree.size()];
    for (int node = 0; node < absent.length; node++) {
      int parent = tree.parent(node);
      absent[node] =
          tree.isNested(node)
              && (Columns.nullCount(values.get(node)) > 0
                  || (parent != TypeTree.NO_PARENT
                      && absent[parent]
                      && tree.type(parent).valueType() == ValueType.STRUCT));
      if (absent[node] && tree.type(node).size().isPresent()) {
        absentLists.add(node);
      }
    }
  }

  /**
   * Arrow's readers refuse a whole file for one null among lists of a fixed size, so those get
   * none.
   */
  private List<Entry> finalMetadata() {
    if (absentLists.isEmpty()
        || (isRestored() && Entry.find(layout.metadata(), EmbeddedSchema.KEY) != null)) {
      return entries(schema, layout);
    }
    warnings.add(
        "column '"
            + tree.path(Collections.min(absentLists))
            + "' has nulls, so its lists are written with no fixed size");
    List<Field> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      fields.add(new Field(field.name(), writtenType(fields.size())));
    }
    return entries(new Schema(schema.kind(), fields, schema.origin()), layout);
  }

  private ColumnType writtenType(int node) {
    ColumnType type = tree.type(node);
    List<ColumnType> children = new ArrayList<>();
    while (children.size() < type.children().size()) {
      children.add(writtenType(tree.child(node, children.size())));
    }
    if (type.valueType() == ValueType.LIST && absentLists.contains(node)) {
      return ColumnType.list(children.get(0));
    }
    return type.valueType().isNested() ? NestedConversions.withChildren(type, children) : type;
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
    int leaves = (int) nodes.stream().filter(node -> node.nested() == null).count();
    FileMetaData footer = new FileMetaData(1, elements, rows, groups);
    footer.setCreated_by(WRITER);
    footer.setColumn_orders(
        Collections.nCopies(leaves, ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
    finalMetadata()
        .forEach(
            entry ->
                footer.addToKey_value_metadata(new KeyValue(entry.key()).setValue(entry.value())));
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
