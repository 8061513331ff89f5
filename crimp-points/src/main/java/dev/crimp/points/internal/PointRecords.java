package dev.crimp.points.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.cloud.Rounding;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Point records to and from batches: a column for each field, and none for padding. Threads may
 * share it.
 */
public final class PointRecords {
  /** Records are taken apart this many bytes at a time, so that they stay in the cache. */
  private static final int BLOCK_BYTES = 1 << 14;

  private final PointLayout layout;
  private final List<Slot> slots = new ArrayList<>();
  private final int step;
  private final int blockPoints;

  /** The offsets in a record that no field covers. */
  private final int[] padding;

  /** Whether a field and the next are neighbours of four bytes, which one load or store moves. */
  private final boolean[] paired;

  public PointRecords(PointLayout layout) {
    this(layout, false);
  }

  public PointRecords(PointLayout layout, boolean bigEndian) {
    this.layout = layout;
    this.step = layout.pointStep();
    this.blockPoints = Math.max(1, BLOCK_BYTES / Math.max(1, step));
    BitSet spare = new BitSet();
    spare.set(0, step);
    for (PointField field : layout.fields()) {
      Field column = new Field(field.name(), ColumnType.of(field.type()));
      slots.add(new Slot(column, field.type(), bigEndian, false));
      spare.clear(field.offset(), field.offset() + field.type().bytes());
    }
    this.padding = spare.stream().toArray();
    List<PointField> fields = layout.fields();
    paired = new boolean[fields.size()];
    for (int i = 0; i + 1 < paired.length; i++) {
      paired[i] =
          fields.get(i).type().bytes() == Integer.BYTES
              && fields.get(i + 1).type().bytes() == Integer.BYTES
              && fields.get(i + 1).offset() == fields.get(i).offset() + Integer.BYTES;
    }
  }

  /** Returns the layout with no padding for a table's columns, or refuses one that is no number. */
  public static PointLayout packed(Schema schema) {
    return packed(schema.fields());
  }

  /** The same for a list of fields. A decimal becomes f64, and a bool u8. */
  public static PointLayout packed(List<Field> columns) {
    List<PointField> fields = new ArrayList<>();
    int offset = 0;
    for (Field column : columns) {
      ValueType type = pointType(column);
      fields.add(new PointField(column.name(), type, offset));
      offset += type.bytes();
    }
    return new PointLayout(fields, offset);
  }

  private static ValueType pointType(Field column) {
    ValueType type = column.type().valueType();
    return switch (type) {
      case DECIMAL -> ValueType.F64;
      case BOOL -> ValueType.U8;
      case F16, DATE, TIME, TIMESTAMP, TEXT, BINARY, LIST, STRUCT, MAP ->
          throw new CrimpException(
              "column '" + column.name() + "' is " + type + ", which a point cannot hold");
      default -> type;
    };
  }

  public PointLayout layout() {
    return layout;
  }

  public List<Field> fields() {
    return slots.stream().map(Slot::field).toList();
  }

  /** Returns the schema of these points; {@link Grid#facts} states an organised cloud. */
  public Schema schema(Origin origin, Facts facts) {
    return new Schema(DataKind.POINTS, fields(), origin, facts);
  }

  /** Returns the points that start at {@code offset}, without their padding. */
  public Batch decode(byte[] bytes, int offset, int points) {
    return decode(bytes, offset, points, new Rounding[0]);
  }

