package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Cutter;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** Writes any table as Arrow IPC, a record batch for each batch. */
public final class ArrowWriter implements TableSink<ArrowWriter.Prepared> {
  /** Texts are listed once in a batch and once for each row here, so a batch may need cutting. */
  private static final long MOST_TEXT = 64 << 20;

  /** A batch, and its message if that could be made without the batches before it. */
  public static final class Prepared {
    private final @Nullable Batch batch;
    private final RecordWriter.@Nullable Encoded message;

    private Prepared(@Nullable Batch batch, RecordWriter.@Nullable Encoded message) {
      this.batch = batch;
      this.message = message;
    }
  }

  private record Place(long offset, int head, int body) {}

  private final Schema table;
  private final List<Field> fields;
  private final Layout layout;
  private final SchemaWriter schema;
  private final TypeTree tree;
  private final FieldWriter arrays;
  private final boolean stream;
  private final OutputStream out;
  private final Map<Integer, DictionaryWriter> dictionaries = new TreeMap<>();
  private final List<Place> dictionaryPlaces = new ArrayList<>();
  private final List<Place> recordPlaces = new ArrayList<>();
  private final Cutter cutter;
  private final Queue<BatchMetadata> batchMetadata;
  private final List<String> warnings = new ArrayList<>();
  private long rows;
  private long written;

  /** Writes the stream form, or else the file form. */
  public ArrowWriter(Schema table, boolean stream, OutputStream out) {
    this.table = table;
    this.fields = table.fields();
    this.tree = new TypeTree(fields);
    Layout stored = Layout.of(table);
    boolean fromArrow = table.origin().kind().equals(Layout.ARROW);
    // The file form has one dictionary for a column.
    this.layout =
        stored.with(
            stream ? stored.shapes() : stored.shapes().stream().map(Shape::merged).toList(),
            fromArrow ? stored.batches() : List.of());
    if (!fromArrow && !stored.batches().isEmpty()) {
      warnings.add("Arrow has no place for the sort order or metadata of Parquet's row groups");
    }
    Map<Integer, Categories> replaced = layout.categories();
    replaced.keySet().removeIf(node -> !stream || isInDictionary(node));
    this.cutter = new Cutter(replaced, layout.batches());
    this.batchMetadata = new ArrayDeque<>(layout.batches());
    if (stream && !layout.footer().isEmpty()) {
      warnings.add("an Arrow stream has no footer, so the footer's metadata is left out");
    }
    stored
        .categories()
        .forEach(
            (index, categories) -> {
              if (!stream && !categories.hasOneOrder()) {
                warnings.add(
                    "the dictionaries of column '"
                        + tree.path(index)
                        + "' differ in their order, and an Arrow file has only one");
              }
            });
    this.schema =
        new SchemaWriter(tree, layout.shapes(), ownMetadata(layout.metadata(), table.origin()));
    this.stream = stream;
    this.out = out;
    this.arrays = new FieldWriter(tree, layout.shapes());
    layout
        .categories()
        .forEach(
            (node, categories) ->
                dictionaries.put(
                    node,
                    new DictionaryWriter(
                        arrays.type(node), categories, replaced.containsKey(node))));
  }

  private boolean isInDictionary(int node) {
    int above = tree.parent(node);
    while (above != TypeTree.NO_PARENT && layout.shapes().get(above).categories() == null) {
      above = tree.parent(above);
    }
    return above != TypeTree.NO_PARENT;
  }

  /** The Arrow schema in a Parquet file's metadata is this very schema, so it is left out. */
  private static List<Entry> ownMetadata(List<Entry> metadata, Origin origin) {
    if (!origin.kind().equals(Layout.PARQUET)) {
      return metadata;
    }
    return Entry.merge(
        metadata.stream().filter(entry -> !entry.key().equals(EmbeddedSchema.KEY)).toList(),
        EmbeddedSchema.of(metadata).metadata());
  }

