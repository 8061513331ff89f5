package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.FloatCast;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.Scaling;
import dev.crimp.points.internal.file.Part;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes any cloud as LAS. A column takes the standard field of its name if all its values fit
 * there, and otherwise goes into described extra bytes. The points wait in a spool, since the
 * header depends on them all.
 */
public final class LasWriter implements TableSink<Batch> {
  private static final int ABSENT = -1;
  private static final int AXES = 3;
  private static final int RETURNS = 4;
  private static final int LAST_FORMAT_OF_1_2 = 3;
  private static final int OLD_RETURNS = 5;
  private static final int NEW_RETURNS = 15;
  private static final int OLD_RETURN_BITS = 3;
  private static final int NEW_RETURN_BITS = 4;
  private static final char WKT_ENCODING = 1 << 4;
  private static final long MAX_SHORT_COUNT = 0xFFFF_FFFFL;

  private final Schema schema;
  private final OutputStream out;
  private final PointRecords waiting;
  private final Spool spool = new Spool();
  private final int format;
  private final List<Field> standard;
  private final int returnBits;
  private final List<Axis> axes = new ArrayList<>();

  /** The column behind each standard field. */
  private final int[] sources;

  private final long[] byReturn = new long[1 << NEW_RETURN_BITS];
  private long points;

  public LasWriter(Schema schema, OutputStream out) {
    this.schema = schema;
    this.out = out;
    this.waiting = new PointRecords(PointRecords.packed(schema));
    this.format = bestFormat(schema.fields());
    this.standard = PointFormat.fields(format);
    this.returnBits = isExtended() ? NEW_RETURN_BITS : OLD_RETURN_BITS;
    this.sources = sources(standard, schema.fields());
    for (int axis = 0; axis < AXES; axis++) {
      if (sources[axis] == ABSENT) {
        throw new CrimpException("LAS needs columns named x, y and z");
      }
      Field field = schema.fields().get(sources[axis]);
      axes.add(new Axis(field, Scaling.of(schema, field)));
    }
  }

  private static int[] sources(List<Field> standard, List<Field> columns) {
    List<String> names =
        columns.stream().map(next -> next.name().toLowerCase(Locale.ROOT)).toList();
    return standard.stream()
        .mapToInt(field -> names.indexOf(field.name().toLowerCase(Locale.ROOT)))
        .toArray();
  }

  /** Returns the first format of those that have the most of these names. */
  private static int bestFormat(List<Field> columns) {
    int best = 0;
    long most = 0;
    for (int format = 0; format <= PointFormat.LAST; format++) {
      long found =
          IntStream.of(sources(PointFormat.fields(format), columns)).filter(i -> i >= 0).count();
      if (found > most) {
        most = found;
        best = format;
      }
    }
    return best;
  }

  private boolean isExtended() {
    return format >= PointFormat.FIRST_EXTENDED;
  }

  @Override
  public Batch prepare(Batch batch) {
    return batch;
  }

  @Override
  public void write(Batch batch) throws IOException {
    spool.write(waiting.encode(batch));
    points += batch.rows();
    for (int axis = 0; axis < AXES; axis++) {
      axes.get(axis).survey(batch.columns().get(sources[axis]));
    }
    for (int i = AXES; i < sources.length; i++) {
      if (sources[i] == ABSENT) {
        continue;
      }
      try {
        long[] values =
            ExactCast.values(
                batch.columns().get(sources[i]), "", standard.get(i).type().valueType());
        for (int row = 0; i == RETURNS && row < batch.rows(); row++) {
          byReturn[(int) values[row] & ((1 << returnBits) - 1)]++;
        }
      } catch (CrimpException misfit) {
        sources[i] = ABSENT;
      }
    }
  }

