package dev.crimp.internal.relation;

import org.jspecify.annotations.Nullable;

/**
 * A relation for one column, with what the sample says of it.
 *
 * @param bits the estimated bits a value with the relation
 * @param bitsAlone the same without it
 */
record Finding(int target, Relation relation, double bits, double bitsAlone) {
  /** What each source must save, as a share of the column and in bits a value. */
  private static final double SOURCE_SHARE = 0.004;

  private static final int SOURCE_BITS = 120;
  private static final double LEAST_SHARE = 0.04;
  private static final double LEAST_BITS = 0.06;

  /** Returns the better of a finding and a new relation, if that is worth its sources at all. */
  static @Nullable Finding better(
      @Nullable Finding old, Probe probe, Relation relation, double bits) {
    double alone = probe.bitsAlone();
    double each = SOURCE_SHARE * alone + (double) SOURCE_BITS / probe.population;
    double charged = bits + each * relation.sources().size();
    double toBeat = old == null ? alone - Math.max(LEAST_BITS, LEAST_SHARE * alone) : old.bits;
    return charged < toBeat ? new Finding(probe.index, relation, charged, alone) : old;
  }
}