  @Override
  public Prepared prepare(Batch batch) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      columns.add(
          Faults.inColumn(fields.get(i).name(), () -> typed(batch.columns().get(index), index)));
    }
    Batch typed = new Batch(batch.rows(), columns);
    return dictionaries.isEmpty()
            && layout.batches().isEmpty()
            && batch.rows() > 0
            && isSmall(typed)
        ? new Prepared(null, encode(typed, List.of()))
        : new Prepared(BatchMemory.keep(typed), null);
  }

  private Column typed(Column column, int index) {
    return arrays.typed(index, Layout.writable(table, index, column));
  }

  private boolean isSmall(Batch batch) {
    double bytes = 0;
    for (int i = 0; i < fields.size(); i++) {
      bytes += arrays.bytes(i, batch.columns().get(i), 0);
    }
    return batch.rows() == 1 || bytes <= MOST_TEXT;
  }

  /** Takes a batch whose dictionary columns hold indexes. */
  private RecordWriter.Encoded encode(Batch batch, List<Entry> metadata) {
    RecordWriter records = new RecordWriter(batch.rows(), layout.compression());
    for (int i = 0; i < fields.size(); i++) {
      int node = i;
      Faults.inColumn(
          fields.get(i).name(),
          () -> {
            arrays.add(records, node, batch.columns().get(node), null);
            return records;
          });
    }
    return records.toRecords(metadata);
  }

  @Override
  public void write(Prepared prepared) throws IOException {
    start();
    if (prepared.message != null) {
      emit(prepared.message, recordPlaces);
    } else if (prepared.batch != null) {
      for (Cutter.Piece piece : cutter.cut(prepared.batch, rows)) {
        writeEmptyBatches();
        write(piece);
      }
    }
  }

  private void write(Cutter.Piece piece) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (Column column : piece.batch().columns()) {
      int node = columns.size();
      columns.add(
          Faults.inColumn(fields.get(node).name(), () -> indexed(node, column, piece.keys())));
    }
    writeDictionaries(false);
    int count = piece.batch().rows();
    writeInParts(new Batch(count, columns), BatchMetadata.take(batchMetadata, rows, count));
    rows += count;
  }

  /** Returns a column with indexes in place of the values that a dictionary holds. */
  private Column indexed(int node, Column column, Map<Integer, Texts> keys) {
    DictionaryWriter dictionary = dictionaries.get(node);
    return dictionary == null
        ? indexedBelow(node, column, keys)
        : dictionary.indexes(column, keys.getOrDefault(node, Texts.EMPTY));
  }

  private Column indexedBelow(int node, Column column, Map<Integer, Texts> keys) {
    List<Column> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(indexed(tree.child(node, children.size()), child, keys));
    }
    return column.isNested() ? column.withChildren(column.type(), children) : column;
  }

  /** Writes the batches at this row that had metadata and no rows. */
  private void writeEmptyBatches() throws IOException {
    while (!batchMetadata.isEmpty() && batchMetadata.element().to() == rows) {
      List<Column> columns = new ArrayList<>();
      for (int i = 0; i < fields.size(); i++) {
        columns.add(Column.ofNulls(tree.type(i), 0));
      }
      writeDictionaries(false);
      emit(encode(new Batch(0, columns), batchMetadata.remove().entries()), recordPlaces);
    }
  }

  private void writeDictionaries(boolean atEnd) throws IOException {
    for (Map.Entry<Integer, DictionaryWriter> each : dictionaries.entrySet()) {
      if ((atEnd || !each.getValue().waitsForEnd()) && !isInDictionary(each.getKey())) {
        writeAdditions(each.getKey());
      }
    }
  }

  /** Writes the new entries of the dictionaries at or below a node, the inner ones first. */
  private void writeAdditions(int node) throws IOException {
    DictionaryWriter dictionary = dictionaries.get(node);
    DictionaryWriter.Additions added = dictionary == null ? null : dictionary.additions();
    Column values = added == null ? null : indexedBelow(node, added.values(), Map.of());
    for (int i = 0; i < tree.type(node).children().size(); i++) {
      writeAdditions(tree.child(node, i));
    }
    if (added != null && values != null) {
      RecordWriter records = new RecordWriter(values.rows(), layout.compression());
      Faults.inColumn(
          tree.path(node),
          () -> {
            arrays.addValues(records, node, values, false);
            return records;
          });
      emit(records.toDictionary(node, added.isDelta()), dictionaryPlaces);
    }
  }

  private void writeInParts(Batch batch, List<Entry> metadata) throws IOException {
    if (isSmall(batch)) {
      emit(encode(batch, metadata), recordPlaces);
    } else {
      writeInParts(Cutter.slice(batch, 0, batch.rows() / 2), metadata);
      writeInParts(Cutter.slice(batch, batch.rows() / 2, batch.rows()), metadata);
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void finish() throws IOException {
    start();
    writeEmptyBatches();
    BatchMetadata.expectNone(batchMetadata);
    writeDictionaries(true);
    ByteWriter end = new ByteWriter();
    end.i32(Signatures.CONTINUATION);
    end.i32(0);
    if (!stream) {
      FlatBufferBuilder builder = new FlatBufferBuilder();
      builder.finish(
          Footer.createFooter(
              builder,
              MetadataVersion.V5,
              schema.write(builder),
              blocks(dictionaryPlaces, builder),
              blocks(recordPlaces, builder),
              SchemaWriter.entries(layout.footer(), builder)));
      byte[] footer = builder.sizedByteArray();
      end.bytes(footer);
      end.i32(footer.length);
      end.i64(Signatures.ARROW);
      end.resize(end.size() + Contents.TAIL - Integer.BYTES - Long.BYTES);
    }
    end.writeTo(out);
    out.flush();
  }

  private static int blocks(List<Place> places, FlatBufferBuilder builder) {
    Footer.startRecordBatchesVector(builder, places.size());
    for (int i = places.size() - 1; i >= 0; i--) {
      Place place = places.get(i);
      Block.createBlock(builder, place.offset, place.head, place.body);
    }
    return builder.endVector();
  }

  private void start() throws IOException {
    if (written == 0) {
      ByteWriter head = new ByteWriter();
      if (!stream) {
        head.i64(Signatures.ARROW);
      }
      head.bytes(schema.toMessage());
      head.writeTo(out);
      written = head.size();
    }
  }

  private void emit(RecordWriter.Encoded message, List<Place> places) throws IOException {
    places.add(new Place(written, message.head().length, message.bodySize()));
    out.write(message.head());
    for (byte[] piece : message.body()) {
      out.write(piece);
    }
    written += (long) message.head().length + message.bodySize();
  }
}
