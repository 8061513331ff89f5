package dev.crimp.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a writer may give up for a smaller file. Values are rounded first, then points are dropped,
 * then they are sorted. Immutable.
 */
public final class Loss {
  /** Nothing is given up. */
  public static final Loss NONE = new Loss(0, Map.of(), false, false, false);

  private static final double LEAST = 1e-18;
  private static final double GREATEST = 1e18;

  private final double resolution;
  private final Map<String, Double> byField;
  private final boolean dropsNaN;
  private final boolean dropsDuplicates;
  private final boolean reorders;

  private Loss(
      double resolution,
      Map<String, Double> byField,
      boolean dropsNaN,
      boolean dropsDuplicates,
      boolean reorders) {
    this.resolution = resolution;
    this.byField = byField;
    this.dropsNaN = dropsNaN;
    this.dropsDuplicates = dropsDuplicates;
    this.reorders = reorders;
  }

  /** Rounds x, y and z to multiples of a step from 1e-18 to 1e18, in the data's own unit. */
  public Loss withResolution(double step) {
    return new Loss(checked(step), byField, dropsNaN, dropsDuplicates, reorders);
  }

  /** Does the same for any field of numbers. */
  public Loss withResolution(String field, double step) {
    Map<String, Double> steps = new LinkedHashMap<>(byField);
    steps.put(field, checked(step));
    return new Loss(
        resolution, Collections.unmodifiableMap(steps), dropsNaN, dropsDuplicates, reorders);
  }

  private static double checked(double step) {
    if (!(step >= LEAST && step <= GREATEST)) {
      throw new IllegalArgumentException("a resolution must be from 1e-18 to 1e18, not " + step);
    }
    return step;
  }

  /** Leaves out the points that have a coordinate that is not finite. */
  public Loss droppingNaN() {
    return new Loss(resolution, byField, true, dropsDuplicates, reorders);
  }

  /** Leaves out the points that are at the same place as an earlier one. */
  public Loss droppingDuplicates() {
    return new Loss(resolution, byField, dropsNaN, true, reorders);
  }

  /** Lets points change their order. */
  public Loss reordering() {
    return new Loss(resolution, byField, dropsNaN, dropsDuplicates, true);
  }

  /** Returns the step of x, y and z, or 0 if they stay exact. */
  public double resolution() {
    return resolution;
  }

  /** Returns the steps of named fields, which count before that of x, y and z. */
  public Map<String, Double> fieldResolutions() {
    return byField;
  }

  /** Returns whether points that are not finite are left out. */
  public boolean dropsNaN() {
    return dropsNaN;
  }

  /** Returns whether duplicate points are left out. */
  public boolean dropsDuplicates() {
    return dropsDuplicates;
  }

  /** Returns whether points may change their order. */
  public boolean reorders() {
    return reorders;
  }
}
