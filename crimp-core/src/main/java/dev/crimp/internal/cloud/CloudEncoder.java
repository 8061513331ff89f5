package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the columns of one chunk of a cloud with each other's help; the mirror of {@link
 * CloudDecoder}. The coordinates come first, then the other columns in order, and each may refer to
 * those before it.
 */
public final class CloudEncoder {
  /** Below this, the models cost more than they save. */
  private static final int MIN_POINTS = 256;

  private static final int MAX_COLUMNS = 256;

  private final Schema schema;
  private final List<Column> columns;
  private final Mode mode;
  private final Scratch scratch;
  private final Axes axes;
  private final Planes planes;
  private final Scan scan;
  private final List<Integer> earlier = new ArrayList<>();
  private final Map<Neighbours, Probe> probes = new HashMap<>();
  private final @Nullable ByteWriter[] payloads;

  private CloudEncoder(Schema schema, Batch batch, Axes axes, Mode mode, Scratch scratch) {
    this.schema = schema;
    this.axes = axes;
    this.mode = mode;
    this.scratch = scratch;
    columns = batch.columns();
    planes = new Planes(batch.rows(), columns::get);
    boolean[] missing = Scan.missing(columns, axes);
    if (!Reordering.isRecorded(schema)) {
      Scan.ignoreIfFew(missing, mode);
    }
    Lines lines =
        Reordering.isRecorded(schema)
            ? Lines.SINGLE
            : LineSearch.find(schema, columns, axes, missing, mode == Mode.SMALL);
    scan = Scan.of(axes, lines, missing, planes);
    payloads = new ByteWriter[columns.size()];
  }

