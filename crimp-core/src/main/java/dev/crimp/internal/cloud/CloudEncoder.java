package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.sensor.Fit;
import dev.crimp.internal.sensor.Sensor;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the form of each column in one chunk of a cloud, and has {@link Payloads} write it. The
 * coordinates come first, then the other columns in order, and each may refer to those before it.
 */
public final class CloudEncoder {
  /** Below this, the models cost more than they save. */
  private static final int MIN_POINTS = 256;

  private static final int MAX_COLUMNS = 256;

  /** An estimate for the predictors leaves out what their contexts save. */
  private static final double UNSEEN_GAIN = 1.06;

  /** The bits a point that make up for the time of a search in space. */
  private static final double NEAREST_GAIN = 0.1;

  private final Schema schema;
  private final List<Column> columns;
  private final Mode mode;
  private final Scratch scratch;
  private final Axes axes;
  private final Planes planes;
  private final Scan scan;
  private final @Nullable MortonOrder sorted;

  private final Map<Neighbours, Probe> probes = new HashMap<>();
  private final Payloads payloads;
  private final Cloud cloud;
  private @Nullable Neighbours nearest;

  /** The model that stores the coordinates, if one does. */
  private @Nullable Fit model;

  private CloudEncoder(Schema schema, Batch batch, Axes axes, Mode mode, Scratch scratch) {
    this.schema = schema;
    this.axes = axes;
    this.mode = mode;
    this.scratch = scratch;
    columns = batch.columns();
    planes = new Planes(batch.rows(), columns::get);
    sorted = Reordering.isRecorded(schema) ? MortonOrder.ifSorted(schema, columns, axes) : null;
    cloud = new Cloud(schema, batch, axes, column -> Resolutions.recorded(schema, column));
    scan = Scan.find(cloud, mode, planes, sorted != null);
    payloads = new Payloads(columns, scan, planes, mode, scratch);
  }

