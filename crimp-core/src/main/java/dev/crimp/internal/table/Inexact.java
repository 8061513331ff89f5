package dev.crimp.internal.table;

/** A column of doubles that may have been computed, and so be a little off what they stand for. */
public interface Inexact {
  /** Returns how far from a finite value a row may be that stands for it; 0 if rows are exact. */
  double error(double value);
}
