package dev.crimp.internal.lidar;

import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Every point of a frame in the sensor's own terms, and the counts that a rig gives it. */
final class Measurement {
  private static final int PROBES = 31;

  final Layout layout;

  /**
   * By row: the distance from the axis, the height, and the azimuth in turns the way of the spin.
   */
  final double[] reaches;

  final double[] heights;
  final double[] bearings;
  final int[] ranges;

  Cells cells;

  /** Takes points in the sensor's frame, and uses their arrays as its own. */
  Measurement(double[][] points, Layout layout, Cells cells, int spin, Scratch scratch) {
    this.layout = layout;
    this.cells = cells;
    reaches = points[0];
    bearings = points[1];
    heights = points[2];
    ranges = scratch.ints(layout.rows);
    for (int row = 0; row < layout.rows; row++) {
      double x = reaches[row];
      double y = bearings[row];
      reaches[row] = Math.sqrt(x * x + y * y) + Double.MIN_NORMAL;
      bearings[row] = layout.blank[row] ? 0 : spin * Motion.timeAt(x, y);
    }
  }

  /** Returns how far a row's point lies above a beam. */
  private double above(Rig.Beam beam, int row) {
    return (heights[row] - beam.up()) * beam.cos() - (reaches[row] - beam.forward()) * beam.sin();
  }

  /** Gives the rows of each beam to the beam of a rig that they lie nearest to. */
  void match(Rig rig) {
    int[] names = new int[cells.beams()];
    for (int beam = 0; beam < names.length; beam++) {
      names[beam] = Math.min(beam, rig.size() - 1);
      double least = cells.size(beam) == 0 ? 0 : distance(rig.beams().get(names[beam]), beam) / 4;
      for (int other = 0; other < rig.size() && least > 0; other++) {
        double distance = distance(rig.beams().get(other), beam);
        names[beam] = distance < least ? other : names[beam];
        least = Math.min(least, distance);
      }
    }
    if (names.length != rig.size()
        || !Arrays.equals(names, IntStream.range(0, rig.size()).toArray())) {
      layout.rename(names);
      cells = new Cells(layout, rig.size(), Cells.Choice.POINTS);
    }
  }

  private double distance(Rig.Beam line, int beam) {
    double sum = 0;
    for (int i = 0; i < 5; i++) {
      int row = cells.rows[cells.cell(beam, i, 5)];
      sum += Math.sqrt(Math.abs(above(line, row)) / reaches[row]);
    }
    return sum * sum;
  }

  /** Moves the rows at the ends of runs to the beam before or after, if they lie on that. */
  void mendSeams(Rig rig, double noise) {
    boolean moved = false;
    for (int row = 0; row < layout.rows; row++) {
      int own = layout.beam(row);
      double tolerance = Calibration.tolerance(noise, reaches[row]);
      if (!layout.blank[row] && Math.abs(above(rig.beams().get(own), row)) > 2 * tolerance) {
        for (int other = Math.max(0, own - 1);
            other <= Math.min(rig.size() - 1, own + 1);
            other++) {
          if (Math.abs(above(rig.beams().get(other), row)) < tolerance) {
            layout.beams[row] = (byte) other;
            moved = true;
          }
        }
      }
    }
    cells = moved ? new Cells(layout, rig.size(), Cells.Choice.POINTS) : cells;
  }

