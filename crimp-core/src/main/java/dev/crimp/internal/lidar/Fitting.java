package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.BeamSample.AZIMUTH;
import static dev.crimp.internal.lidar.BeamSample.CONE;
import static dev.crimp.internal.lidar.BeamSample.RANGE;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits the model to one frame: its rings, their cones and motion, the steps of range and azimuth,
 * and the driver's rounding. A frame that the last calibration suits takes that instead.
 */
final class Fitting {
  /** The share of points that may lie far from a new model. */
  private static final double MOST_MISFITS = 0.3;

  /** How much larger that share may grow before an old model is fitted anew. */
  private static final double MORE_MISFITS = 0.01;

  private static final double NEARLY_ALL = 0.995;

  /** Takes the chunk's clock so far, and gives it on. */
  record Result(SweepCoder.Measured measured, Calibration calibration, Times times) {}

  private final Frame frame;
  private final Scratch scratch;
  private final double[][] points = new double[3][];
  private final RingSearch.Guess guess;
  private final Layout layout;
  private Times column;
  private double[] times = new double[0];
  private Motion motion = Motion.NONE;
  private double lattice;
  private int[][] onLattice = new int[0][];

  private Fitting(Frame frame, RingSearch.Guess guess, Times column, Scratch scratch) {
    this.frame = frame;
    this.guess = guess;
    this.column = column;
    this.scratch = scratch;
    layout = new Layout(frame.rows, guess.byFiring());
    for (int axis = 0; axis < 3; axis++) {
      points[axis] = scratch.doubles(frame.rows);
      frame.values(axis, points[axis]);
    }
    for (int row = 0; row < frame.rows; row++) {
      layout.blank[row] = frame.isBlank(row);
    }
  }

  /**
   * Returns null if no model fits. What the result refers to is lent by the thread's scratch.
   *
   * @param last the model of the frame before, if there is one
   * @param must whether to store the frame in any case, since its chunk has begun
   */
  static @Nullable Result fit(
      Frame frame, @Nullable Calibration last, Times column, boolean must, Scratch scratch) {
    for (RingSearch.Guess guess : new RingSearch(frame).guesses()) {
      boolean reusable =
          last != null
              && (last.motion().clock == Motion.Clock.NONE
                  || last.motion().clock == Motion.Clock.AZIMUTH);
      int mark = scratch.mark();
      Result result =
          last != null && reusable ? new Fitting(frame, guess, column, scratch).reuse(last) : null;
      if (result == null) {
        scratch.release(mark);
        result = new Fitting(frame, guess, column, scratch).anew();
      }
      if (result != null) {
        return result;
      }
      scratch.release(mark);
    }
    return must && last != null ? blank(frame, last, column) : null;
  }

  /** Stores a frame's words as they are. */
  private static Result blank(Frame frame, Calibration last, Times column) {
    Layout layout = new Layout(frame.rows, false);
    Arrays.fill(layout.blank, true);
    Sweep.Head head =
        new Sweep.Head(
            frame.first,
            last.rig(),
            Motion.NONE,
            0,
            new LayoutCoder.Plan(false, true, false, 1, 0));
    Sweep sweep =
        new Sweep(head, layout, new Cells(layout, last.rig().size(), Cells.Choice.POINTS));
    return new Result(
        new SweepCoder.Measured(sweep, new int[0], new int[0][]), last.unsure(), column);
  }

  /** Finds the lattice and the rings, and returns the cells or null. */
  private @Nullable Cells begin() {
    lattice = frame.lattice();
    Motion swept =
        lattice == 0 && guess.source() == RingSearch.Source.SEAM ? SweptLattice.fit(frame) : null;
    if (swept != null) {
      motion = swept;
      lattice = SweptLattice.UNITS;
      SweptLattice.undo(swept, points, frame.rows);
    }
    if (lattice > 0 && (swept != null || frame.stored.grid() == 0)) {
      onLattice = new int[3][];
      for (int axis = 0; axis < 3; axis++) {
        onLattice[axis] = scratch.ints(frame.rows);
        snap(points[axis], onLattice[axis]);
      }
    }
    int beams = Rings.label(guess, frame, points, layout);
    return beams == 0 ? null : new Cells(layout, beams, Cells.Choice.POINTS);
  }

  private void snap(double[] values, int[] wholes) {
    double step = 1 / lattice;
    for (int row = 0; row < frame.rows; row++) {
      wholes[row] = (int) Trigonometry.round(values[row] * lattice);
      values[row] = wholes[row] * step;
    }
  }

  private @Nullable Result reuse(Calibration last) {
    Cells cells = begin();
    if (cells == null || motion.clock != last.motion().clock) {
      return null;
    }
    if (motion.clock == Motion.Clock.NONE) {
      undo(last.motion());
    }
    Measurement measurement = new Measurement(points, layout, cells, last.rig().spin(), scratch);
    measurement.match(last.rig());
    double misfits = count(measurement, last);
    return misfits <= last.misfits() + MORE_MISFITS ? result(measurement, last) : null;
  }