  /** Returns the payload of each column, or null where a column is best stored on its own. */
  public static @Nullable ByteWriter[] encode(Schema schema, Batch batch, Mode mode) {
    List<Column> columns = batch.columns();
    Axes axes = schema.kind() == DataKind.POINTS ? Axes.of(schema.fields()) : null;
    if (axes == null
        || batch.rows() < MIN_POINTS
        || columns.size() > MAX_COLUMNS
        || !isNumbers(columns.get(axes.x()))
        || !isNumbers(columns.get(axes.y()))
        || !isNumbers(columns.get(axes.z()))) {
      return new ByteWriter[columns.size()];
    }
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      CloudEncoder encoder = new CloudEncoder(schema, batch, axes, mode, scratch);
      encoder.encodeAll();
      return encoder.payloads;
    } finally {
      scratch.release(mark);
    }
  }

  static boolean isNumbers(Column column) {
    ValueType type = column.type().valueType();
    return column.nulls() == null && !Texts.holds(column.type()) && type != ValueType.F16;
  }

  private void encodeAll() {
    boolean predict = mode == Mode.SMALL && scan.present.count >= MIN_POINTS;
    if (!predict && scan.present.isPlain()) {
      return;
    }
    if (predict) {
      if (!(Reordering.isRecorded(schema) && encodeOctree())) {
        encodeAxes();
      }
      earlier.add(Planes.RANGE);
    } else {
      for (int axis : new int[] {axes.x(), axes.y(), axes.z()}) {
        payloads[axis] = inLines(axis, scan.present);
      }
    }
    int ring = scan.lines.kind() == Lines.Kind.RINGS ? scan.lines.parameter() : -1;
    for (int column = 0; column < columns.size(); column++) {
      if (!axes.contains(column) && column != ring && isNumbers(columns.get(column))) {
        payloads[column] = encodeField(column, predict);
      }
    }
  }

  /** Returns false if the points are not in Morton order after all, or lie too far apart. */
  private boolean encodeOctree() {
    Neighbours present = scan.present;
    Grid[] grids = Reordering.grids(schema, columns, axes);
    ByteWriter out = start(axes.x(), Form.OCTREE, present);
    if (!Octree.write(
        Reordering.integers(grids, columns, axes, present.order, present.count),
        present.count,
        out)) {
      return false;
    }
    for (int axis = 0; axis < grids.length; axis++) {
      int column = axes.column(axis);
      grids[axis].write(out);
      Gridded.on(grids[axis], columns.get(column).values(), planes.rows, 0)
          .writeRests(present, out, scratch);
      payloads[column] = axis == 0 ? out : start(column, Form.WITH_X, present);
      earlier.add(Planes.id(column, Planes.WHOLE));
    }
    return true;
  }

  private void encodeAxes() {
    Probe probe = probe(scan.present);
    Gridded x = gridded(axes.x(), false, probe);
    Gridded y = gridded(axes.y(), false, probe);
    int zId = Planes.id(axes.z(), Planes.WHOLE);
    List<Integer> depth = List.of(zId);
    List<Integer> flat =
        List.of(Planes.id(axes.x(), Planes.WHOLE), Planes.id(axes.y(), Planes.WHOLE));

    // A camera measures z and derives x and y. A lidar measures a range, which x or y carries.
    PredictorSearch zFirst =
        new PredictorSearch(gridded(axes.z(), true, probe), probe, planes, axes, List.of(), -1);
    PredictorSearch xFromZ = new PredictorSearch(x, probe, planes, axes, depth, zId);
    PredictorSearch yFromZ =
        new PredictorSearch(y, probe, planes, axes, List.of(zId, flat.get(0)), zId);
    if (columns.get(axes.x()).type().equals(columns.get(axes.y()).type())) {
      Gridded yAsX =
          y.grid().equals(x.grid())
              ? y
              : Gridded.on(x.grid(), y.words(), planes.rows, y.extraBits() + 1);
      Ray.Fit ray = Ray.fit(x, yAsX, probe);
      Gridded z =
          zFirst.plane().grid().kind() == Grid.Kind.RANKS
              ? gridded(axes.z(), false, probe)
              : zFirst.plane();
      PredictorSearch zLast = new PredictorSearch(z, probe, planes, axes, flat, Planes.RADIUS);
      if (ray.bits() + zLast.bits() < zFirst.bits() + xFromZ.bits() + yFromZ.bits()) {
        encodeRay(ray.ray(), x, yAsX);
        payloads[axes.z()] = predicted(axes.z(), zLast, scan.present);
        return;
      }
    }
    payloads[axes.z()] = predicted(axes.z(), zFirst, scan.present);
    payloads[axes.x()] = predicted(axes.x(), xFromZ, scan.present);
    payloads[axes.y()] = predicted(axes.y(), yFromZ, scan.present);
  }

  private void encodeRay(Ray ray, Gridded x, Gridded y) {
    Neighbours present = scan.present;
    long[] major = BatchMemory.longs(planes.rows);
    long[] minor = BatchMemory.longs(planes.rows);
    ray.residuals(x, y, major, minor);
    ByteWriter out = start(axes.x(), Form.RAY, present);
    x.grid().write(out);
    ray.write(out);
    int xId = Planes.id(axes.x(), Planes.WHOLE);
    writeResiduals(xId, major, new int[0], present, out);
    writeResiduals(Planes.id(axes.y(), Planes.WHOLE), minor, new int[] {xId}, present, out);
    x.writeRests(present, out, scratch);
    y.writeRests(present, out, scratch);
    payloads[axes.x()] = out;
    payloads[axes.y()] = start(axes.y(), Form.WITH_X, present);
  }

  private @Nullable ByteWriter encodeField(int column, boolean predict) {
    long[] words = columns.get(column).values();
    Neighbours neighbours = isBlankWhereMissing(words) ? scan.present : scan.all;
    if (predict
        && Axes.isPackedColour(schema.fields().get(column))
        && columns.get(column).type().valueType().bytes() == Integer.BYTES) {
      return bytes(column, neighbours);
    }
    if (!predict && neighbours.isPlain()) {
      return null;
    }
    double alone =
        Sequence.estimate(i -> words[i], planes.rows, domain(column), mode) * planes.rows;
    double inLines =
        neighbours.isPlain()
            ? alone
            : Sequence.estimate(
                    i -> words[neighbours.order[i]], neighbours.count, domain(column), mode)
                * neighbours.count;
    double plain = Math.min(alone, inLines);
    if (predict && plain > 0.25 * neighbours.count) {
      Probe probe = probe(neighbours);
      PredictorSearch search =
          new PredictorSearch(gridded(column, true, probe), probe, planes, axes, earlier, -1);
      // An ordinary sequence still has dictionaries, periods and runs to try, and a plane has
      // hints.
      double margin = search.hintIds().length > 0 ? 1.03 : 0.97;
      if (search.bits() * neighbours.count < plain * margin) {
        return predicted(column, search, neighbours);
      }
    }
    if (predict && plain > 0) {
      earlier.add(Planes.id(column, Planes.WHOLE));
    }
    return inLines < alone ? inLines(column, neighbours) : null;
  }

  /** Returns whether nearly all missing points have the same word in a column. */
  private boolean isBlankWhereMissing(long[] words) {
    Neighbours present = scan.present;
    int missing = present.rows - present.count;
    int probed = Math.min(missing, 64);
    int changes = 0;
    for (int i = 1; i < probed; i++) {
      int row = present.order[present.count + Scatter.place(i, missing, probed)];
      changes +=
          words[row] == words[present.order[present.count + Scatter.place(i - 1, missing, probed)]]
              ? 0
              : 1;
    }
    return changes * 4 < probed && present.count > 0;
  }

  private ByteWriter inLines(int column, Neighbours neighbours) {
    ByteWriter out = start(column, Form.IN_LINES, neighbours);
    writeWords(column, neighbours, 0, neighbours.count, out);
    return out;
  }

  private ByteWriter predicted(int column, PredictorSearch search, Neighbours neighbours) {
    ByteWriter out = start(column, Form.PREDICTED, neighbours);
    writePlane(Planes.id(column, Planes.WHOLE), search, neighbours, out);
    return out;
  }

  private ByteWriter bytes(int column, Neighbours neighbours) {
    ByteWriter out = start(column, Form.BYTES, neighbours);
    Probe probe = probe(neighbours);
    long[] words = columns.get(column).values();
    for (int index : Form.BYTE_ORDER) {
      long[] values = BatchMemory.longs(planes.rows);
      for (int row = 0; row < values.length; row++) {
        values[row] = neighbours.leftOut[row] ? 0 : (words[row] >>> (8 * index)) & 0xFF;
      }
      Gridded plane = Gridded.on(Grid.whole(1), values, planes.rows, 0);
      planes.put(Planes.id(column, index), values);
      writePlane(
          Planes.id(column, index),
          new PredictorSearch(plane, probe, planes, axes, earlier, -1),
          neighbours,
          out);
    }
    return out;
  }

  private void writePlane(int id, PredictorSearch search, Neighbours neighbours, ByteWriter out) {
    search.plane().grid().write(out);
    search.predictor().write(out);
    writeResiduals(
        id, search.predictor().residuals(search.plane()), search.hintIds(), neighbours, out);
    search.plane().writeRests(neighbours, out, scratch);
  }

  private void writeResiduals(
      int id, long[] byRow, int[] hintIds, Neighbours neighbours, ByteWriter out) {
    int mark = scratch.mark();
    long[] inOrder = scratch.longs(neighbours.count);
    neighbours.gather(byRow, 0, neighbours.count, inOrder);
    Predictor.writeIds(hintIds, out);
    Sequence.writeResiduals(inOrder, neighbours.count, planes.hints(hintIds, neighbours), out);
    planes.putResiduals(id, byRow);
    earlier.add(id);
    scratch.release(mark);
  }

  /**
   * Begins a payload: the x column, the scan if this is that column, the form, the missing rows.
   */
  private ByteWriter start(int column, Form form, Neighbours neighbours) {
    ByteWriter out =
        BatchMemory.writer(
            form == Form.WITH_X ? 64 : neighbours.count * (column == axes.x() ? 3 : 2));
    out.varint(axes.x());
    if (column == axes.x()) {
      int from = out.size();
      scan.write(mode, out, scratch);
      out.prefixLength(from);
    }
    boolean masked = neighbours.count < planes.rows;
    form.write(masked, out);
    if (masked) {
      writeWords(column, neighbours, neighbours.count, planes.rows - neighbours.count, out);
    }
    return out;
  }

  private void writeWords(int column, Neighbours neighbours, int from, int count, ByteWriter out) {
    int mark = scratch.mark();
    long[] inOrder = scratch.longs(count);
    neighbours.gather(columns.get(column).values(), from, count, inOrder);
    Sequence.write(inOrder, count, domain(column), mode, out);
    scratch.release(mark);
  }

  private Gridded gridded(int column, boolean ranks, Probe probe) {
    double step = domain(column) == Domain.INTEGER ? 0 : Resolutions.recorded(schema, column);
    return Gridded.find(columns.get(column).values(), domain(column), step, ranks, probe);
  }

  private Domain domain(int column) {
    return Domain.of(columns.get(column).type().valueType());
  }

  private Probe probe(Neighbours neighbours) {
    return probes.computeIfAbsent(neighbours, key -> new Probe(key, scratch));
  }
}
