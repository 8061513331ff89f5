package dev.crimp.internal.lidar;

/** The beam and the azimuth count of each row of one sweep, and the rows that are blank. */
final class Layout {
  final int rows;

  /** Whether the beams take turns; otherwise each has a run of rows. */
  final boolean byFiring;

  final byte[] beams;

  /** The rows whose coordinates are stored as they are, such as those without a return. */
  final boolean[] blank;

  final int[] azimuths;

  Layout(int rows, boolean byFiring) {
    this.rows = rows;
    this.byFiring = byFiring;
    beams = new byte[rows];
    blank = new boolean[rows];
    azimuths = new int[rows];
  }

  int beam(int row) {
    return beams[row] & 0xFF;
  }

  /** Gives each beam the number at its place. */
  void rename(int[] numbers) {
    for (int row = 0; row < rows; row++) {
      beams[row] = (byte) numbers[beam(row)];
    }
  }

  /** Numbers each row's firing: the rounds of beams before it, or its place in its run. */
  int[] firings() {
    int[] firings = new int[rows];
    for (int row = 1; row < rows; row++) {
      if (byFiring) {
        firings[row] = firings[row - 1] + (beam(row) < beam(row - 1) ? 1 : 0);
      } else {
        firings[row] = beams[row] == beams[row - 1] ? firings[row - 1] + 1 : 0;
      }
    }
    return firings;
  }

  /** Returns the azimuths, with those of blank rows taken from other rows of their firing. */
  int[] allAzimuths() {
    int[] firings = firings();
    int[] ofFiring = new int[rows];
    boolean[] known = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      if (!blank[row]) {
        ofFiring[firings[row]] = azimuths[row];
        known[firings[row]] = true;
      }
    }
    for (int firing = 2; firing < rows; firing++) {
      if (!known[firing]) {
        ofFiring[firing] = 2 * ofFiring[firing - 1] - ofFiring[firing - 2];
      }
    }
    for (int row = 0; row < rows; row++) {
      firings[row] = blank[row] ? ofFiring[firings[row]] : azimuths[row];
    }
    return firings;
  }
}
