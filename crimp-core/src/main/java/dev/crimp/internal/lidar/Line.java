package dev.crimp.internal.lidar;

/** A straight line through weighted points, by least squares. */
final class Line {
  private double weight;
  private double sumX;
  private double sumY;
  private double sumXx;
  private double sumXy;
  private double sumYy;
  private int count;

  void add(double x, double y, double w) {
    weight += w;
    sumX += w * x;
    sumY += w * y;
    sumXx += w * x * x;
    sumXy += w * x * y;
    sumYy += w * y * y;
    count++;
  }

  /** Returns the spread of x, with a little more so that equal ones give a level line. */
  private double spread() {
    return sumXx - sumX * sumX / weight + 1e-9 * sumXx;
  }

  double slope() {
    return sumXx > 0 ? (sumXy - sumX * sumY / weight) / spread() : 0;
  }

  double intercept() {
    return weight > 0 ? (sumY - slope() * sumX) / weight : 0;
  }

  double mean() {
    return weight > 0 ? sumY / weight : 0;
  }

  /** Returns the slope of the best line with a given intercept. */
  double slopeThrough(double intercept) {
    return sumXx > 0 ? (sumXy - intercept * sumX) / sumXx : 0;
  }

  /** Returns whether the intercept lies more than two standard errors from a value. */
  boolean rejects(double intercept) {
    double squares = sumYy - intercept() * sumY - slope() * sumXy;
    double variance = squares / (count - 2) * sumXx / (weight * spread());
    return (intercept() - intercept) * (intercept() - intercept) > 4 * variance;
  }

  int count() {
    return count;
  }
}
