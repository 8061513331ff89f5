package dev.crimp.internal.sensor;

/**
 * Follows the beam of an airborne scanner with a Kalman filter. From one point to the next, x and y
 * move by a speed times the time between them, and by the beam's slope times the change in z. Both
 * axes share one covariance, in units of the noise of a measurement.
 */
final class BeamTrack {
  /** How much the place, the speed and the slope drift from pulse to pulse. */
  static final int DRIFTS = 3;

  static final int MAX_DRIFT = 62;

  private static final double OUTLIER = 16;

  private final double placeDrift;
  private final double speedDrift;
  private final double slopeDrift;

  /** What the slope changes by as the beam moves one unit over the ground: -1 over the height. */
  private final double tilt;

  double x;
  double y;
  private double speedX;
  private double speedY;
  private double slopeX;
  private double slopeY;

  // The covariance of place (p), speed (v) and slope (s).
  private double pp;
  private double pv;
  private double ps;
  private double vv;
  private double vs;
  private double ss;

  private double pulses;
  private double rise;
  private double fromX;
  private double fromY;

  /** The variance of a measurement's noise, both axes together. */
  private double noise;

  private boolean lost;

  /** Takes each drift as how often a number is halved. */
  BeamTrack(int[] drifts, double tilt) {
    placeDrift = 0x1p20 / (double) (1L << drifts[0]);
    speedDrift = 0x1p20 / (double) (1L << drifts[1]);
    slopeDrift = 1 / (double) (1L << drifts[2]);
    this.tilt = tilt;
    restart(0, 0);
    pp = 1e18;
  }

  /** Moves {@link #x} and {@link #y} to where the next point should be. */
  void advance(double pulses, double rise) {
    this.pulses = pulses;
    this.rise = rise;
    fromX = x + slopeX * rise;
    fromY = y + slopeY * rise;
    x = fromX + speedX * pulses;
    y = fromY + speedY * pulses;
    double time = Math.abs(pulses);
    vv += speedDrift * time;
    ss += slopeDrift * time;
    double newPv = pv + pulses * vv + rise * vs;
    double newPs = ps + pulses * vs + rise * ss;
    pp += pulses * (pv + newPv) + rise * (ps + newPs) + placeDrift * time;
    pv = newPv;
    ps = newPs;
  }

  /** Returns the variance of the prediction's error over that of the noise; at least 1. */
  double doubt() {
    return pp > 0 ? pp + 1 : 1;
  }

  /** Learns from the true place. */
  void correct(double trueX, double trueY) {
    double errorX = trueX - x;
    double errorY = trueY - y;
    double square = errorX * errorX + errorY * errorY;
    double doubt = doubt();
    boolean outlier = square > OUTLIER * noise * doubt;
    if (outlier) {
      widen(square / noise);
    }
    lost = outlier;
    noise += ((outlier ? OUTLIER * noise : square / doubt) + 0.01 - noise) / 32;
    double share = 1 / doubt();
    double gainV = pv * share;
    double gainS = ps * share;
    x = trueX - errorX * share;
    y = trueY - errorY * share;
    speedX += gainV * errorX;
    speedY += gainV * errorY;
    double turn = pulses == 0 ? 0 : tilt;
    slopeX += gainS * errorX + turn * (x - fromX);
    slopeY += gainS * errorY + turn * (y - fromY);
    vv -= gainV * pv;
    vs -= gainV * ps;
    ss -= gainS * ps;
    pp *= share;
    pv = gainV;
    ps = gainS;
    if (!(vv >= 0 && ss >= 0 && pp >= 0 && vv + ss + Math.abs(x) + Math.abs(y) < 1e30)) {
      restart(trueX, trueY);
    }
  }

  /** One miss is a jump to another line. A second one means that speed or slope is wrong. */
  private void widen(double excess) {
    double reach = vv * pulses * pulses + ss * rise * rise / 8;
    if (lost && reach > 1e-9) {
      double moreSpeed = excess * vv / reach;
      double moreSlope = excess * ss / 8 / reach;
      vv += moreSpeed;
      ss += moreSlope;
      pv += pulses * moreSpeed;
      ps += rise * moreSlope;
      pp += excess / 8;
    }
    pp += excess;
  }

  private void restart(double atX, double atY) {
    x = atX;
    y = atY;
    speedX = 0;
    speedY = 0;
    slopeX = 0;
    slopeY = 0;
    pp = 0;
    pv = 0;
    ps = 0;
    vs = 0;
    vv = 1e4;
    ss = 1;
    noise = 1;
  }
}
