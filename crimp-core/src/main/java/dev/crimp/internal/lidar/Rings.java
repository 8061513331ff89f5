package dev.crimp.internal.lidar;

import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.entropy.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Gives each row of a frame its beam, as a {@link RingSearch.Guess} has it. */
final class Rings {
  private static final int MIN_BEAMS = 2;
  private static final int SHORTEST_RUN = 16;
  private static final int PROBES = 256;
  private static final int SLOTS = 4 * Rig.MAX_BEAMS;

  private Rings() {}

  /**
   * Fills in the beams of a layout whose blanks are known. Returns their count, or 0 if it fails.
   */
  static int label(RingSearch.Guess guess, Frame frame, double[][] points, Layout layout) {
    int parameter = guess.parameter();
    int beams =
        switch (guess.source()) {
          case FIELD -> byField(frame, parameter, layout);
          case PERIOD -> byRow(layout, parameter, row -> row % parameter);
          case GRID -> byRow(layout, layout.rows / parameter, row -> row / parameter);
          case ELEVATION -> Elevations.label(points, layout);
          case SEAM -> bySeam(points, layout);
        };
    if (beams < MIN_BEAMS || beams > Rig.MAX_BEAMS) {
      return 0;
    }
    if (guess.source() == RingSearch.Source.FIELD
        || guess.source() == RingSearch.Source.ELEVATION) {
      if (layout.byFiring) {
        layout.rename(firingOrder(layout, beams));
      }
      // A driver may leave its field blank too.
      for (int row = 1; row < layout.rows; row++) {
        if (layout.blank[row]) {
          layout.beams[row] =
              (byte) (layout.byFiring ? (layout.beam(row - 1) + 1) % beams : layout.beam(row - 1));
        }
      }
    }
    return beams;
  }

  private static int byRow(Layout layout, int beams, IntUnaryOperator beam) {
    for (int row = 0; row < layout.rows; row++) {
      layout.beams[row] = (byte) beam.applyAsInt(row);
    }
    return beams;
  }

  /** Numbers a column's values in their order. */
  private static int byField(Frame frame, int column, Layout layout) {
    long[] words = frame.cloud.words(column);
    long[] values = new long[Rig.MAX_BEAMS];
    int[] slots = new int[SLOTS];
    int size = 0;
    for (int row = 0; row < layout.rows; row++) {
      long word = words[frame.first + row];
      int slot = (int) ((word * 0x9E3779B97F4A7C15L) >>> 40) & (SLOTS - 1);
      while (slots[slot] != 0 && values[slots[slot] - 1] != word) {
        slot = (slot + 1) & (SLOTS - 1);
      }
      if (slots[slot] == 0) {
        if (size == values.length) {
          return 0;
        }
        values[size++] = word;
        slots[slot] = size;
      }
      layout.beams[row] = (byte) (slots[slot] - 1);
    }
    if (layout.byFiring) {
      Domain domain = Domain.of(frame.cloud.type(column));
      long[] sorted = Arrays.stream(values, 0, size).map(domain::ordered).sorted().toArray();
      layout.rename(
          Arrays.stream(values, 0, size)
              .mapToInt(word -> Arrays.binarySearch(sorted, domain.ordered(word)))
              .toArray());
    }
    return size;
  }

  /** Returns each beam's place in a firing: as they are numbered, in reverse, or as they come. */
  private static int[] firingOrder(Layout layout, int beams) {
    int[] moves = new int[3];
    for (int i = 0; i < PROBES; i++) {
      int row = Scatter.place(i, layout.rows - 1, PROBES);
      moves[1 + Integer.signum(layout.beam(row + 1) - layout.beam(row))] +=
          layout.blank[row] || layout.blank[row + 1] ? 0 : 1;
    }
    if (moves[2] > 3 * moves[0] || moves[0] > 3 * moves[2]) {
      return IntStream.range(0, beams)
          .map(beam -> moves[2] > moves[0] ? beam : beams - 1 - beam)
          .toArray();
    }
    List<Integer> order = fullestFiring(layout, beams);
    boolean[] placed = new boolean[beams];
    order.forEach(beam -> placed[beam] = true);
    for (int row = 0, last = order.get(0); row < layout.rows && order.size() < beams; row++) {
      int beam = layout.beam(row);
      if (!placed[beam]) {
        order.add(order.indexOf(last) + 1, beam);
        placed[beam] = true;
      }
      last = beam;
    }
    Collections.rotate(order, -Math.max(0, order.indexOf(0)));
    return IntStream.range(0, beams).map(beam -> Math.max(0, order.indexOf(beam))).toArray();
  }

