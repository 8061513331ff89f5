package dev.crimp.internal.shape;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The cells that a fit may choose from. Each term is a cell less a pivot of the same plane, or the
 * pivot itself, which keeps the fit well conditioned where values are large and smooth.
 */
final class Neighbourhood {
  /**
   * The cell at one lag less that at another.
   *
   * @param pivot 0 for none
   */
  record Term(int lag, int pivot) {}

  /** Along a line, this covers a week and a year of months. */
  private static final int LONGEST_NEAR = 15;

  /** So many of the likest planes give their whole neighbourhood. */
  private static final int CLOSE_PLANES = 2;

  private final Plane plane;
  private final List<Term> terms = new ArrayList<>();
  private final Set<Integer> lags = new HashSet<>();

  private Neighbourhood(Plane plane) {
    this.plane = plane;
  }

  /**
   * Lists the terms for a plane.
   *
   * @param sources how many planes back each useful earlier plane is, the likest first
   * @param longLines whether to reach further along the line than is quickest to decode
   */
  static List<Term> of(Plane plane, int[] sources, boolean longLines) {
    Neighbourhood around = new Neighbourhood(plane);
    around.add(1, 0);
    for (int lag = 2; lag <= (longLines ? LONGEST_NEAR : Taps.HELD); lag++) {
      around.add(lag, 1);
    }
    for (int up = 1, line = plane.stride(0); line > 0 && up <= 3; up++) {
      for (int side = up - 4; side <= 4 - up; side++) {
        around.add(up * line + side, 1);
      }
    }
    for (int axis = 1; axis <= 2 && plane.stride(axis) > 0; axis++) {
      around.addPatch(plane.stride(axis), 1, 2);
      around.addPatch(2 * plane.stride(axis), 1, 1);
    }
    for (int rank = 0; rank < sources.length; rank++) {
      int centre = sources[rank] * plane.length();
      around.addFar(centre + 1, 0);
      around.addFar(centre, centre + 1);
      if (rank < CLOSE_PLANES) {
        around.addPatch(centre, centre + 1, plane.stride(0) == 0 ? 3 : 2);
      }
    }
    return around.terms;
  }

  /** Adds the cells within some steps of a centre, along lines and across them. */
  private void addPatch(int centre, int pivot, int radius) {
    int line = plane.stride(0);
    for (int up = line == 0 ? 0 : -radius; up <= (line == 0 ? 0 : radius); up++) {
      for (int side = Math.abs(up) - radius; side <= radius - Math.abs(up); side++) {
        addFar(centre + up * line + side, pivot);
      }
    }
  }

  private void addFar(int lag, int pivot) {
    if (lag >= plane.segment() && (pivot <= 1 || pivot >= plane.segment())) {
      add(lag, pivot);
    }
  }

  private void add(int lag, int pivot) {
    if (lag > 0 && lag < plane.start() + plane.length() && lags.add(lag)) {
      terms.add(new Term(lag, pivot));
    }
  }
}
