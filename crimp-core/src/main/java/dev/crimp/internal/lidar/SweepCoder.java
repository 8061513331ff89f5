package dev.crimp.internal.lidar;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.entropy.TokenCoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Codes the coordinates of one sweep after another, from a key frame on. It holds all that later
 * sweeps take from earlier ones. One thread only.
 */
final class SweepCoder {
  private static final int NEW_RIG = 1;
  private static final int LATTICE = 2;

  private final LayoutCoder layouts = new LayoutCoder();
  private final Blend ranges = new Blend();
  private final Corrections toLattice = new Corrections();
  private final Corrections toWords = new Corrections();
  private final Map<Integer, Blend> fields = new HashMap<>();
  private @Nullable Projection projection;

  /**
   * What an encoder knows of a sweep beyond what is stored.
   *
   * @param list the azimuths that its plan lists
   * @param onLattice the whole numbers of each axis and row, if it has a lattice
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Measured(Sweep sweep, int[] list, int[][] onLattice) {}

  /** Returns the coder of another column. */
  Blend field(int column) {
    return fields.computeIfAbsent(column, key -> new Blend());
  }

  /** Returns about how many bits all corrections have taken. */
  long correctionBits() {
    return toLattice.bits + toWords.bits;
  }

  /** Takes whether another sweep may follow. */
  void write(
      Measured measured, Coordinates coordinates, Times times, boolean more, ByteWriter out) {
    Sweep sweep = measured.sweep;
    boolean newRig = projection == null || !projection.rig.equals(sweep.rig);
    out.varint(sweep.layout.rows - 1);
    out.u8((newRig ? NEW_RIG : 0) | (sweep.lattice > 0 ? LATTICE : 0));
    if (newRig) {
      sweep.rig.write(out);
    }
    if (sweep.lattice > 0) {
      out.i64(Double.doubleToLongBits(sweep.lattice));
    }
    sweep.motion.write(out);
    sweep.plan.write(out);
    TokenCoder coder = TokenCoder.encoder(5 * sweep.layout.rows);
    layouts.code(coder, sweep.plan, sweep.layout, sweep.rig.size(), measured.list);
    ranges.code(coder, sweep.image, sweep.ranges, more, null);
    points(coder, measured, coordinates, times);
    coder.finish(out);
  }

  /** Reads the sweep that starts at a row, and stores the words of all but its blank rows. */
  Sweep read(ByteReader in, int first, Coordinates coordinates, Times times, boolean live) {
    int left = coordinates.words()[0].length - first;
    int rows = in.count("the last row of a sweep", left - 1) + 1;
    int flags = in.count("the flags of a sweep", NEW_RIG | LATTICE);
    Rig rig = (flags & NEW_RIG) != 0 ? Rig.read(in) : projection == null ? null : projection.rig;
    if (rig == null) {
      throw in.damaged("a key frame has no beams");
    }
    double lattice =
        (flags & LATTICE) == 0 ? 0 : Decimal.checkScale(Double.longBitsToDouble(in.i64()), in);
    Motion motion = Motion.read(in);
    LayoutCoder.Plan plan = LayoutCoder.Plan.read(in, rows);
    TokenCoder coder = TokenCoder.decoder(in);
    Layout layout = new Layout(rows, plan.byFiring());
    int[] list = new int[plan.listed()];
    layouts.code(coder, plan, layout, rig.size(), list);
    Sweep.Head head = new Sweep.Head(first, rig, motion, lattice, plan);
    Sweep sweep = new Sweep(head, layout, new Cells(layout, rig.size(), Cells.Choice.POINTS));
    ranges.code(coder, sweep.image, sweep.ranges, live || rows < left, null);
    points(coder, new Measured(sweep, list, new int[0][]), coordinates, times);
    coder.expectEnd();
    return sweep;
  }

  private void points(TokenCoder coder, Measured measured, Coordinates coordinates, Times clock) {
    Sweep sweep = measured.sweep;
    Cells cells = sweep.image.cells;
    if (projection == null || !projection.rig.equals(sweep.rig)) {
      projection = new Projection(sweep.rig, cells.count);
    }
    int longest = cells.size(cells.fullest());
    int[][] truth = new int[3][coder.encodes() ? longest : 0];
    double[] timeByRow = clock.of(sweep.motion.clock, sweep.layout, sweep.first);
    double[] times = new double[longest];
    boolean swept = sweep.motion.clock == Motion.Clock.AZIMUTH;
    for (int beam = 0; beam < cells.beams(); beam++) {
      int from = cells.starts[beam];
      int count = cells.size(beam);
      double[][] points = projection.make(beam, sweep.image.azimuths, sweep.ranges, from, count);
      if (swept) {
        snap(coder, measured, points, beam, truth);
        for (int i = 0; i < count; i++) {
          times[i] = Motion.timeAt(points[0][i], points[1][i]);
        }
      }
      for (int i = 0; timeByRow.length > 0 && i < count; i++) {
        times[i] = timeByRow[cells.rows[from + i]];
      }
      sweep.motion.apply(points, times, count);
      if (!swept) {
        snap(coder, measured, points, beam, truth);
      }
      finish(coder, sweep, coordinates, points, beam, truth);
    }
  }

  private void snap(
      TokenCoder coder, Measured measured, double[][] points, int beam, int[][] truth) {
    double lattice = measured.sweep.lattice;
    if (lattice == 0) {
      return;
    }
    Cells cells = measured.sweep.image.cells;
    int count = cells.size(beam);
    for (int axis = 0; coder.encodes() && axis < 3; axis++) {
      gather(measured.onLattice[axis], cells.rows, cells.starts[beam], count, truth[axis]);
    }
    toLattice.round(points, count, lattice);
    int[][] wholes = toLattice.code(coder, truth, count, false);
    for (int axis = 0; axis < 3; axis++) {
      int[] whole = wholes[axis];
      double[] values = points[axis];
      for (int i = 0; i < count; i++) {
        values[i] = Recipe.single(whole[i] / lattice);
      }
    }
  }

  private static void gather(int[] byRow, int[] rows, int from, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = byRow[rows[from + i]];
    }
  }

  private void finish(
      TokenCoder coder,
      Sweep sweep,
      Coordinates coordinates,
      double[][] points,
      int beam,
      int[][] truth) {
    int[] rows = sweep.image.cells.rows;
    int from = sweep.image.cells.starts[beam];
    int count = sweep.image.cells.size(beam);
    for (int axis = 0; coder.encodes() && axis < 3; axis++) {
      long[] words = coordinates.words()[axis];
      int[] whole = truth[axis];
      for (int i = 0; i < count; i++) {
        whole[i] = coordinates.whole(words[sweep.first + rows[from + i]]);
      }
    }
    if (coordinates.grid() > 0) {
      toWords.round(points, count, coordinates.grid());
    } else {
      toWords.round(points, count);
    }
    int[][] wholes = toWords.code(coder, truth, count, coordinates.grid() == 0);
    if (!coder.encodes()) {
      coordinates.store(wholes, count, rows, from, sweep.first);
    }
  }
}