  /** Returns the beams of the longest stretch of rows in which none comes twice. */
  private static List<Integer> fullestFiring(Layout layout, int beams) {
    int[] after = new int[beams];
    int best = 0;
    int longest = 0;
    for (int row = 0, start = 0; row < layout.rows && longest < beams; row++) {
      start = Math.max(start, after[layout.beam(row)]);
      after[layout.beam(row)] = row + 1;
      if (row + 1 - start > longest) {
        best = start;
        longest = row + 1 - start;
      }
    }
    return new ArrayList<>(
        IntStream.range(best, best + longest).map(layout::beam).boxed().toList());
  }

  /**
   * Tries the seams that drivers use and the first point's, and takes the one with the most jumps.
   */
  private static int bySeam(double[][] points, Layout layout) {
    float[] bearings = new float[layout.rows];
    int start = -1;
    for (int row = 0; row < layout.rows; row++) {
      // This grows with the azimuth, from -2 to 2.
      double x = points[0][row];
      double y = points[1][row];
      float bearing = (float) Math.copySign(1 - x / (Math.abs(x) + Math.abs(y)), y);
      boolean known = !layout.blank[row] && !Float.isNaN(bearing);
      bearings[row] = known ? bearing : bearings[Math.max(0, row - 1)];
      start = start < 0 && known ? row : start;
    }
    int votes = 0;
    for (int i = 0; i < PROBES; i++) {
      int row = Scatter.place(i, layout.rows - 1, PROBES);
      votes += Float.compare(bearings[row + 1], bearings[row]);
    }
    float spin = votes < 0 ? -1 : 1;
    int[] best = new int[0];
    double most = -1;
    for (float seam : new float[] {0, 2, 1, -1, spin * bearings[Math.max(0, start)] - 0.002f}) {
      int[] cuts = cuts(bearings, spin, seam);
      double jumps = jumps(points, cuts, layout.rows);
      if (jumps > most) {
        best = cuts;
        most = jumps;
      }
      if (most > 0.9) {
        break;
      }
    }
    for (int i = 0; i < best.length; i++) {
      Arrays.fill(
          layout.beams, best[i], i + 1 < best.length ? best[i + 1] : layout.rows, (byte) (i + 1));
    }
    return best.length + 1;
  }

  /** Returns the rows at which the azimuth past a seam falls back; none if they are too many. */
  private static int[] cuts(float[] bearings, float spin, float seam) {
    int[] cuts = new int[Rig.MAX_BEAMS];
    int size = 0;
    float last = 0;
    for (int row = 0, start = 0; row < bearings.length; row++) {
      float past = spin * bearings[row] - seam;
      past += past < 0 ? 4 : 0;
      if (past < last - 0.25f && row - start >= SHORTEST_RUN) {
        if (size + 1 == cuts.length) {
          return new int[0];
        }
        start = row;
        cuts[size++] = row;
      }
      last = past;
    }
    return Arrays.copyOf(cuts, size);
  }

  /** Returns the share of cuts at which the elevation changes more than it does beside them. */
  private static double jumps(double[][] points, int[] cuts, int rows) {
    int jumps = 0;
    for (int cut : cuts) {
      double[] slopes = new double[4];
      for (int i = 0; i < slopes.length; i++) {
        int row = Math.min(cut + SHORTEST_RUN / 4 * (2 * i - 3) / 2, rows - 1);
        slopes[i] =
            points[2][row]
                / Math.sqrt(points[0][row] * points[0][row] + points[1][row] * points[1][row]);
      }
      double beside = Math.min(Math.abs(slopes[1] - slopes[0]), Math.abs(slopes[3] - slopes[2]));
      jumps += Math.abs(slopes[2] - slopes[1]) > 2 * beside + 1e-3 ? 1 : 0;
    }
    return jumps / (cuts.length + 1.0);
  }
}