  @Override
  public void finish() throws IOException {
    List<Field> fields = new ArrayList<>(standard);
    List<Integer> columns = new ArrayList<>(IntStream.of(sources).boxed().toList());
    Set<String> names = new HashSet<>(standard.stream().map(Field::name).toList());
    List<ExtraBytes.Entry> extras = new ArrayList<>();
    Set<Integer> placed = new HashSet<>(columns);
    List<Field> all = waiting.fields();
    for (int i = 0; i < all.size(); i++) {
      Field field = all.get(i);
      if (!placed.contains(i)) {
        String name = ExtraBytes.unusedName(field.name(), names);
        extras.add(new ExtraBytes.Entry(name, field.type().valueType(), Scaling.of(schema, field)));
        fields.add(field);
        columns.add(i);
      }
    }
    PointRecords records = new PointRecords(PointRecords.packed(fields));
    byte[] vlr = extras.isEmpty() ? new byte[0] : ExtraBytes.write(extras).bytes();
    out.write(header(vlr, records.layout().pointStep()));
    spool.seal();
    int step = waiting.layout().pointStep();
    int most = Math.max(1, Part.BLOCK_BYTES / step);
    for (long first = 0; first < points; first += most) {
      int count = (int) Math.min(most, points - first);
      Batch batch = waiting.decode(spool.get(first * step, count * step), 0, count);
      out.write(records.encode(arrange(batch, fields, columns)));
    }
    out.flush();
  }

  private Batch arrange(Batch batch, List<Field> fields, List<Integer> columns) {
    List<Column> arranged = new ArrayList<>();
    for (int source : columns) {
      int i = arranged.size();
      if (source == ABSENT) {
        long[] values = new long[batch.rows()];
        // A point with nothing said of it is the first of one return.
        Arrays.fill(values, i == RETURNS ? (1 << returnBits) + 1 : 0);
        arranged.add(Column.of(fields.get(i).type(), values.length, values, null));
      } else {
        Column column = batch.columns().get(source);
        arranged.add(i < AXES ? axes.get(i).store(column) : column);
      }
    }
    return new Batch(batch.rows(), arranged);
  }

  /** Writes version 1.2, which more programs read, unless something needs 1.4. */
  private byte[] header(byte[] vlr, int recordSize) {
    boolean shortCounts = !isExtended() && points <= MAX_SHORT_COUNT;
    boolean old = shortCounts && format <= LAST_FORMAT_OF_1_2 && vlr.length == 0;
    int size = old ? LasHeader.SIZE_1_2 : LasHeader.SIZE_1_4;
    byte[] bytes = new byte[size + vlr.length];
    ByteBuffer header = LasHeader.view(bytes).put(size, vlr);
    header.put(0, LasHeader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    header.putChar(LasHeader.GLOBAL_ENCODING, isExtended() ? WKT_ENCODING : 0);
    header.put(LasHeader.VERSION, new byte[] {1, (byte) (old ? 2 : 4)});
    header.put(LasHeader.SOFTWARE, "Crimp".getBytes(StandardCharsets.US_ASCII));
    header.putChar(LasHeader.HEADER_SIZE, (char) size);
    header.putInt(LasHeader.POINTS_START, header.limit());
    header.putInt(LasHeader.VLR_COUNT, vlr.length == 0 ? 0 : 1);
    header.put(LasHeader.FORMAT, (byte) format).putChar(LasHeader.RECORD_SIZE, (char) recordSize);
    for (int axis = 0; axis < AXES; axis++) {
      int at = axis * Double.BYTES;
      Scaling scaling = axes.get(axis).scaling();
      double[] bounds = axes.get(axis).bounds();
      header.putDouble(LasHeader.SCALES + at, scaling.scale());
      header.putDouble(LasHeader.OFFSETS + at, scaling.offset());
      header.position(LasHeader.BOUNDS + 2 * at).putDouble(bounds[0]).putDouble(bounds[1]);
    }
    if (shortCounts) {
      header.putInt(LasHeader.SHORT_COUNT, (int) points).position(LasHeader.SHORT_RETURN_COUNTS);
      IntStream.rangeClosed(1, OLD_RETURNS).forEach(number -> header.putInt((int) returns(number)));
    }
    if (!old) {
      header.putLong(LasHeader.COUNT, points).position(LasHeader.RETURN_COUNTS);
      IntStream.rangeClosed(1, NEW_RETURNS).forEach(number -> header.putLong(returns(number)));
    }
    return bytes;
  }

  private long returns(int number) {
    return sources[RETURNS] != ABSENT ? byReturn[number] : number == 1 ? points : 0;
  }

  @Override
  public List<String> warnings() {
    double[] errors = axes.stream().mapToDouble(Axis::largestError).toArray();
    return FloatCast.warning("coordinates are rounded to LAS's integers", PointFormat.AXES, errors);
  }
}
