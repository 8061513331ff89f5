package dev.crimp.cloudini;

/** The first byte of a section. */
final class SectionMode {
  static final int DELTA = 0;
  static final int PALETTE = 1;
  static final int RUNS = 2;
  static final int DELTA_RUNS = 3;

  private SectionMode() {}
}
