package dev.crimp.internal.lidar;

/**
 * What the encoder keeps of a fitted sweep for the next ones.
 *
 * @param noise the usual distance of a point from the model
 * @param stepped whether the sensor's own azimuth steps were found
 * @param isSure whether a close fit is sure to beat the ordinary predictors
 * @param misfits the share of points that lay far from the model
 */
record Calibration(
    Rig rig, Motion motion, double noise, boolean stepped, boolean isSure, double misfits) {
  Calibration with(Rig otherRig, double otherMisfits) {
    return new Calibration(otherRig, motion, noise, stepped, isSure, otherMisfits);
  }

  Calibration unsure() {
    return new Calibration(rig, motion, noise, stepped, false, misfits);
  }

  /** Returns how far a point at some range may lie from the model, and still be its own. */
  static double tolerance(double noise, double range) {
    return 5 * noise + 2e-6 * range;
  }
}
