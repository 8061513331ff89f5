package dev.crimp.internal.lidar;

import dev.crimp.internal.role.Role;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.table.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds which rows of a frame share a ring, from how its points behave: a ring's next point has
 * nearly the same elevation.
 */
final class RingSearch {
  private static final int[] USUAL_BEAMS = {16, 32, 40, 48, 64, 80, 96, 128};
  private static final int MAX_COLUMNS = 32;
  private static final int LONGEST_LOOK = 2 * Rig.MAX_BEAMS;

  /** The most that the sine of elevation changes along a ring, and under a known field. */
  private static final double ALONG = 0.004;

  private static final double LOOSELY_ALONG = 0.012;

  /** No two beams of a sensor differ by less in the sine of elevation. */
  private static final double CLOSEST_BEAMS = 0.0015;

  /** The cosine of the widest angle between two points of one firing, seen from above. */
  private static final double ONE_FIRING = 0.95;

  /** What tells a row's ring. */
  enum Source {
    /** A column, whatever its name. */
    FIELD,
    /** Beams that take turns without a gap. */
    PERIOD,
    ELEVATION,
    /** The rows of a grid. */
    GRID,
    /** One ring follows another, each starting at the same azimuth. */
    SEAM
  }

  /** Takes the column, or the period, or the width of the grid. */
  record Guess(Source source, int parameter, boolean byFiring) {}

  private final Frame frame;
  private final int[] probes;

  RingSearch(Frame frame) {
    this.frame = frame;
    probes = frame.probes(Math.min(LONGEST_LOOK, frame.rows / 2));
  }

  /** Returns the guesses that are worth a trial, the best first. */
  List<Guess> guesses() {
    double along = change(row -> row - 1);
    List<Guess> guesses = new ArrayList<>();
    int field = interleavedField(along);
    if (field >= 0) {
      return List.of(new Guess(Source.FIELD, field, true));
    }
    int period = period(along);
    if (period > 0) {
      guesses.add(new Guess(Source.PERIOD, period, true));
    }
    if (staysInAzimuth(1)) {
      if (period > 0 || along > CLOSEST_BEAMS) {
        guesses.add(new Guess(Source.ELEVATION, 0, true));
      }
      Guess runs = period == 0 && along < LOOSELY_ALONG ? inRuns() : null;
      if (runs != null && (runs.source != Source.SEAM || along < ALONG)) {
        guesses.add(runs);
      }
      int width = runs != null && runs.source == Source.SEAM ? unstatedWidth() : 0;
      if (width > 0) {
        guesses.add(new Guess(Source.GRID, width, false));
      }
    }
    return guesses;
  }

  /** Returns a column whose values name rings that take turns, or -1. */
  int interleavedField() {
    return interleavedField(change(row -> row - 1));
  }

  private int interleavedField(double along) {
    int best = -1;
    double least = LOOSELY_ALONG;
    for (int column : columns()) {
      boolean named = Role.RING.isOf(frame.cloud.schema().fields().get(column));
      double change = takesTurns(column) ? change(row -> previous(column, row)) : Double.MAX_VALUE;
      if (change < least && (named || change < along / 2)) {
        best = column;
        least = named ? 0 : change;
      }
    }
    return best;
  }

  private int[] columns() {
    Cloud cloud = frame.cloud;
    return IntStream.range(0, Math.min(MAX_COLUMNS, cloud.schema().fields().size()))
        .filter(column -> !cloud.axes().contains(column) && cloud.isNumbers(column))
        .toArray();
  }

  private boolean takesTurns(int column) {
    int changes = 0;
    int fresh = 0;
    for (int i = 0; i < probes.length && fresh < 8; i++) {
      int previous = previous(column, probes[i]);
      changes += previous == probes[i] - 1 ? 0 : 1;
      fresh += previous < 0 ? 1 : 0;
    }
    return fresh < 8 && 3 * changes > probes.length;
  }

  /** Returns the last row with the same value, or -1. */
  private int previous(int column, int row) {
    long[] words = frame.cloud.words(column);
    for (int other = row - 1; other >= Math.max(0, row - LONGEST_LOOK); other--) {
      if (words[frame.first + other] == words[frame.first + row]) {
        return other;
      }
    }
    return -1;
  }

  private int period(double along) {
    Grid grid = Grid.of(frame.cloud.schema());
    int best = 0;
    double least = Math.min(LOOSELY_ALONG, along / 2);
    for (int period :
        IntStream.concat(
                IntStream.of(USUAL_BEAMS),
                grid == null
                    ? IntStream.empty()
                    : IntStream.of((int) grid.width(), (int) grid.height()))
            .sorted()
            .toArray()) {
      double change =
          period > 1 && period <= Rig.MAX_BEAMS && frame.rows % period == 0
              ? change(row -> row - period)
              : Double.MAX_VALUE;
      if (change < least) {
        best = period;
        least = change / 2 - 1e-6;
      }
    }
    return best;
  }

  private Guess inRuns() {
    Grid grid = Grid.of(frame.cloud.schema());
    if (grid != null
        && frame.rows % grid.width() == 0
        && frame.rows / grid.width() <= Rig.MAX_BEAMS) {
      return new Guess(Source.GRID, (int) grid.width(), false);
    }
    for (int column : columns()) {
      if (hasRuns(column)) {
        return new Guess(Source.FIELD, column, false);
      }
    }
    return new Guess(Source.SEAM, 0, false);
  }

  /** Returns whether a column's values fill one run each, as many as a lidar has beams. */
  private boolean hasRuns(int column) {
    long[] words = frame.cloud.words(column);
    Set<Long> seen = new HashSet<>();
    for (int row = frame.first + 1; row < frame.first + frame.rows; row++) {
      if (words[row] != words[row - 1]
          && (!seen.add(words[row - 1]) || seen.size() == Rig.MAX_BEAMS)) {
        return false;
      }
    }
    return seen.size() > 2;
  }

  /**
   * Returns the change in the sine of elevation to a partner that seven in ten probes stay below.
   */
  private double change(IntUnaryOperator partner) {
    double[] changes = new double[probes.length];
    int size = 0;
    for (int row : probes) {
      int other = partner.applyAsInt(row);
      if (frame.isFar(other)) {
        changes[size++] =
            Math.abs(
                frame.value(2, row) / frame.range(row)
                    - frame.value(2, other) / frame.range(other));
      }
    }
    Arrays.sort(changes, 0, size);
    return size < 16 ? Double.MAX_VALUE : changes[size * 7 / 10];
  }

  /** Returns the width of a grid that the rows seem to have come from, or 0. */
  private int unstatedWidth() {
    for (int i = USUAL_BEAMS.length - 1; i >= 0; i--) {
      if (frame.rows % USUAL_BEAMS[i] == 0 && staysInAzimuth(frame.rows / USUAL_BEAMS[i])) {
        return frame.rows / USUAL_BEAMS[i];
      }
    }
    return 0;
  }

  private boolean staysInAzimuth(int back) {
    int near = 0;
    int tried = 0;
    for (int row : probes) {
      if (frame.isFar(row - back)) {
        double dot =
            frame.value(0, row) * frame.value(0, row - back)
                + frame.value(1, row) * frame.value(1, row - back);
        double cross =
            frame.value(0, row) * frame.value(1, row - back)
                - frame.value(1, row) * frame.value(0, row - back);
        near += dot > ONE_FIRING * Math.sqrt(dot * dot + cross * cross) ? 1 : 0;
        tried++;
      }
    }
    return near >= 16 && near > 0.8 * tried;
  }
}
