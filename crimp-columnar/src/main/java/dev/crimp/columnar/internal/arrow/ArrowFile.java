package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Dictionaries;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.jspecify.annotations.Nullable;

/** Reads the file form and the stream form of Arrow IPC, of which Feather 2 is another name. */
public final class ArrowFile implements ColumnarFile {
  private static final String WHAT = "the Arrow data";

  private final Contents contents;
  private final SchemaReader stated;
  private final List<ArrowField> fields;
  private final List<ArrowField.Span> spans;

  /** For each column, its place among the fields. */
  private final int[] held;

  private final Layout layout;
  private final Schema schema;
  private final long size;
  private final Omissions omissions = new Omissions();
  private double fraction;

  private ArrowFile(
      Contents contents,
      SchemaReader stated,
      List<ArrowField> fields,
      int[] held,
      boolean namedAsFile,
      long size) {
    this.size = size;
    this.contents = contents;
    this.fields = fields;
    this.held = held;
    this.spans = fields.stream().map(ArrowField::span).toList();
    this.stated = stated;
    if (stated.losesMetadata()) {
      omissions.add(
          "the metadata of a map's entries, or of the ends or values of runs, is not kept");
    }
    Survey survey = new Survey();
    Layout.Form stream = namedAsFile ? Layout.Form.STREAM_NAMED_AS_FILE : Layout.Form.STREAM;
    Layout whole =
        new Layout(
            contents.isStream() ? stream : Layout.Form.FILE,
            survey.compression,
            Layout.USUAL_ROOT,
            contents.schema().metadata(),
            survey.shapes(),
            contents.footerMetadata(),
            survey.batches);
    layout = held.length == fields.size() ? whole : whole.ofSomeColumns();
    List<Field> columns =
        IntStream.of(held)
            .mapToObj(fields::get)
            .map(field -> new Field(field.name(), field.heldType().column()))
            .toList();
    schema = new Schema(DataKind.TABLE, columns, layout.toOrigin(Layout.ARROW));
  }

