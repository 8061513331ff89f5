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
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.columnar.internal.table.Shape;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.jspecify.annotations.Nullable;

/** Reads the file form and the stream form of Arrow IPC, of which Feather 2 is another name. */
public final class ArrowFile implements ColumnarFile {
  private static final String WHAT = "the Arrow data";
  private static final int DICTIONARY_STEP = 1 << 16;
  private static final long MOST_ENTRIES = 1 << 27;

  private final Contents contents;
  private final boolean bigEndian;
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
      Contents contents, List<ArrowField> fields, int[] held, boolean namedAsFile, long size) {
    this.size = size;
    this.contents = contents;
    this.fields = fields;
    this.held = held;
    this.spans = fields.stream().map(ArrowField::span).toList();
    this.bigEndian = contents.schema().isBigEndian();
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
    layout =
        held.length == fields.size()
            ? whole
            : whole
                .with(IntStream.of(held).mapToObj(whole.shapes()::get).toList(), List.of())
                .ofSomeColumns();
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
    List<ArrowField> fields =
        Faults.in(
            "the Arrow schema",
            () -> contents.schema().fields().stream().map(ArrowFile::flat).toList());
    for (ArrowField field : fields) {
      if (field.type() == null && wanted.test(field.name())) {
        throw Faults.unheld(field.name(), field.typeName());
      }
    }
    int[] held =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).type() != null).toArray();
    return Faults.in(WHAT, () -> new ArrowFile(contents, fields, held, namedAsFile, size));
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
    private final Map<Integer, Column> seen = new HashMap<>();
    private final List<BatchMetadata> batches = new ArrayList<>();
    private Layout.Compression compression = Layout.Compression.NONE;
    private long rows;
    private long metadataBytes;

    Survey() {
      for (int index : held) {
        Categories categories = fields.get(index).shape().categories();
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
          batches.add(new BatchMetadata(rows, end, metadata));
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
            Column dictionary = reading.dictionaries.get(fields.get(index).dictionary());
            if (dictionary != null
                && seen.put(index, dictionary) != dictionary
                && !found.isTooLarge()) {
              found.add(rows, Categories.keys(dictionary));
            }
          });
    }

    List<Shape> shapes() {
      List<Shape> shapes = new ArrayList<>();
      for (ArrowField field : fields) {
        Dictionaries found = columns.get(shapes.size());
        shapes.add(
            found == null ? field.shape() : found.record(field.shape(), field.name(), omissions));
      }
      return shapes;
    }
  }

  /** One pass over the messages, for some of the fields. */
  private final class Reading {
    private final Contents messages = contents.copy();
    private final int[] chosen;
    private final Map<Long, ArrowType> dictionaryTypes = new HashMap<>();
    private final Map<Long, Column> dictionaries = new HashMap<>();

    Reading(int[] chosen) {
      this.chosen = chosen;
      for (int index : chosen) {
        ArrowField field = fields.get(index);
        if (field.shape().categories() != null) {
          ArrowType other = dictionaryTypes.put(field.dictionary(), field.heldType());
          if (other != null && !other.equals(field.type())) {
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
      ArrowType type = dictionaryTypes.get(batch.id());
      if (type == null) {
        // The field of a dictionary may be nested in one that is not held.
        if (chosen.length == fields.size()) {
          omissions.add("a dictionary that no column uses is not kept");
        }
        return;
      }
      RecordReader records =
          new RecordReader(
              batch.data(), body, List.of(SchemaReader.ownSpan(type.code())), bigEndian);
      ArrayReader array = records.array(0, type);
      // Entries that take no bytes could be claimed in any number.
      if (records.rows() > Math.min(MOST_ENTRIES, Math.max(DICTIONARY_STEP, array.bytes()))) {
        throw new CrimpException("a dictionary has " + records.rows() + " entries");
      }
      Column before = batch.isDelta() ? dictionaries.get(batch.id()) : null;
      long entries = records.rows() + (before == null ? 0 : before.rows());
      dictionaries.put(
          batch.id(),
          Allocation.room(
              entries, Long.BYTES, "a dictionary", count -> extend(before, array, count, type)));
    }

    private Column extend(@Nullable Column before, ArrayReader array, int count, ArrowType type) {
      List<Column> pieces = new ArrayList<>();
      if (before != null) {
        pieces.add(before);
      }
      for (int left = count - (before == null ? 0 : before.rows());
          left > 0;
          left -= DICTIONARY_STEP) {
        int rows = Math.min(left, DICTIONARY_STEP);
        pieces.add(Faults.in("a dictionary", () -> array.read(rows)));
      }
      return Columns.join(type.column(), pieces);
    }

    @Nullable Group nextGroup() {
      Messages.Framed message = nextRecords();
      fraction = messages.fraction();
      if (message == null) {
        return null;
      }
      RecordReader records = new RecordReader(records(message), message.body(), spans, bigEndian);
      if (records.hasSpareBytes()) {
        omissions.add("bytes of a record batch that are in none of its buffers are not kept");
      }
      List<Cursor> cursors = new ArrayList<>();
      double bytes = 0;
      for (int index : chosen) {
        ArrowField field = fields.get(index);
        Categories categories = field.shape().categories();
        ArrayReader array =
            records.array(
                index, categories == null ? field.heldType() : ArrowType.ofIndex(categories));
        if (array.holdsMoreThan(records.rows())) {
          omissions.add(
              "column '"
                  + field.name()
                  + "' has values after a batch's last row, which are not kept");
        }
        SequentialDecoder sequential =
            new SequentialDecoder(
                field.name(), categories == null ? array : throughDictionary(array, field));
        cursors.add((rows, pieces) -> pieces.add(sequential.take(rows)));
        bytes += (double) array.bytes();
      }
      return new Group(records.rows(), (long) bytes, cursors);
    }

    private SequentialDecoder.Decoder throughDictionary(ArrayReader array, ArrowField field) {
      // Rows that are all null need none.
      Column dictionary =
          dictionaries.getOrDefault(
              field.dictionary(), Columns.join(field.heldType().column(), List.of()));
      return rows -> {
        Column indexes = array.read(rows);
        return Columns.lookUp(dictionary, indexes.values(), indexes.nulls());
      };
    }
  }

  private static ArrowField flat(ArrowField field) {
    ArrowType type = field.type();
    return type == null
            || (!type.column().valueType().isNested() && field.shape().nesting().runEnds() == null)
        ? field
        : new ArrowField(
            field.name(),
            null,
            type.column().valueType().toString(),
            Shape.PLAIN,
            0,
            field.span(),
            List.of());
  }
}
