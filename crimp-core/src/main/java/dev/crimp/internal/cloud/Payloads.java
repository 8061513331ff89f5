package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes columns in the forms that {@link CloudEncoder} chose; the mirror of {@link CloudDecoder}.
 */
final class Payloads {
  /** Null for a column that is not written. */
  final @Nullable ByteWriter[] byColumn;

  /** The planes that later ones may refer to. */
  final List<Integer> earlier = new ArrayList<>();

  private final List<Column> columns;
  private final Scan scan;
  private final Axes axes;
  private final Planes planes;
  private final Mode mode;
  private final Scratch scratch;

  Payloads(List<Column> columns, Scan scan, Planes planes, Mode mode, Scratch scratch) {
    this.columns = columns;
    this.scan = scan;
    this.planes = planes;
    this.mode = mode;
    this.scratch = scratch;
    axes = scan.axes;
    byColumn = new ByteWriter[columns.size()];
  }

  void inLines(int column, Neighbours neighbours) {
    ByteWriter out = begin(column, Form.IN_LINES, neighbours);
    int mark = scratch.mark();
    long[] inOrder = neighbours.inOrder(columns.get(column).values(), scratch);
    int gone = planes.rows - neighbours.count;
    long[] blanks = scratch.longs(gone);
    System.arraycopy(inOrder, neighbours.count, blanks, 0, gone);
    writeBlanks(column, blanks, gone, out);
    Sequence.write(inOrder, neighbours.count, domain(column), mode, out);
    scratch.release(mark);
  }

  void nearest(int column, PredictorSearch search, Neighbours nearest) {
    writePlane(
        Planes.id(column, Planes.WHOLE), search, nearest, start(column, Form.NEAREST, nearest));
  }

  void predicted(int column, PredictorSearch search, Neighbours neighbours) {
    writePlane(
        Planes.id(column, Planes.WHOLE),
        search,
        neighbours,
        start(column, Form.PREDICTED, neighbours));
  }

  /** Searches each byte's predictor only once the bytes before it are written. */
  void bytes(int column, Neighbours neighbours, Function<QuantisedPlane, PredictorSearch> search) {
    ByteWriter out = start(column, Form.BYTES, neighbours);
    long[] words = columns.get(column).values();
    for (int index : Form.BYTE_ORDER) {
      long[] values = BatchMemory.longsToFill(planes.rows);
      for (int row = 0; row < values.length; row++) {
        values[row] = neighbours.leftOut()[row] ? 0 : (words[row] >>> (8 * index)) & 0xFF;
      }
      QuantisedPlane plane = QuantisedPlane.on(PlaneQuantiser.whole(1), values, planes.rows, 0);
      planes.put(Planes.id(column, index), values);
      writePlane(Planes.id(column, index), search.apply(plane), neighbours, out);
    }
  }

  void ray(Ray ray, QuantisedPlane x, QuantisedPlane y) {
    Neighbours present = scan.present;
    long[] major = BatchMemory.longs(planes.rows);
    long[] minor = BatchMemory.longs(planes.rows);
    ray.residuals(x, y, major, minor);
    ByteWriter out = start(axes.x(), Form.RAY, present);
    x.quantiser().write(out);
    ray.write(out);
    int xId = Planes.id(axes.x(), Planes.WHOLE);
    writeResiduals(xId, major, new int[0], present, out);
    writeResiduals(Planes.id(axes.y(), Planes.WHOLE), minor, new int[] {xId}, present, out);
    x.writeCorrections(present, out, scratch);
    y.writeCorrections(present, out, scratch);
    start(axes.y(), Form.WITH_X, present);
  }

  void occupancy(ByteWriter tree, PlaneQuantiser[] quantisers) {
    Neighbours present = scan.present;
    ByteWriter out = start(axes.x(), Form.OCCUPANCY, present);
    out.bytes(tree.array(), 0, tree.size());
    for (int axis = 0; axis < quantisers.length; axis++) {
      int column = axes.column(axis);
      quantisers[axis].write(out);
      QuantisedPlane.writeCorrections(
          quantisers[axis], columns.get(column).values(), present, out, scratch);
      if (axis > 0) {
        start(column, Form.WITH_X, present);
      }
      earlier.add(Planes.id(column, Planes.WHOLE));
    }
  }

  /** Writes x, y and z as a model of a kind of sensor offers them. */
  void model(int kind, ByteWriter offered) {
    ByteWriter out = begin(axes.x(), Form.SENSOR, scan.all);
    out.u8(kind);
    out.bytes(offered.array(), 0, offered.size());
    for (int axis = 0; axis < 3; axis++) {
      if (axis > 0) {
        begin(axes.column(axis), Form.SENSOR, scan.all);
      }
      earlier.add(Planes.id(axes.column(axis), Planes.WHOLE));
    }
  }

  void modelled(int column, ByteWriter offered) {
    begin(column, Form.SENSOR, scan.all).bytes(offered.array(), 0, offered.size());
    earlier.add(Planes.id(column, Planes.WHOLE));
  }

  private void writePlane(int id, PredictorSearch search, Neighbours neighbours, ByteWriter out) {
    search.plane().quantiser().write(out);
    search.predictor().write(out);
    writeResiduals(
        id, search.predictor().residuals(search.plane()), search.contextIds(), neighbours, out);
    search.plane().writeCorrections(neighbours, out, scratch);
  }

  private void writeResiduals(
      int id, long[] byRow, int[] contextIds, Neighbours neighbours, ByteWriter out) {
    int mark = scratch.mark();
    long[] inOrder = neighbours.inOrder(byRow, scratch);
    Predictor.writeIds(contextIds, out);
    Sequence.writeResiduals(
        inOrder, neighbours.count, planes.sideContexts(contextIds, neighbours), out);
    planes.putResiduals(id, byRow);
    earlier.add(id);
    scratch.release(mark);
  }

  /** Begins a payload, and adds the missing rows. */
  private ByteWriter start(int column, Form form, Neighbours neighbours) {
    ByteWriter out = begin(column, form, neighbours);
    int mark = scratch.mark();
    long[] words = columns.get(column).values();
    int gone = planes.rows - neighbours.count;
    long[] blanks = scratch.longs(gone);
    for (int i = 0; i < gone; i++) {
      blanks[i] = words[neighbours.order()[neighbours.count + i]];
    }
    writeBlanks(column, blanks, gone, out);
    scratch.release(mark);
    return out;
  }

  private void writeBlanks(int column, long[] blanks, int count, ByteWriter out) {
    if (count > 0) {
      Sequence.write(blanks, count, domain(column), mode, out);
    }
  }

  /** Begins a payload: the x column, the scan if this is that column, and the form. */
  private ByteWriter begin(int column, Form form, Neighbours neighbours) {
    ByteWriter out =
        BatchMemory.writer(
            form == Form.WITH_X || form == Form.SENSOR
                ? 64
                : neighbours.count * (column == axes.x() ? 3 : 2));
    byColumn[column] = out;
    out.varint(axes.x());
    if (column == axes.x()) {
      int from = out.size();
      scan.write(form == Form.SENSOR, mode, out, scratch);
      out.prefixLength(from);
    }
    form.write(neighbours.count < planes.rows, out);
    return out;
  }

  Domain domain(int column) {
    return Domain.of(columns.get(column).type().valueType());
  }
}
