package dev.crimp.internal.cloud;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.DependentColumns;
import dev.crimp.internal.column.StoredRows;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.sensor.Points;
import dev.crimp.internal.sensor.StoredCloud;
import dev.crimp.internal.table.BatchMemory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the columns of one chunk that {@link CloudEncoder} wrote, each when it is first asked for
 * and with only the columns that it refers to. One thread only.
 */
public final class CloudDecoder extends DependentColumns {
  private static final int MAX_NESTING = 300;
  private static final String WHAT = "a column of a cloud";

  private final int rows;
  private final int columnCount;
  private final IntFunction<ColumnDecoder> columns;
  private final Planes planes;

  /** What the x column holds for the other axes, until they are asked for. */
  private final Map<Integer, long[]> heldByX = new HashMap<>();

  private @Nullable Neighbours nearest;
  private @Nullable Scan scan;
  private @Nullable Points model;
  private @Nullable Axes modelAxes;

  public CloudDecoder(int rows, int columnCount, IntFunction<ColumnDecoder> columns) {
    super(columns, MAX_NESTING + 1, WHAT);
    this.rows = rows;
    this.columnCount = columnCount;
    this.columns = columns;
    planes = new Planes(rows, column -> columns.apply(column).read(0, rows));
  }

  @Override
  protected long[] decode(int column, ByteReader in) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      return decode(column, in, scratch);
    } finally {
      scratch.release(mark);
    }
  }

  @Override
  public @Nullable StoredRows stored(int column) {
    ByteReader in = columns.apply(column).payload();
    if (isModelled(column, in.duplicate())) {
      return null;
    }
    Head head = head(column, in, Scratch.ofThread(0));
    if (head.form != Form.IN_LINES) {
      return null;
    }
    Neighbours neighbours = head.neighbours;
    Sequence values = Sequence.parse(in, neighbours.count);
    in.expectEnd(WHAT);
    return neighbours.isPlain()
        ? StoredRows.inRowOrder(values, rows)
        : new StoredRows(
            values,
            neighbours.count,
            head.missing,
            neighbours.places(),
            neighbours.crowdedPeriod());
  }

  /** What comes before the form of every column. */
  private record Head(
      int xColumn, Scan scan, Form form, Neighbours neighbours, @Nullable Sequence missing) {}

  private Head head(int column, ByteReader in, Scratch scratch) {
    int xColumn = in.count("the x column", columnCount - 1);
    Scan shared = scan(xColumn, scratch);
    if (column == xColumn) {
      in.take(in.varint());
    }
    int head = in.u8();
    int code = head & ~Form.MASKED;
    if (code >= Form.ALL.size()) {
      throw in.damaged("cloud form " + code + " is unknown; a later release may read it");
    }
    Neighbours neighbours = code == head ? shared.all : shared.present;
    Sequence missing = code == head ? null : Sequence.parse(in, rows - neighbours.count);
    return new Head(xColumn, shared, Form.ALL.get(code), neighbours, missing);
  }

  /** Steps over a payload as far as its form, which a model's columns need no scan for. */
  private boolean isModelled(int column, ByteReader in) {
    if (in.varint() == column) {
      in.take(in.varint());
    }
    return Form.SENSOR.isNext(in);
  }

  private long[] modelled(int column, ByteReader in) {
    int xColumn = in.count("the x column", columnCount - 1);
    if (column == xColumn) {
      Axes axes = Scan.readAxes(in.slice(in.varint()), columnCount);
      if (model != null || axes.x() != column) {
        throw in.damaged("a sensor's model outside the x column");
      }
      in.u8();
      IntFunction<ValueType> types = other -> columns.apply(other).type().valueType();
      IntFunction<long[]> words = other -> columns.apply(other).read(0, rows).values();
      model = Sensors.read(in, new StoredCloud(rows, columnCount, axes, types, words));
      modelAxes = axes;
    } else {
      in.u8();
      columns.apply(xColumn).read(0, rows);
    }
    if (model == null || modelAxes == null) {
      throw in.damaged("the x column holds no model of a sensor");
    }
    int axis = List.of(modelAxes.x(), modelAxes.y(), modelAxes.z()).indexOf(column);
    long[] words = axis >= 0 ? model.coordinates(axis) : model.field(column, in);
    chains.put(column, axis > 0 ? "stored with x" : model.describe(column));
    return words;
  }

  private long[] decode(int column, ByteReader in, Scratch scratch) {
    if (isModelled(column, in.duplicate())) {
      return modelled(column, in);
    }
    Head head = head(column, in, scratch);
    Neighbours neighbours = head.neighbours;
    Sequence missing = head.missing;
    chains.put(column, (missing == null ? "" : "mask + ") + head.scan.lines.describe());
    Reading reading = new Reading(column, in, head.scan.axes, neighbours, scratch);
    long[] words =
        switch (head.form) {
          case IN_LINES -> reading.inLines(missing);
          case PREDICTED -> reading.plane(Planes.WHOLE);
          case BYTES -> reading.bytes();
          case RAY -> reading.ray();
          case WITH_X -> reading.withX(head.xColumn);
          case OCTREE -> reading.sorted(Octree.read(in, neighbours.count), "octree");
          case OCCUPANCY ->
              reading.sorted(MortonOrder.read(in, neighbours.count), "occupancy octree");
          case NEAREST -> nearest(column, in, head, scratch);
          case SENSOR -> throw in.damaged("a sensor's model takes no mask");
        };
    if (missing != null && head.form != Form.IN_LINES) {
      long[] blanks = scratch.longs(rows - neighbours.count);
      missing.readAll(blanks, 0);
      neighbours.scatter(blanks, neighbours.count, rows - neighbours.count, words);
    }
    return words;
  }

  private long[] nearest(int column, ByteReader in, Head head, Scratch scratch) {
    if (head.missing != null) {
      throw in.damaged("a plane of nearest points takes no mask");
    } else if (nearest == null) {
      nearest = Nearest.find(planes, head.scan.axes, scratch);
    }
    chains.put(column, "nearest > ");
    return new Reading(column, in, head.scan.axes, nearest, scratch).plane(Planes.WHOLE);
  }

  private Scan scan(int xColumn, Scratch scratch) {
    if (scan == null) {
      ByteReader in = columns.apply(xColumn).payload();
      if (in.varint() != xColumn) {
        throw in.damaged("the x column does not describe the scan");
      }
      ByteReader described = in.slice(in.varint());
      scan = Scan.read(described, Form.SENSOR.isNext(in), planes, columnCount, scratch);
    }
    return scan;
  }

  /** The decoding of one column's form. */
  private final class Reading {
    private final int column;
    private final ByteReader in;
    private final Axes axes;
    private final Neighbours neighbours;
    private final Scratch scratch;
    private final ValueType type;

    Reading(int column, ByteReader in, Axes axes, Neighbours neighbours, Scratch scratch) {
      this.column = column;
      this.in = in;
      this.axes = axes;
      this.neighbours = neighbours;
      this.scratch = scratch;
      type = columns.apply(column).type().valueType();
    }

    private void name(String steps) {
      chains.merge(column, steps, String::concat);
    }

    long[] inLines(@Nullable Sequence missing) {
      Sequence sequence = Sequence.parse(in, neighbours.count);
      name(sequence.describe());
      return neighbours.byRow(sequence, missing, scratch);
    }

    long[] plane(int byteIndex) {
      int id = Planes.id(column, byteIndex);
      PlaneQuantiser quantiser =
          PlaneQuantiser.read(
              in, byteIndex == Planes.WHOLE ? Domain.of(type) : Domain.INTEGER, rows);
      Predictor predictor = Predictor.read(in, columnCount, planes, axes, neighbours);
      name(quantiser.describe() + predictor.describe());
      long[] values = residuals(id);
      predictor.restore(quantiser, values);
      QuantisedPlane.readCorrections(quantiser, values, neighbours, in, scratch);
      return values;
    }

    private long[] residuals(int id) {
      byte[] sideContexts = planes.sideContexts(Predictor.readIds(in, 2, columnCount), neighbours);
      Sequence sequence = Sequence.parse(in, neighbours.count, sideContexts);
      long[] byRow = neighbours.byRow(sequence, null, scratch);
      planes.putResiduals(id, byRow);
      if (Planes.column(id) == column) {
        name(sequence.describe());
      }
      return byRow;
    }

    long[] bytes() {
      long[] words = BatchMemory.longs(rows);
      for (int index : Form.BYTE_ORDER) {
        name((index == Form.BYTE_ORDER.get(0) ? "byte " : "; byte ") + index + ": ");
        long[] values = plane(index);
        neighbours.clearLeftOut(values);
        planes.put(Planes.id(column, index), values);
        for (int row = 0; row < rows; row++) {
          words[row] |= (values[row] & 0xFF) << (8 * index);
        }
      }
      for (int row = 0; row < rows && !type.isUnsigned(); row++) {
        words[row] = (int) words[row];
      }
      return words;
    }

    long[] ray() {
      PlaneQuantiser quantiser = PlaneQuantiser.read(in, Domain.of(type), rows);
      Ray ray = Ray.read(in, quantiser, neighbours);
      name(quantiser.describe() + "ray, with y > ");
      long[] x = residuals(Planes.id(column, Planes.WHOLE));
      long[] y = residuals(Planes.id(axes.y(), Planes.WHOLE));
      ray.restore(x, y);
      QuantisedPlane.readCorrections(quantiser, x, neighbours, in, scratch);
      QuantisedPlane.readCorrections(quantiser, y, neighbours, in, scratch);
      heldByX.put(axes.y(), y);
      return x;
    }

    long[] sorted(long[][] points, String coder) {
      long[][] words = new long[points.length][rows];
      for (int axis = 0; axis < points.length; axis++) {
        PlaneQuantiser quantiser =
            PlaneQuantiser.read(
                in, Domain.of(columns.apply(axes.column(axis)).type().valueType()), rows);
        neighbours.scatter(points[axis], 0, neighbours.count, words[axis]);
        QuantisedPlane.readCorrections(quantiser, words[axis], neighbours, in, scratch);
        heldByX.put(axes.column(axis), words[axis]);
        name(axis == 0 ? quantiser.describe() + coder + ", with y and z" : "");
      }
      return words[0];
    }

    long[] withX(int xColumn) {
      words(xColumn);
      long[] words = heldByX.get(column);
      if (words == null) {
        throw in.damaged("the x column does not hold this one");
      }
      name("stored with x");
      return words;
    }
  }
}
