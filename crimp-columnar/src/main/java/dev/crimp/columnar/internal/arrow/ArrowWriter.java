package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Columns;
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
import dev.crimp.internal.text.Conversions;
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
  private final List<ArrowType> types = new ArrayList<>();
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
    this.cutter = new Cutter(stream ? layout.categories() : Map.of(), layout.batches());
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
                        + fields.get(index).name()
                        + "' differ in their order, and an Arrow file has only one");
              }
            });
    this.schema =
        new SchemaWriter(
            new TypeTree(fields), layout.shapes(), ownMetadata(layout.metadata(), table.origin()));
    this.stream = stream;
    this.out = out;
    for (int i = 0; i < fields.size(); i++) {
      types.add(ArrowType.of(fields.get(i).type(), layout.shapes().get(i)));
      if (fields.get(i).type().valueType().isNested()) {
        throw Faults.unheld(fields.get(i).name(), fields.get(i).type().toString());
      }
      Categories categories = layout.shapes().get(i).categories();
      if (categories != null) {
        dictionaries.put(i, new DictionaryWriter(i, types.get(i), categories, stream));
      }
    }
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
    return Conversions.convert(Layout.writable(table, index, column), types.get(index).column());
  }

  private boolean isSmall(Batch batch) {
    long bytes = 0;
    for (int i = 0; i < fields.size(); i++) {
      bytes +=
          Math.max(
              Columns.textBytes(batch.columns().get(i)),
              (long) batch.rows() * types.get(i).parameter());
    }
    return batch.rows() == 1 || bytes <= MOST_TEXT;
  }

  /** Returns the type of a column's array in a record batch. */
  private ArrowType storedType(int column) {
    Categories categories = layout.shapes().get(column).categories();
    return categories == null ? types.get(column) : ArrowType.ofIndex(categories);
  }

  /** Takes a batch whose dictionary columns hold indexes. */
  private RecordWriter.Encoded encode(Batch batch, List<Entry> metadata) {
    RecordWriter records = new RecordWriter(batch.rows(), layout.compression());
    for (int i = 0; i < fields.size(); i++) {
      ArrowType type = storedType(i);
      Column column = batch.columns().get(i);
      Faults.inColumn(fields.get(i).name(), () -> records.add(type, column));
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
    List<Column> columns = new ArrayList<>(piece.batch().columns());
    dictionaries.forEach(
        (index, dictionary) -> {
          Texts first = piece.keys().getOrDefault(index, Texts.EMPTY);
          columns.set(
              index,
              Faults.inColumn(
                  fields.get(index).name(), () -> dictionary.indexes(columns.get(index), first)));
        });
    writeDictionaries(false);
    int count = piece.batch().rows();
    writeInParts(new Batch(count, columns), BatchMetadata.take(batchMetadata, rows, count));
    rows += count;
  }

  /** Writes the batches at this row that had metadata and no rows. */
  private void writeEmptyBatches() throws IOException {
    while (!batchMetadata.isEmpty() && batchMetadata.element().to() == rows) {
      List<Column> columns = new ArrayList<>();
      for (int i = 0; i < fields.size(); i++) {
        columns.add(Columns.join(storedType(i).column(), List.of()));
      }
      writeDictionaries(false);
      emit(encode(new Batch(0, columns), batchMetadata.remove().entries()), recordPlaces);
    }
  }

  private void writeDictionaries(boolean atEnd) throws IOException {
    for (DictionaryWriter dictionary : dictionaries.values()) {
      RecordWriter.Encoded additions =
          atEnd || !dictionary.waitsForEnd() ? dictionary.additions(layout.compression()) : null;
      if (additions != null) {
        emit(additions, dictionaryPlaces);
      }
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
    places.add(new Place(written, message.head().length, message.body().size()));
    out.write(message.head());
    message.body().writeTo(out);
    written += (long) message.head().length + message.body().size();
  }
}