  /** Returns the payload of each column, or null where a column is best stored on its own. */
  public static @Nullable ByteWriter[] encode(Schema schema, Batch batch, Mode mode) {
    List<Column> columns = batch.columns();
    Axes axes = schema.kind() == DataKind.POINTS ? Axes.of(schema.fields()) : null;
    if (axes == null
        || batch.rows() < MIN_POINTS
        || columns.size() > MAX_COLUMNS
        || !Cloud.isNumbers(columns.get(axes.x()))
        || !Cloud.isNumbers(columns.get(axes.y()))
        || !Cloud.isNumbers(columns.get(axes.z()))) {
      return new ByteWriter[columns.size()];
    }
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      CloudEncoder encoder = new CloudEncoder(schema, batch, axes, mode, scratch);
      encoder.encodeAll();
      return encoder.payloads.byColumn;
    } finally {
      scratch.release(mark);
    }
  }

  private void encodeAll() {
    boolean predict = mode == Mode.SMALL && scan.present.count >= MIN_POINTS;
    if (!predict && scan.present.isPlain()) {
      return;
    }
    if (predict) {
      if (sorted != null) {
        ByteWriter tree = new ByteWriter();
        sorted.write(tree);
        // Points along a smooth path can be in Morton order too.
        if (!encodeAxes((double) Byte.SIZE * tree.size())) {
          payloads.occupancy(tree, sorted.quantisers);
        }
      } else {
        encodeAxesOrModel();
      }
      payloads.earlier.add(Planes.RANGE);
    } else {
      for (int axis : new int[] {axes.x(), axes.y(), axes.z()}) {
        payloads.inLines(axis, scan.present);
      }
    }
    int ring = scan.lines.kind() == Lines.Kind.RINGS ? scan.lines.parameter() : -1;
    for (int column = 0; column < columns.size(); column++) {
      if (axes.contains(column)
          || !Cloud.isNumbers(columns.get(column))
          || (model != null && model.needs(column))) {
        continue;
      }
      Fit.Offer offer = model == null ? null : model.field(column);
      if (offer == null) {
        if (column != ring) {
          encodeField(column, predict, Double.MAX_VALUE);
        }
      } else if (offer.sure() || column == ring || !encodeField(column, true, bits(offer))) {
        payloads.modelled(column, offer.bytes());
      }
    }
  }

  private static double bits(Fit.Offer offer) {
    return (double) Byte.SIZE * offer.bytes().size();
  }

  private void encodeAxesOrModel() {
    for (Sensor kind : Sensors.KINDS) {
      Fit fit = kind.fit(cloud);
      if (fit != null) {
        Fit.Offer offer = fit.coordinates();
        if (offer.sure() || !encodeAxes(bits(offer) * UNSEEN_GAIN)) {
          model = fit;
          payloads.model(kind.code(), offer.bytes());
        }
        return;
      }
    }
    encodeAxes(Double.MAX_VALUE);
  }

  /** Returns false, and writes nothing, if the predictors would take more than so many bits. */
  private boolean encodeAxes(double most) {
    Probe probe = probe(scan.present);
    QuantisedPlane x = gridded(axes.x(), false, probe);
    QuantisedPlane y = gridded(axes.y(), false, probe);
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
    double byDepth = zFirst.bits() + xFromZ.bits() + yFromZ.bits();
    if (columns.get(axes.x()).type().equals(columns.get(axes.y()).type())) {
      QuantisedPlane yAsX =
          y.quantiser().equals(x.quantiser())
              ? y
              : QuantisedPlane.on(x.quantiser(), y.words(), planes.rows, y.extraBits() + 1);
      Ray.Fit ray = Ray.fit(x, yAsX, probe);
      QuantisedPlane z =
          zFirst.plane().quantiser().kind() == PlaneQuantiser.Kind.RANKS
              ? gridded(axes.z(), false, probe)
              : zFirst.plane();
      PredictorSearch zLast = new PredictorSearch(z, probe, planes, axes, flat, Planes.RADIUS);
      if (ray.bits() + zLast.bits() < Math.min(byDepth, most / scan.present.count)) {
        payloads.ray(ray.ray(), x, yAsX);
        payloads.predicted(axes.z(), zLast, scan.present);
        return true;
      }
    }
    if (byDepth * scan.present.count > most) {
      return false;
    }
    payloads.predicted(axes.z(), zFirst, scan.present);
    payloads.predicted(axes.x(), xFromZ, scan.present);
    payloads.predicted(axes.y(), yFromZ, scan.present);
    return true;
  }

  /** Returns false, and writes nothing, if the column would take more than so many bits. */
  private boolean encodeField(int column, boolean predict, double most) {
    long[] words = columns.get(column).values();
    Neighbours neighbours = isBlankWhereMissing(words) ? scan.present : scan.all;
    if (predict
        && Role.PACKED_COLOUR.isOf(schema.fields().get(column))
        && columns.get(column).type().valueType().bytes() == Integer.BYTES) {
      if (most < Double.MAX_VALUE) {
        return false;
      }
      Probe probe = probe(neighbours);
      payloads.bytes(
          column,
          neighbours,
          plane -> new PredictorSearch(plane, probe, planes, axes, payloads.earlier, -1));
      return true;
    }
    if (!predict && neighbours.isPlain()) {
      return true;
    }
    double alone =
        Sequence.estimate(i -> words[i], planes.rows, payloads.domain(column), mode) * planes.rows;
    double inLines =
        neighbours.isPlain()
            ? alone
            : Sequence.estimate(
                    i -> words[neighbours.order()[i]],
                    neighbours.count,
                    payloads.domain(column),
                    mode)
                * neighbours.count;
    double plain = Math.min(alone, inLines);
    if (predict && plain > 0.25 * neighbours.count) {
      Probe probe = probe(neighbours);
      QuantisedPlane plane = gridded(column, true, probe);
      PredictorSearch search =
          new PredictorSearch(plane, probe, planes, axes, payloads.earlier, -1);
      double best = Math.min(plain, search.bits() * neighbours.count);
      if (most == Double.MAX_VALUE && encodeByNearest(column, plane, best / planes.rows)) {
        return true;
      }
      // An ordinary sequence still has dictionaries, periods and runs to try, and a plane has
      // side contexts.
      double margin = search.contextIds().length > 0 ? 1.03 : 0.97;
      if (search.bits() * neighbours.count < Math.min(plain * margin, most)) {
        payloads.predicted(column, search, neighbours);
        return true;
      }
    }
    if (plain > most) {
      return false;
    }
    if (predict && plain > 0) {
      payloads.earlier.add(Planes.id(column, Planes.WHOLE));
    }
    if (inLines < alone) {
      payloads.inLines(column, neighbours);
    }
    return true;
  }

  /** Tries the points nearest in space, for a cloud whose lines give no neighbour across. */
  private boolean encodeByNearest(int column, QuantisedPlane plane, double bitsToBeat) {
    if (scan.lines.kind() != Lines.Kind.SINGLE || !scan.present.isPlain() || bitsToBeat < 2) {
      return false;
    }

    if (nearest == null) {
      nearest = Nearest.find(planes, axes, scratch);
    }
    PredictorSearch search =
        new PredictorSearch(plane, probe(nearest), planes, axes, payloads.earlier, -1);
    boolean pays = search.bits() < bitsToBeat - NEAREST_GAIN;
    if (pays) {
      payloads.nearest(column, search, nearest);
    }
    return pays;
  }

  /** Returns whether nearly all missing points have the same word in a column. */
  private boolean isBlankWhereMissing(long[] words) {
    Neighbours present = scan.present;
    int missing = present.rows - present.count;
    int probed = Math.min(missing, 64);
    int changes = 0;
    for (int i = 1; i < probed; i++) {
      int row = present.order()[present.count + Scatter.place(i, missing, probed)];
      changes +=
          words[row]
                  == words[present.order()[present.count + Scatter.place(i - 1, missing, probed)]]
              ? 0
              : 1;
    }
    return changes * 4 < probed && present.count > 0;
  }

  private QuantisedPlane gridded(int column, boolean ranks, Probe probe) {
    double step =
        payloads.domain(column) == Domain.INTEGER ? 0 : Resolutions.recorded(schema, column);
    return QuantisedPlane.find(
        columns.get(column).values(), payloads.domain(column), step, ranks, probe);
  }

  private Probe probe(Neighbours neighbours) {
    return probes.computeIfAbsent(neighbours, key -> new Probe(key, scratch));
  }
}
