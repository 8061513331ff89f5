package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Turns;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Claim;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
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
  private double fraction;

  private ArrowFile(Contents contents, List<ArrowField> fields, int[] held, boolean namedAsFile) {
    this.contents = contents;
    this.fields = fields;
    this.held = held;
    this.spans = fields.stream().map(ArrowField::span).toList();
    this.bigEndian = contents.schema().isBigEndian();
    Reading start = new Reading(held);
    Messages.Framed first = start.nextRecords();
    List<Shape> shapes = new ArrayList<>();
    for (ArrowField field : fields) {
      Column dictionary = start.dictionaries.get(field.dictionary());
      shapes.add(dictionary == null ? field.shape() : field.shape().withDictionary(dictionary));
    }
    Layout.Form stream = namedAsFile ? Layout.Form.STREAM_NAMED_AS_FILE : Layout.Form.STREAM;
    layout =
        new Layout(
                contents.isStream() ? stream : Layout.Form.FILE,
                first == null ? Layout.Compression.NONE : RecordReader.compression(records(first)),
                Layout.USUAL_ROOT,
                contents.schema().metadata(),
                shapes)
            .part(held);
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
    Contents contents = Faults.in(WHAT, () -> Contents.of(file));
    List<ArrowField> fields = Faults.in("the Arrow schema", () -> contents.schema().fields());
    for (ArrowField field : fields) {
      if (field.type() == null && wanted.test(field.name())) {
        throw Faults.unheld(field.name(), field.typeName());
      }
    }
    int[] held =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).type() != null).toArray();
    return Faults.in(WHAT, () -> new ArrowFile(contents, fields, held, namedAsFile));
  }

  @Override
  public Schema schema() {
    return schema;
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
        load((DictionaryBatch) message.head().header(new DictionaryBatch()), message.body());
        message = messages.next();
      }
      return message;
    }

    private void load(DictionaryBatch batch, Region body) {
      ArrowType type = dictionaryTypes.get(batch.id());
      if (type == null) {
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
          Claim.room(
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
      List<Cursor> cursors = new ArrayList<>();
      double bytes = 0;
      for (int index : chosen) {
        ArrowField field = fields.get(index);
        Categories categories = field.shape().categories();
        ArrayReader array =
            records.array(
                index, categories == null ? field.heldType() : ArrowType.ofIndex(categories));
        Turns turns =
            new Turns(field.name(), categories == null ? array : throughDictionary(array, field));
        cursors.add((rows, pieces) -> pieces.add(turns.take(rows)));
        bytes += (double) array.bytes();
      }
      return new Group(records.rows(), (long) bytes, cursors);
    }

    private Turns.Decoder throughDictionary(ArrayReader array, ArrowField field) {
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
}