  /**
   * Reads the schema. The caller owns the input.
   *
   * @param wanted whether a column is needed; one that is not is left out if its type is not held
   * @param namedAsFile whether the name of the input says that it has the file form
   */
  public static ArrowFile open(RandomInput input, Predicate<String> wanted, boolean namedAsFile)
      throws IOException {
    Region file = Region.of(input);
    long size = file.remaining();
    Contents contents = Faults.in(WHAT, () -> Contents.of(file));
    SchemaReader stated = Faults.in(WHAT, contents::schema);
    List<ArrowField> fields = Faults.in("the Arrow schema", stated::fields);
    for (ArrowField field : fields) {
      if (field.type() == null && wanted.test(field.name())) {
        throw Faults.unheld(field.name(), field.typeName());
      }
    }
    int[] held =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).type() != null).toArray();
    Function<List<ArrowField>, ArrowFile> opener =
        given ->
            Faults.in(WHAT, () -> new ArrowFile(contents, stated, given, held, namedAsFile, size));
    return opener.apply(Date64.settle(stated, fields, held, wanted, opener));
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<String> warnings() {
    return omissions.list();
  }

  @Override
  public double fraction() {
    return fraction;
  }

  @Override
  public String description() {
    return "form: "
        + (contents.isStream() ? "stream" : "file")
        + ", compression: "
        + layout.compression().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Groups groups(int[] columns) {
    Reading reading = new Reading(IntStream.of(columns).map(column -> held[column]).toArray());
    return () -> Faults.in(WHAT, () -> Optional.ofNullable(reading.nextGroup())).orElse(null);
  }

  private static RecordBatch records(Messages.Framed message) {
    return (RecordBatch) message.head().header(new RecordBatch());
  }

  /** A pass over the messages for what they hold beside rows, which the layout needs first. */
  private final class Survey {
    private final Reading reading = new Reading(held);
    private final Map<Integer, Dictionaries> columns = new HashMap<>();
    private final Map<Integer, Pool> seen = new HashMap<>();
    private final List<BatchMetadata> batches = new ArrayList<>();
    private Layout.Compression compression = Layout.Compression.NONE;
    private long rows;
    private long metadataBytes;

    Survey() {
      for (int index = 0; index < reading.nodes.size(); index++) {
        Categories categories = reading.nodes.get(index).shape().categories();
        if (categories != null) {
          columns.put(index, new Dictionaries(categories));
        }
      }
      Messages.Framed first = reading.nextRecords();
      if (first != null) {
        compression = RecordReader.compression(records(first));
      }
      try {
        Faults.in(WHAT, () -> visitFrom(first));
      } catch (CrimpException damage) {
        // The rows before it can be read, and whoever reads on meets it again.
        omissions.add(damage.reason() + "; no metadata after row " + rows + " is kept");
      }
      if (rows == 0) {
        noteDictionaries();
      } else if (fields.isEmpty()) {
        omissions.add("its " + rows + " rows have no columns, and their count is not kept");
      }
      if (contents.schema().messageHasMetadata()) {
        omissions.add("the metadata of the message around its schema is not kept");
      }
    }

    private long visitFrom(Messages.@Nullable Framed first) {
      for (Messages.Framed message = first; message != null; message = reading.nextRecords()) {
        long count = records(message).length();
        if (count < 0) {
          throw new CrimpException("a batch has " + count + " rows");
        } else if (count > 0) {
          noteDictionaries();
        }
        long end = Math.addExact(rows, count);
        List<Entry> metadata = message.metadata();
        if (!metadata.isEmpty()) {
          metadataBytes += Entry.bytes(metadata);
          Limits.check(Limit.HEADER, metadataBytes, "the size of its batches' metadata");
          // Rows that have no columns are not kept, so their batches come back empty.
          boolean kept = !reading.nodes.isEmpty();
          batches.add(new BatchMetadata(kept ? rows : 0, kept ? end : 0, metadata));
        }
        rows = end;
      }
      reading.messages.reportUnlisted(omissions);
      return rows;
    }

    @SuppressWarnings("ReferenceEquality") // A dictionary is one object until a message changes it.
    private void noteDictionaries() {
      columns.forEach(
          (index, found) -> {
            Pool dictionary = reading.dictionaries.get(reading.nodes.get(index).dictionary());
            if (dictionary != null
                && seen.put(index, dictionary) != dictionary
                && !found.isTooLarge()) {
              found.add(rows, Categories.keys(dictionary.column()));
            }
          });
    }

    List<Shape> shapes() {
      List<Shape> shapes = new ArrayList<>();
      List<Boolean> inDictionary = new ArrayList<>(Collections.nCopies(held.length, false));
      for (ArrowField field : reading.nodes) {
        Dictionaries found = columns.get(shapes.size());
        boolean inner = inDictionary.get(shapes.size());
        Shape shape =
            found == null ? field.shape() : found.record(field.shape(), field.name(), omissions);
        // A dictionary in the entries of another is written once, since those are not replaced with
        // it.
        shapes.add(inner ? shape.merged() : shape);
        inDictionary.addAll(Collections.nCopies(field.children().size(), inner || found != null));
      }
      return shapes;
    }
  }

  /** One pass over the messages, for some of the fields. */
  private final class Reading {
    private final Contents messages = contents.copy();
    private final int[] chosen;

    /** The chosen fields and all that lie in them, in the order of a {@link TypeTree}. */
    private final List<ArrowField> nodes;

    private final Map<Long, ArrowField> users = new HashMap<>();
    private final Map<Long, Pool> dictionaries = new HashMap<>();

    Reading(int[] chosen) {
      this.chosen = chosen;
      this.nodes =
          Trees.nodes(IntStream.of(chosen).mapToObj(fields::get).toList(), ArrowField::children);
      for (ArrowField field : nodes) {
        if (field.shape().categories() != null) {
          ArrowField other = users.put(field.dictionary(), field);
          if (other != null && !other.heldType().equals(field.type())) {
            throw new CrimpException("fields of different types share a dictionary");
          }
        }
      }
    }

    Messages.@Nullable Framed nextRecords() {
      Messages.Framed message = messages.next();
      while (message != null && message.head().headerType() != MessageHeader.RecordBatch) {
        if (message.head().headerType() != MessageHeader.DictionaryBatch) {
          throw new CrimpException("a message is neither rows nor a dictionary");
        }
        if (message.head().customMetadataLength() > 0) {
          omissions.add("the metadata of its dictionary batches is not kept");
        }
        load((DictionaryBatch) message.head().header(new DictionaryBatch()), message.body());
        message = messages.next();
      }
      return message;
    }

    private void load(DictionaryBatch batch, Region body) {
      ArrowField field = users.get(batch.id());
      if (field == null) {
        // The field of a dictionary may be nested in one that is not held.
        if (chosen.length == fields.size()) {
          omissions.add("a dictionary that no column uses is not kept");
        }
        return;
      }
      RecordReader records = new RecordReader(batch.data(), body, List.of(field.valueSpan()));
      FieldReader reader =
          new FieldReader(field.name(), records.arrays(0), stated, dictionaries, omissions);
      Column entries = Faults.in("a dictionary", () -> reader.whole(reader.values(field)));
      Pool before = batch.isDelta() ? dictionaries.get(batch.id()) : null;
      List<Column> pieces = before == null ? List.of(entries) : List.of(before.column(), entries);
      dictionaries.put(
          batch.id(),
          Allocation.room(
              pieces.stream().mapToLong(Column::rows).sum(),
              Long.BYTES,
              "a dictionary",
              count ->
                  Pool.of(
                      before == null ? entries : Columns.join(field.heldType().column(), pieces))));
    }

    @Nullable Group nextGroup() {
      Messages.Framed message = nextRecords();
      fraction = messages.fraction();
      if (message == null) {
        return null;
      }
      RecordReader records = new RecordReader(records(message), message.body(), spans);
      if (records.hasSpareBytes()) {
        omissions.add("bytes of a record batch that are in none of its buffers are not kept");
      }
      List<Cursor> cursors = new ArrayList<>();
      double bytes = 0;
      for (int index : chosen) {
        ArrowField field = fields.get(index);
        FieldReader reader =
            new FieldReader(field.name(), records.arrays(index), stated, dictionaries, omissions);
        cursors.add(
            new Named(field.name(), Faults.inColumn(field.name(), () -> reader.open(field))));
        bytes += (double) reader.bytes();
      }
      return new Group(records.rows(), (long) bytes, cursors);
    }
  }

  /** Gives the faults of an array the name of its column. */
  private record Named(String name, ArrayCursor array) implements Cursor {
    @Override
    public void take(int rows, List<Supplier<Column>> pieces) {
      pieces.add(Faults.inColumn(name, () -> array.take(rows)));
    }

    @Override
    public long cells(int rows, long most) {
      return Faults.inColumn(name, () -> array.cells(rows, most));
    }
  }
}
