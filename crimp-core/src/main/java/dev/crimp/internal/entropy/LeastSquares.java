package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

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
    return fit(terms, terms.length, targets, count, Scratch.FRESH);
  }

  /** Does the same for the first {@code size} terms. The result is borrowed. */
  public static double[] fit(
      double[][] terms, int size, double[] targets, int count, Scratch scratch) {
    double[] weights = scratch.doubles(size);
    Arrays.fill(weights, 0, size, 0);
    double[] trust = scratch.doubles(count);
    double[] scaled = scratch.doubles(count);
    double[] system = scratch.doubles(size * (size + 1));
    double[] least = scratch.doubles(size);
    int width = size + 1;
    for (int round = 0; round < ROUNDS; round++) {
      trust(terms, size, targets, count, weights, trust);
      for (int row = 0; row < size; row++) {
        for (int i = 0; i < count; i++) {
          scaled[i] = terms[row][i] * trust[i];
        }
        for (int column = row; column < size; column++) {
          system[row * width + column] = dot(scaled, terms[column], count);
        }
        system[row * width + size] = dot(scaled, targets, count);
      }
      solve(system, size, least, weights);
    }
    return weights;
  }

  /** Trusts each point in inverse proportion to its error so far, down to a floor. */
  private static void trust(
      double[][] terms, int size, double[] targets, int count, double[] weights, double[] trust) {
    System.arraycopy(targets, 0, trust, 0, count);
    for (int term = 0; term < size; term++) {
      for (int i = 0; i < count; i++) {
        trust[i] -= weights[term] * terms[term][i];
      }
    }
    long exponents = 0;
    int errors = 0;
    for (int i = 0; i < count; i++) {
      double error = trust[i];
      exponents += error == 0 ? 0 : Math.getExponent(error);
      errors += error == 0 ? 0 : 1;
    }
    double floor = Math.scalb(0.5, (int) (exponents / Math.max(1, errors)));
    for (int i = 0; i < count; i++) {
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

  /** Solves a symmetric system, stored row by row, of which only the upper triangle is filled. */
  private static void solve(double[] system, int size, double[] least, double[] weights) {
    int width = size + 1;
    for (int row = 0; row < size; row++) {
      least[row] = 1e-9 * system[row * width + row];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = pivot + 1; row < size && system[pivot * width + pivot] > least[pivot]; row++) {
        double factor = system[pivot * width + row] / system[pivot * width + pivot];
        for (int column = row; column <= size; column++) {
          system[row * width + column] -= factor * system[pivot * width + column];
        }
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      double rest = system[row * width + size];
      for (int column = row + 1; column < size; column++) {
        rest -= system[row * width + column] * weights[column];
      }
      weights[row] = system[row * width + row] > least[row] ? rest / system[row * width + row] : 0;
    }
  }
}
