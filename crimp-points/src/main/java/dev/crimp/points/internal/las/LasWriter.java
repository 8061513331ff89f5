package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchSink;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.internal.FloatCast;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.Part;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes any cloud as LAS. A column takes the standard field of its name or role if all its values
 * fit there, and otherwise goes into described extra bytes. The points wait in a spool, since the
 * header depends on them all. A cloud that carries a {@link FormerHeader} keeps it, and its kind of
 * point format, so that packed fields keep their meaning.
 */
public final class LasWriter implements BatchSink {
  private static final int AXES = 3;
  private static final int LAST_FORMAT_OF_1_2 = 3;
  private static final int OLD_RETURNS = 5;
  private static final int NEW_RETURNS = 15;
  private static final char INTERNAL_WAVEFORMS = 1 << 1;
  private static final char WKT_ENCODING = 1 << 4;
  private static final long MAX_SHORT_COUNT = 0xFFFF_FFFFL;

  private final Schema schema;
  private final OutputStream out;
  private final PointRecords waiting;
  private final Spool spool = new Spool();
  private final @Nullable FormerHeader former;
  private final List<Axis> axes = new ArrayList<>();
  private Placement placement;

  /** What to take instead if a class turns out to be above 31, or it holds more columns. */
  private @Nullable Placement wider;

  private long points;

  public LasWriter(Schema schema, OutputStream out) throws IOException {
    this.schema = schema;
    this.out = out;
    this.waiting = new PointRecords(PointRecords.packed(schema));
    this.former = FormerHeader.of(schema);
    List<Field> columns = schema.fields();
    if (former != null) {
      List<Field> had = PointFormat.fields(former.header().format());
      List<Field> all = former.header().schema(Origin.NONE).fields();
      placement =
          Placement.best(
              columns,
              all.subList(had.size(), all.size()),
              format -> had.containsAll(PointFormat.fields(format)));
    } else {
      placement = Placement.best(columns, List.of(), format -> true);
      if (has("returns", ValueType.U8) && has("scan_angle", ValueType.I16)) {
        placement = Placement.best(columns, List.of(), PointFormat::isExtended);
      } else if (!placement.isExtended()
          && placement.source(Placement.RETURNS) == Placement.ABSENT) {
        wider = Placement.best(columns, List.of(), PointFormat::isExtended);
        // An angle in degrees would there be taken for steps of 0.006 degrees.
        wider.leaveEmpty("scan_angle");
      }
    }
    for (int axis = 0; axis < AXES; axis++) {
      if (placement.source(axis) == Placement.ABSENT) {
        throw new CrimpException("LAS needs columns named x, y and z");
      }
      Field field = columns.get(placement.source(axis));
      axes.add(new Axis(field, Scaling.of(schema, field)));
    }
  }

  private boolean has(String name, ValueType type) {
    int column = placement.source(name);
    return column != Placement.ABSENT && schema.fields().get(column).type().valueType() == type;
  }

  @Override
  public void write(Batch batch) throws IOException {
    spool.write(waiting.encode(batch));
    points += batch.rows();
    for (int axis = 0; axis < AXES; axis++) {
      axes.get(axis).survey(batch.columns().get(placement.source(axis)));
    }
    placement.survey(batch);
    if (wider != null) {
      wider.survey(batch);
    }
  }