  /** Does the same for little-endian records, and rounds fields while they are in the cache. */
  public Batch decode(byte[] bytes, int offset, int points, @Nullable Rounding[] roundings) {
    long[][] values = new long[slots.size()][];
    Arrays.setAll(values, field -> BatchMemory.roomForLongs(points));
    for (int first = 0; first < points; first += blockPoints) {
      int count = Math.min(blockPoints, points - first);
      for (int i = 0; i < values.length; i += paired[i] ? 2 : 1) {
        PointField field = layout.fields().get(i);
        int at = offset + first * step + field.offset();
        if (paired[i]) {
          loadPairs(i, bytes, at, values, first, count);
        } else {
          Values.fromBytes(field.type(), bytes, at, step, values[i], first, count);
        }
      }
      for (int i = 0; i < roundings.length; i++) {
        Rounding rounding = roundings[i];
        if (rounding != null) {
          rounding.apply(values[i], first, count);
        }
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      columns.add(slots.get(i).toColumn(values[i], points));
    }
    return new Batch(points, columns);
  }

  private void loadPairs(int field, byte[] bytes, int start, long[][] values, int to, int count) {
    long[] low = values[field];
    long[] high = values[field + 1];
    long lowMask = layout.fields().get(field).type().isUnsigned() ? 0xFFFF_FFFFL : -1;
    long highMask = layout.fields().get(field + 1).type().isUnsigned() ? 0xFFFF_FFFFL : -1;
    for (int i = to, at = start; i < to + count; i++, at += step) {
      long pair = LittleEndian.getLong(bytes, at);
      low[i] = (int) pair & lowMask;
      high[i] = (pair >> Integer.SIZE) & highMask;
    }
  }

  /** Returns the same, with {@link #padding} as the side data, for {@link #restore}. */
  public Batch decodeWithPadding(byte[] bytes, int offset, int points) {
    return new Batch(
        points, decode(bytes, offset, points).columns(), padding(bytes, offset, points));
  }

  /** Returns each padding byte of every point in turn, or nothing if all are zero. */
  public byte[] padding(byte[] bytes, int offset, int points) {
    byte[] planes = new byte[padding.length * points];
    int seen = 0;
    for (int plane = 0; plane < padding.length; plane++) {
      for (int point = 0; point < points; point++) {
        byte value = bytes[offset + point * step + padding[plane]];
        planes[plane * points + point] = value;
        seen |= value;
      }
    }
    return seen == 0 ? new byte[0] : planes;
  }

  /** Returns a batch's records, with zeros for padding, or refuses if a value would change. */
  public byte[] encode(Batch batch) {
    long size = (long) batch.rows() * step;
    if (size > Blob.MAX_SIZE) {
      throw new CrimpException(batch.rows() + " points of " + step + " bytes pass the 1 GB limit");
    }
    byte[] bytes = new byte[(int) size];
    encode(batch, bytes, 0);
    return bytes;
  }

  /** Writes the fields of a batch's records from {@code offset} on, and leaves padding alone. */
  public void encode(Batch batch, byte[] bytes, int offset) {
    if (batch.columns().size() != slots.size()) {
      throw new CrimpException(
          "the table has " + batch.columns().size() + " columns and a point has " + slots.size());
    }
    long[][] values = new long[slots.size()][];
    for (int i = 0; i < values.length; i++) {
      Column column = batch.columns().get(i);
      values[i] = slots.get(i).toValues(Conversions.convert(column, column.declared()));
    }
    for (int first = 0; first < batch.rows(); first += blockPoints) {
      int count = Math.min(blockPoints, batch.rows() - first);
      for (int i = 0; i < values.length; i += paired[i] ? 2 : 1) {
        PointField field = layout.fields().get(i);
        int at = offset + first * step + field.offset();
        if (paired[i]) {
          storePairs(values[i], values[i + 1], first, bytes, at, count);
        } else {
          Values.toBytes(field.type(), values[i], first, bytes, at, step, count);
        }
      }
    }
  }

  private void storePairs(long[] low, long[] high, int from, byte[] bytes, int start, int count) {
    for (int i = from, at = start; i < from + count; i++, at += step) {
      LittleEndian.putLong(bytes, at, (low[i] & 0xFFFF_FFFFL) | (high[i] << Integer.SIZE));
    }
  }

  /** Undoes {@link #decodeWithPadding}. */
  public byte[] restore(Batch batch) {
    byte[] bytes = encode(batch);
    restorePadding(batch.sideData(), bytes, 0, batch.rows());
    return bytes;
  }

  /** Undoes {@link #padding}; no planes leave the records as they are. */
  public void restorePadding(byte[] planes, byte[] bytes, int offset, int points) {
    if (planes.length == 0) {
      return;
    } else if (planes.length != (long) padding.length * points) {
      throw new CrimpException("the stored padding does not fit the stored points");
    }
    for (int plane = 0; plane < padding.length; plane++) {
      for (int point = 0; point < points; point++) {
        bytes[offset + point * step + padding[plane]] = planes[plane * points + point];
      }
    }
  }
}