  /** Adds whole turns to the azimuths, so that they grow through the sweep as its rows do. */
  void unwrap() {
    double cos = 0;
    double sin = 0;
    for (int beam = 0; beam < cells.beams(); beam++) {
      for (int i = 0; i < 3 && cells.size(beam) > 0; i++) {
        int cell = cells.cell(beam, i, 3);
        double start = Trigonometry.TURN * (bearings[cells.rows[cell]] - progress(beam, cell));
        cos += cells.size(beam) * Trigonometry.cos(start);
        sin += cells.size(beam) * Trigonometry.sin(start);
      }
    }
    double start = Motion.timeAt(cos, sin);
    for (int beam = 0; beam < cells.beams(); beam++) {
      for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
        int row = cells.rows[cell];
        bearings[row] += Trigonometry.round(start + progress(beam, cell) - bearings[row]);
      }
    }
  }

  private double progress(int beam, int cell) {
    int first = layout.byFiring ? 0 : cells.rows[cells.starts[beam]];
    int last = layout.byFiring ? layout.rows : cells.rows[cells.starts[beam + 1] - 1];
    return (cells.rows[cell] - first) / (last - first + 1.0);
  }

  /**
   * Gives each point its nearest counts, and returns the share of points that lie far from them.
   */
  double count(Calibration calibration) {
    Rig rig = calibration.rig();
    int misfits = 0;
    for (int beam = 0; beam < cells.beams(); beam++) {
      misfits += count(calibration, beam, rig.beams().get(beam));
    }
    // A point on the axis has no azimuth, and the cheapest is that of the row before.
    for (int row = 1, last = 0; row < layout.rows; row++) {
      if (reaches[row] < 10 * calibration.noise()) {
        layout.azimuths[row] = layout.azimuths[last];
      }
      last = layout.blank[row] ? last : row;
    }
    return (double) misfits / Math.max(1, cells.count);
  }

  private int count(Calibration calibration, int beam, Rig.Beam line) {
    Rig rig = calibration.rig();
    double zero = rig.zero(beam);
    double perStep = 1 / rig.step();
    double arc = calibration.stepped() ? Trigonometry.TURN / rig.turn() : 0;
    int misfits = 0;
    for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
      int row = cells.rows[cell];
      double sine = line.side() / (reaches[row] + Math.abs(line.side()) * 1e-3);
      sine = Math.abs(sine) < 0.5 ? sine : 0;
      double reach = reaches[row] * (1 - sine * sine / 2);
      double azimuth =
          (bearings[row] - zero - sine * (1 + sine * sine * (1.0 / 6)) * (1 / Trigonometry.TURN))
              * rig.turn();
      double range =
          ((reach - line.forward()) * line.cos() + (heights[row] - line.up()) * line.sin())
              * perStep;
      layout.azimuths[row] =
          Math.abs(azimuth) < 8.0 * rig.turn() ? (int) Trigonometry.round(azimuth) : 0;
      ranges[row] = Math.abs(range) < Blend.LIMIT ? (int) Trigonometry.round(range) : 0;
      double error =
          Math.abs(range - ranges[row]) * rig.step()
              + Math.abs(azimuth - layout.azimuths[row]) * arc * reach
              + Math.abs(
                  (heights[row] - line.up()) * line.cos() - (reach - line.forward()) * line.sin());
      misfits += error < Calibration.tolerance(calibration.noise(), reach) ? 0 : 1;
    }
    return misfits;
  }

  /** Turns each beam by whole steps so that the points of one firing share a count. */
  Rig align(Rig rig, boolean stepped) {
    int[] shifts = new int[rig.size()];
    if (layout.byFiring || layout.rows % rig.size() == 0) {
      alignFirings(shifts, rig.turn());
    }
    int[] reference =
        Arrays.stream(cells.rows, cells.starts[cells.fullest()], cells.starts[cells.fullest() + 1])
            .map(row -> layout.azimuths[row])
            .toArray();
    Arrays.sort(reference);
    List<Rig.Beam> beams = new ArrayList<>();
    for (int beam = 0; beam < shifts.length; beam++) {
      int shift =
          layout.byFiring || !stepped
              ? shifts[beam]
              : correlate(beam, shifts[beam], reference, rig.turn());
      beams.add(rig.beams().get(beam).turned(360.0 * shift / rig.turn()));
      for (int cell = cells.starts[beam]; shift != 0 && cell < cells.starts[beam + 1]; cell++) {
        layout.azimuths[cells.rows[cell]] -= shift;
      }
    }
    return rig.with(rig.recipe(), beams);
  }

  /** Stores each beam's median distance from the beams before it, in the same firing. */
  private void alignFirings(int[] shifts, int turn) {
    int[] found = new int[PROBES];
    for (int beam = 0; beam < shifts.length; beam++) {
      int size = 0;
      for (int i = 0; i < found.length && cells.size(beam) > 0; i++) {
        int row = cells.rows[cells.cell(beam, i, found.length)];
        int other = mate(row, shifts.length);
        if (other >= 0) {
          int distance = layout.azimuths[row] - layout.azimuths[other] + shifts[layout.beam(other)];
          found[size++] = Math.floorMod(distance + turn / 2, turn) - turn / 2;
        }
      }
      Arrays.sort(found, 0, size);
      shifts[beam] = size == 0 ? 0 : found[size / 2];
    }
  }

  /** Returns a point of an earlier beam in a row's firing, or -1. */
  private int mate(int row, int beams) {
    int beam = layout.beam(row);
    // A driver that sorts its points may have turned this firing round.
    if (layout.byFiring
        && row + 1 < layout.rows
        && layout.beam(row + 1) == beam - 1
        && !layout.blank[row + 1]
        && (row == 0 || layout.beam(row - 1) != beam - 1)) {
      return row + 1;
    }
    int stride = layout.byFiring ? 1 : layout.rows / beams;
    for (int other = row - stride;
        other >= 0 && layout.beam(other) < layout.beam(other + stride);
        other -= stride) {
      if (!layout.blank[other]) {
        return other;
      }
    }
    return -1;
  }

  /** Returns the shift near a guess at which most of a beam's azimuths meet those of another. */
  private int correlate(int beam, int guess, int[] reference, int turn) {
    int reach = turn / 24;
    int[] votes = new int[2 * reach + 1];
    int probes = Math.min(96, cells.size(beam));
    for (int i = 0; i < probes; i++) {
      int own = layout.azimuths[cells.rows[cells.cell(beam, i, probes)]] - guess;
      int found = Arrays.binarySearch(reference, own - reach);
      for (int at = found < 0 ? -found - 1 : found;
          at < reference.length && reference[at] <= own + reach;
          at++) {
        votes[own - reference[at] + reach] += at > 0 && reference[at] == reference[at - 1] ? 0 : 1;
      }
    }
    // Where the rings are of one length, the guess is their columns, and is not lightly left.
    int best = reach;
    for (int i = 0; i < votes.length; i++) {
      int margin = best == reach && layout.rows % cells.beams() == 0 ? probes / 8 : 0;
      best = votes[i] > votes[best] + margin ? i : best;
    }
    return guess + best - reach;
  }

  /** Returns the azimuths that the beams share, in order; none if each has its own. */
  int[] sharedAzimuths() {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int row : cells.rows) {
      least = Math.min(least, layout.azimuths[row]);
      most = Math.max(most, layout.azimuths[row]);
    }
    if (cells.count == 0 || most - least > 1 << 20) {
      return new int[0];
    }
    long[] seen = new long[(most - least) / Long.SIZE + 1];
    for (int row : cells.rows) {
      seen[(layout.azimuths[row] - least) / Long.SIZE] |= 1L << (layout.azimuths[row] - least);
    }
    BitSet set = BitSet.valueOf(seen);
    int first = least;
    return set.cardinality() > 2.5 * cells.size(cells.fullest())
        ? new int[0]
        : set.stream().map(i -> first + i).toArray();
  }

  LayoutCoder.Plan plan(int listed) {
    int[] gaps = new int[255];
    int size = 0;
    int back = 0;
    for (int i = 0; i < gaps.length && cells.count > 1; i++) {
      int cell = (int) ((long) i * (cells.count - 1) / gaps.length);
      int gap = layout.azimuths[cells.rows[cell + 1]] - layout.azimuths[cells.rows[cell]];
      gaps[size] = Math.abs(gap);
      size += gap == 0 ? 0 : 1;
      back += gap < 0 ? 1 : 0;
    }
    Arrays.sort(gaps, 0, size);
    boolean scrambled = back > size / 8;
    int stride = size == 0 ? 1 : Math.min(Rig.MAX_TURN, gaps[scrambled ? size / 6 : size / 2]);
    return new LayoutCoder.Plan(
        layout.byFiring, cells.count < layout.rows, scrambled, stride, listed);
  }
}