  @Override
  public void finish() throws IOException {
    if (wider != null
        && (placement.classesSetFlags() || wider.placed().size() > placement.placed().size())) {
      placement = wider;
    }
    List<Field> standard = placement.fields();
    List<Field> fields = new ArrayList<>(standard);
    List<Integer> others = new ArrayList<>();
    Set<String> names = new HashSet<>(standard.stream().map(Field::name).toList());
    List<ExtraBytes.Entry> extras = new ArrayList<>();
    Set<Integer> placed = placement.placed();
    List<Field> all = waiting.fields();
    for (int i = 0; i < all.size(); i++) {
      Field field = all.get(i);
      if (!placed.contains(i)) {
        String name = ExtraBytes.unusedName(field.name(), names);
        extras.add(new ExtraBytes.Entry(name, field.type().valueType(), Scaling.of(schema, field)));
        fields.add(field);
        others.add(i);
      }
    }
    PointRecords records = new PointRecords(PointRecords.packed(fields));
    List<Field> extraFields = fields.subList(standard.size(), fields.size());
    byte[] start = former == null ? newHeader(extras) : keptHeader(former, extras, extraFields);
    out.write(completed(start, records.layout().pointStep()));
    spool.seal();
    int step = waiting.layout().pointStep();
    int most = Math.max(1, Part.BLOCK_BYTES / step);
    for (long first = 0; first < points; first += most) {
      int count = (int) Math.min(most, points - first);
      Batch batch = waiting.decode(spool.get(first * step, count * step), 0, count);
      out.write(records.encode(arrange(batch, others)));
    }
    if (former != null) {
      out.write(former.tail());
    }
    out.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private Batch arrange(Batch batch, List<Integer> others) {
    List<Column> arranged = new ArrayList<>();
    for (int axis = 0; axis < AXES; axis++) {
      arranged.add(axes.get(axis).store(batch.columns().get(placement.source(axis))));
    }
    for (int field = AXES; field < placement.fields().size(); field++) {
      arranged.add(placement.values(field, batch));
    }
    others.forEach(column -> arranged.add(batch.columns().get(column)));
    return new Batch(batch.rows(), arranged);
  }

  private boolean hasShortCounts() {
    return !placement.isExtended() && points <= MAX_SHORT_COUNT;
  }

  /** Starts version 1.2, which more programs read, unless something needs 1.4. */
  private byte[] newHeader(List<ExtraBytes.Entry> extras) {
    boolean old = hasShortCounts() && placement.format() <= LAST_FORMAT_OF_1_2 && extras.isEmpty();
    byte[] bytes = new byte[old ? LasHeader.SIZE_1_2 : LasHeader.SIZE_1_4];
    ByteBuffer header = LasHeader.view(bytes);
    header.put(0, LasHeader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    header.putChar(LasHeader.GLOBAL_ENCODING, placement.isExtended() ? WKT_ENCODING : 0);
    header.put(LasHeader.VERSION, new byte[] {1, (byte) (old ? 2 : 4)});
    header.put(LasHeader.SOFTWARE, "Crimp".getBytes(StandardCharsets.US_ASCII));
    header.putChar(LasHeader.HEADER_SIZE, (char) bytes.length);
    return new LasHeader(bytes)
        .with(extras.isEmpty() ? List.of() : List.of(ExtraBytes.write(extras, new byte[0])));
  }

  /** Starts from the former header, and describes the extra bytes anew if they have changed. */
  private static byte[] keptHeader(
      FormerHeader former, List<ExtraBytes.Entry> extras, List<Field> extraFields) {
    LasHeader header = former.header();
    List<Field> had = header.schema(Origin.NONE).fields();
    List<Vlr> vlrs = new ArrayList<>(header.vlrs());
    if (!had.subList(PointFormat.fields(header.format()).size(), had.size()).equals(extraFields)) {
      vlrs.removeIf(vlr -> vlr.is(ExtraBytes.USER, ExtraBytes.ID));
      if (!extras.isEmpty()) {
        vlrs.add(ExtraBytes.write(extras, header.described()));
      }
    }
    return header.with(vlrs);
  }

  /** Fills in all that depends on the points. */
  private byte[] completed(byte[] bytes, int recordSize) {
    LasHeader layout = new LasHeader(bytes);
    ByteBuffer header = LasHeader.view(bytes);
    header.put(LasHeader.FORMAT, (byte) placement.format());
    header.putChar(LasHeader.RECORD_SIZE, (char) recordSize);
    for (int axis = 0; axis < AXES; axis++) {
      int at = axis * Double.BYTES;
      Scaling scaling = axes.get(axis).scaling();
      double[] bounds = axes.get(axis).bounds();
      header.putDouble(LasHeader.SCALES + at, scaling.scale());
      header.putDouble(LasHeader.OFFSETS + at, scaling.offset());
      header.position(LasHeader.BOUNDS + 2 * at).putDouble(bounds[0]).putDouble(bounds[1]);
    }
    boolean shortCounts = hasShortCounts() || !layout.hasLongCounts();
    header.position(LasHeader.SHORT_COUNT).putInt(shortCounts ? (int) points : 0);
    for (int number = 1; number <= OLD_RETURNS; number++) {
      header.putInt(shortCounts ? (int) placement.returns(number) : 0);
    }
    if (layout.hasLongCounts()) {
      header.position(LasHeader.COUNT).putLong(points);
      for (int number = 1; number <= NEW_RETURNS; number++) {
        header.putLong(placement.returns(number));
      }
    }
    if (former != null && layout.hasWaveformsStart()) {
      locate(former.evlrs(), layout, bytes.length + points * recordSize);
    }
    return bytes;
  }

  /** Tells a header where the extended records lie. */
  private static void locate(List<Evlr> evlrs, LasHeader layout, long start) {
    ByteBuffer header = LasHeader.view(layout.bytes());
    long waveforms = 0;
    long at = start;
    for (Evlr evlr : evlrs) {
      // Before version 1.4 the only such record is that of the waveforms, whatever its name.
      waveforms = evlr.isWaveforms() || !layout.hasLongCounts() ? at : waveforms;
      at += evlr.size();
    }
    if (waveforms == 0 && layout.waveformsStart() != 0) {
      int encoding = header.getChar(LasHeader.GLOBAL_ENCODING) & ~INTERNAL_WAVEFORMS;
      header.putChar(LasHeader.GLOBAL_ENCODING, (char) encoding);
    }
    header.putLong(LasHeader.WAVEFORMS_START, waveforms);
    if (layout.hasLongCounts()) {
      header.putLong(LasHeader.EVLRS_START, evlrs.isEmpty() ? 0 : start);
      header.putInt(LasHeader.EVLR_COUNT, evlrs.size());
    }
  }

  @Override
  public List<String> warnings() {
    double[] errors = axes.stream().mapToDouble(Axis::largestError).toArray();
    List<String> warnings =
        new ArrayList<>(
            FloatCast.warning(
                "coordinates are rounded to LAS's integers", PointFormat.AXES, errors));
    if (former == null && placement.classesSetFlags() && !has("scan_angle", ValueType.I8)) {
      warnings.add(
          "'returns' and 'classification' are taken for the packed bytes of point format "
              + placement.format()
              + ", where a class above 31 sets flags; a column named 'flags' asks for the formats"
              + " of LAS 1.4");
    }
    return warnings;
  }
}
