package dev.crimp.internal.entropy;

/**
 * Fits the weights of a linear prediction so that its absolute errors, not their squares, are
 * small.
 */
public final class LeastSquares {
  private static final int ROUNDS = 3;

  private LeastSquares() {}

  /**
   * Returns the weights that bring the terms nearest to the targets. A term that adds nothing to
   * the ones before it gets weight 0.
   */
  public static double[] fit(double[][] terms, double[] targets, int count) {
    int size = terms.length;
    double[] weights = new double[size];
    double[] trust = new double[count];
    double[] scaled = new double[count];
    for (int round = 0; round < ROUNDS; round++) {
      trust(terms, targets, weights, trust);
      double[][] system = new double[size][size + 1];
      for (int row = 0; row < size; row++) {
        for (int i = 0; i < count; i++) {
          scaled[i] = terms[row][i] * trust[i];
        }
        for (int column = row; column < size; column++) {
          system[row][column] = dot(scaled, terms[column], count);
        }
        system[row][size] = dot(scaled, targets, count);
      }
      weights = solve(system);
    }
    return weights;
  }

  /** Trusts each point in inverse proportion to its error so far, down to a floor. */
  private static void trust(double[][] terms, double[] targets, double[] weights, double[] trust) {
    System.arraycopy(targets, 0, trust, 0, trust.length);
    for (int term = 0; term < terms.length; term++) {
      for (int i = 0; i < trust.length; i++) {
        trust[i] -= weights[term] * terms[term][i];
      }
    }
    long exponents = 0;
    int errors = 0;
    for (double error : trust) {
      exponents += error == 0 ? 0 : Math.getExponent(error);
      errors += error == 0 ? 0 : 1;
    }
    double floor = Math.scalb(0.5, (int) (exponents / Math.max(1, errors)));
    for (int i = 0; i < trust.length; i++) {
      trust[i] = 1 / (Math.abs(trust[i]) + floor);
    }
  }

  /** Returns the dot product over an even count of values; an odd last one is left out. */
  public static double dot(double[] a, double[] b, int count) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < count - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
  }

  /** Solves a symmetric system of which only the upper triangle is filled. */
  private static double[] solve(double[][] system) {
    int size = system.length;
    double[] least = new double[size];
    for (int row = 0; row < size; row++) {
      least[row] = 1e-9 * system[row][row];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = pivot + 1; row < size && system[pivot][pivot] > least[pivot]; row++) {
        double factor = system[pivot][row] / system[pivot][pivot];
        for (int column = row; column <= size; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    double[] weights = new double[size];
    for (int row = size - 1; row >= 0; row--) {
      double rest = system[row][size];
      for (int column = row + 1; column < size; column++) {
        rest -= system[row][column] * weights[column];
      }
      weights[row] = system[row][row] > least[row] ? rest / system[row][row] : 0;
    }
    return weights;
  }
}
