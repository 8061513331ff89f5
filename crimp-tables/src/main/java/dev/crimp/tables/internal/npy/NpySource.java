package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.shape.ArrayShape;
import dev.crimp.internal.shape.ShapeEncoder;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads an npy file as a table; {@link NpyRestorer} is its mirror.
 *
 * <p>A batch of no rows has as its side data bytes that follow the array. A batch with rows has a
 * side data only if its columns do not give its bytes back, and then the side data is those bytes.
 */
public final class NpySource implements TableSource {
  public static final String KIND = "npy";

  static final int BLOCK_BYTES = 1 << 20;

  private final InputStream in;
  private final Consumer<String> notes;
  private final NpyHeader header;
  private final ArrayView view;
  private final Schema schema;
  private final @Nullable ArrayShape shape;
  private final long end;
  private @Nullable Transposition transposition;
  private long position;
  private long rowsLeft;

  private NpySource(
      InputStream in, Consumer<String> notes, byte[] start, NpyHeader header, ArrayView view) {
    this.in = in;
    this.notes = notes;
    this.header = header;
    this.view = view;
    Origin origin = new Origin(KIND, StoredHeader.pack(start, header, view.layout()));
    Schema table = new Schema(DataKind.TABLE, view.layout().fields(), origin);
    boolean shaped = header.shape().length > 1 && header.descr() instanceof String;
    this.shape = shaped ? ArrayShape.of(header.shape()) : null;
    this.schema = shape == null ? table : table.with(ArrayShape.FACT, shape);
    this.position = start.length;
    this.end = start.length + view.bytes();
    this.rowsLeft = view.rows();
  }

  /** Returns whether a file that starts with these bytes is an npy file. */
  public static boolean matches(byte[] head) {
    return NpyHeader.matches(head);
  }

  /**
   * Reads the header. An array whose elements no column holds is read as plain bytes.
   *
   * @param notes takes what the user should know about how the file is read
   */
  public static TableSource open(InputStream in, Consumer<String> notes) throws IOException {
    byte[] start = NpyHeader.readBytes(in);
    if (NpyHeader.isLong(start)) {
      return verbatim(start, in, "its header is over 1 MB", notes);
    }
    NpyHeader header = NpyHeader.parse(start);
    ArrayView view = ArrayView.of(header);
    if (view == null) {
      String type = header.descr() instanceof String code ? "type " + code : "this record type";
      return verbatim(start, in, "no column holds NumPy's " + type, notes);
    }

    if (header.shape().length > 1 && view.rows() > header.shape()[0]) {
      notes.accept(
          "the array of shape "
              + NpyHeader.tuple(header.shape())
              + " has one row for each element");
    }
    return new NpySource(in, notes, start, header, view);
  }

  /** Gives the columns of an array of plain numbers the names that the settings ask for. */
  static TableSource renamed(TableSource source, Settings settings) {
    if (!(source instanceof NpySource array && array.header.descr() instanceof String)) {
      return source;
    }
    Schema schema = source.schema();
    List<Field> fields = new ArrayList<>();
    for (String name : settings.names(schema.fields().stream().map(Field::name).toList())) {
      fields.add(new Field(name, schema.fields().get(fields.size()).type()));
    }
    return Sources.withSchema(
        source, new Schema(schema.kind(), fields, schema.origin(), schema.facts()));
  }

  private static TableSource verbatim(
      byte[] start, InputStream rest, String reason, Consumer<String> notes) {
    notes.accept(reason + ", so the file is taken as plain bytes");
    return new VerbatimSource(new SequenceInputStream(new ByteArrayInputStream(start), rest));
  }

  long rows() {
    return view.rows();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (rowsLeft == 0) {
      return trailingBytes();
    }
    int rows =
        shape != null && view.layout().slots().size() == 1
            ? shape.nextSlab(rowsLeft, ShapeEncoder.TILE_CELLS)
            : view.layout().nextBatchRows(rowsLeft);
    rowsLeft -= rows;
    int length = rows * view.layout().size();
    byte[] records = view.transposed() ? transposition().read(length) : read(length);
    return () -> decode(records, rows);
  }

  private Batch decode(byte[] records, int rows) {
    RecordLayout layout = view.layout();
    List<Column> columns = layout.decode(records, rows);
    // NumPy takes any byte but 0 as true.
    boolean inexact = hasBooleans() && !Arrays.equals(layout.encode(columns, rows), records);
    return inexact ? new Batch(rows, columns, records) : new Batch(rows, columns);
  }

  private boolean hasBooleans() {
    for (Slot slot : view.layout().slots()) {
      if (slot.stored() == ValueType.BOOL) {
        return true;
      }
    }
    return false;
  }

  private Transposition transposition() throws IOException {
    if (transposition == null) {
      try (Spool spool = new Spool()) {
        while (position < end) {
          spool.write(read((int) Math.min(BLOCK_BYTES, end - position)));
        }
        spool.seal();
        transposition = new Transposition(spool, header.shape(), view.itemSize());
      }
    }
    return transposition;
  }

  private byte[] read(int length) throws IOException {
    byte[] bytes = new byte[length];
    int found = in.readNBytes(bytes, 0, length);
    position += found;
    if (found < length) {
      String shape = NpyHeader.tuple(header.shape());
      throw new CrimpException(
          position, "the file is cut short: an array of shape " + shape + " ends at byte " + end);
    }
    return bytes;
  }

  private @Nullable Supplier<Batch> trailingBytes() throws IOException {
    byte[] bytes = in.readNBytes(BLOCK_BYTES);
    if (bytes.length == 0) {
      return null;
    }
    if (position == end) {
      notes.accept("more follows the array, at byte " + end + "; only a .crimp file keeps it");
    }
    position += bytes.length;
    return () -> new Batch(0, view.layout().decode(bytes, 0), bytes);
  }
}