  private double count(Measurement measurement, Calibration calibration) {
    if (guess.source() == RingSearch.Source.SEAM) {
      measurement.mendSeams(calibration.rig(), calibration.noise());
    }
    measurement.unwrap();
    return measurement.count(calibration);
  }

  private void undo(Motion found) {
    motion = found;
    double[] q = new double[3];
    for (int row = 0; !found.isNone() && row < frame.rows; row++) {
      found.undo(
          points[0][row], points[1][row], points[2][row], times.length == 0 ? 0 : times[row], q);
      for (int axis = 0; axis < 3; axis++) {
        points[axis][row] = q[axis];
      }
    }
  }

  private @Nullable Result anew() {
    Cells cells = begin();
    BeamSample sample = cells == null ? null : new BeamSample(points, cells);
    if (cells == null || sample == null || sample.count == 0) {
      return null;
    }
    PoseSearch pose = new PoseSearch(sample, frame, layout, lattice, column);
    StepSearch steps = new StepSearch(sample);
    double grid = frame.stored.grid();
    if (!pose.find()
        || (motion.clock != Motion.Clock.NONE && !sample.motion.isNone())
        || !steps.findRange()
        || (grid > 0 && grid * sample.step < 0.3)) {
      return null;
    }
    pose.refine(RANGE);
    boolean stepped = steps.findAzimuth();
    double reach = sample.usualReach();
    if (stepped) {
      sample.fit(CONE, 1);
      sample.fit(RANGE, 1);
      sample.fit(AZIMUTH, 1);
      pose.refine(AZIMUTH);
    }
    double noise =
        Math.max(
            Math.max(sample.noise[CONE], sample.noise[RANGE]), stepped ? sample.noise[AZIMUTH] : 0);
    if (!stepped) {
      // Steps about as fine as the noise leave little for the corrections.
      double arc = Math.max(2 * noise, grid > 0 ? 0.25 / grid : 0);
      sample.turn =
          (int)
              Math.max(
                  StepSearch.HUNDREDTHS, Math.min(Rig.MAX_TURN, Trigonometry.TURN * reach / arc));
    }
    column = pose.column;
    times = pose.times;
    if (motion.clock == Motion.Clock.NONE) {
      undo(sample.motion);
    }
    Rig draft = Draft.rig(sample);
    boolean sure = stepped && (grid == 0 || grid * sample.step > 0.99);
    return finish(
        new Measurement(points, layout, cells, draft.spin(), scratch),
        new Calibration(draft, motion, noise, stepped, sure, 0),
        reach);
  }

  private @Nullable Result finish(Measurement measurement, Calibration draft, double reach) {
    double misfits = count(measurement, draft);
    if (misfits > MOST_MISFITS) {
      return null;
    }
    BeamFit beams = new BeamFit(measurement, draft.noise(), draft.stepped());
    Rig rig = measurement.align(draft.rig(), draft.stepped());
    beams.findOffsets(rig, RecipeSearch.SAMPLE);
    double grid = frame.stored.grid();
    if (grid > 0 && draft.noise() * grid < 0.01) {
      rig = beams.tidy(beams.fit(rig, RecipeSearch.SAMPLE), reach);
    } else if (lattice == 0 && motion.isNone() && draft.stepped()) {
      RecipeSearch search =
          new RecipeSearch(frame, measurement, beams, beams.fit(rig, RecipeSearch.SAMPLE), reach);
      rig = search.best;
      if (search.exact < NEARLY_ALL) {
        Rig fitted = beams.tidy(beams.fit(rig, Integer.MAX_VALUE), reach);
        rig = search.exactShare(fitted) >= search.exact ? fitted : rig;
      }
    } else {
      rig = beams.tidy(beams.fit(rig, Integer.MAX_VALUE), reach);
      misfits = measurement.count(draft.with(rig, misfits));
    }
    return result(measurement, draft.with(rig, misfits));
  }

  private Result result(Measurement measurement, Calibration calibration) {
    int[] list = measurement.sharedAzimuths();
    Sweep.Head head =
        new Sweep.Head(
            frame.first,
            calibration.rig(),
            motion,
            onLattice.length > 0 ? lattice : 0,
            measurement.plan(list.length));
    Sweep sweep = new Sweep(head, layout, measurement.cells);
    int[] rows = sweep.image.cells.rows;
    for (int cell = 0; cell < rows.length; cell++) {
      sweep.ranges[cell] = measurement.ranges[rows[cell]];
    }
    return new Result(new SweepCoder.Measured(sweep, list, onLattice), calibration, column);
  }
}
