package dev.crimp.internal.codec;

import dev.crimp.Mode;

/**
 * How hard a mode searches, and what it asks of a step in return for the time that it takes.
 *
 * @param windows how many windows a sample has at most
 * @param worth a further step must bring the bits below this share
 * @param lookupPenalty bits a value that a dictionary must save
 * @param valuesPerEntry a dictionary needs at least this many values for each entry
 * @param thorough whether to try the transforms that are slow to find or to undo
 */
record Effort(
    int windows,
    int window,
    double worth,
    double lookupPenalty,
    int valuesPerEntry,
    boolean thorough) {
  private static final Effort FAST = new Effort(8, 192, 0.98, 0.25, 4, false);
  private static final Effort SMALL = new Effort(64, 32, 0.995, 0, 2, true);

  /** Returns how many windows to take of a sequence; a thorough search takes few of a short one. */
  int windows(int count) {
    return thorough ? Math.max(8, Math.min(windows, (int) Math.sqrt(count) / 8)) : windows;
  }

  static Effort of(Mode mode) {
    return mode == Mode.FAST ? FAST : SMALL;
  }
}
