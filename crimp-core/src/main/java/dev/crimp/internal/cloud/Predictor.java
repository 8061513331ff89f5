package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.BatchMemory;
import java.util.Locale;

/**
 * Predicts a plane from its own neighbours and from other planes. Java's arithmetic on doubles
 * gives the same bits on every JVM and CPU, so the encoder and every decoder agree.
 */
final class Predictor {
  static final int OWN_TERMS = 4;
  static final int TERMS_PER_PLANE = 3;
  static final int MAX_PLANES = 3;

  /** A kind's place here is its code in files. */
  enum Kind {
    NOTHING,
    ALONG,
    ACROSS,
    /** The median of the two neighbours and of the plane through them and the corner. */
    EDGE,
    MEDIAN,
    /** The neighbour along, grown as another plane has grown. */
    RATIO_ALONG,
    RATIO_ACROSS,
    /** The neighbour along plus weighted differences to it, of this plane and of others. */
    LINEAR
  }

  private final Kind kind;
  private final int[] ids;
  private final float[] weights;
  private final double[][] others;
  private final Neighbours neighbours;
  private final int[] along;
  private final int[] across;

  /** For {@link Kind#LINEAR}, the weights are those of the terms, then the centre of the plane. */
  Predictor(
      Kind kind, int[] ids, float[] weights, Planes planes, Axes axes, Neighbours neighbours) {
    this.kind = kind;
    this.ids = ids;
    this.weights = weights;
    this.neighbours = neighbours;
    along = neighbours.along();
    across = neighbours.across();
    others = new double[ids.length][];
    for (int i = 0; i < ids.length; i++) {
      others[i] = planes.reals(ids[i], axes);
    }
  }

  /** The kinds before the ratios only pick among neighbours, which is quicker on the integers. */
  private boolean picks() {
    return kind.compareTo(Kind.RATIO_ALONG) < 0;
  }

  private long pick(long[] own, int row) {
    if (kind == Kind.NOTHING) {
      return 0;
    }
    long a = at(own, kind == Kind.ACROSS ? across[row] : along[row]);
    if (kind == Kind.ALONG || kind == Kind.ACROSS) {
      return a;
    }
    long c = at(own, across[row]);
    long corner = at(own, along[across[row]]);
    // The median of a, c and a third, without a branch: the third's distance from a, clamped.
    long third = (kind == Kind.EDGE ? c - corner : corner - a);
    long span = c - a;
    long low = span & (span >> 63);
    return a + atLeast(-atLeast(-third, low - span), low);
  }

  private static long atLeast(long value, long least) {
    long excess = value - least;
    return value - (excess & (excess >> 63));
  }

  private long at(long[] own, int row) {
    return row < neighbours.rows ? own[row] : 0;
  }

  private double predict(double[] own, int row) {
    return kind == Kind.LINEAR
        ? linear(own, row, along[row], across[row])
        : grown(own, others[0], kind == Kind.RATIO_ALONG ? along[row] : across[row], row);
  }

  private static double grown(double[] own, double[] other, int from, int row) {
    return other[from] == 0 ? own[from] : own[from] * (other[row] / other[from]);
  }

  /** The other planes come first, so that little has to wait for the value just decoded. */
  private double linear(double[] own, int row, int a, int c) {
    float[] w = weights;
    int corner = along[c];
    double sum = 0;
    for (int plane = 0, at = OWN_TERMS; plane < others.length; plane++, at += TERMS_PER_PLANE) {
      double[] other = others[plane];
      sum +=
          w[at] * (other[row] - other[a])
              + w[at + 1] * (other[c] - other[a])
              + w[at + 2] * (other[corner] - other[a]);
    }
    double base = own[a];
    return (base + sum)
        + ((w[0] * (own[c] - base) + w[1] * (own[corner] - base))
            + (w[2] * (own[along[a]] - base) + w[3] * (w[w.length - 1] - base)));
  }

  /** Stores at {@code [term][index]} what each weight of {@link Kind#LINEAR} multiplies. */
  void terms(double[] own, int row, double centre, double[][] terms, int index) {
    int a = along[row];
    int c = across[row];
    terms[0][index] = own[c] - own[a];
    terms[1][index] = own[along[c]] - own[a];
    terms[2][index] = own[along[a]] - own[a];
    terms[3][index] = centre - own[a];
    for (int plane = 0, at = OWN_TERMS; plane < others.length; plane++, at += TERMS_PER_PLANE) {
      double[] other = others[plane];
      terms[at][index] = other[row] - other[a];
      terms[at + 1][index] = other[c] - other[a];
      terms[at + 2][index] = other[along[c]] - other[a];
    }
  }

  long residual(QuantisedPlane plane, int row) {
    return plane.integers()[row]
        - (picks()
            ? pick(plane.integers(), row)
            : plane.quantiser().nearest(predict(plane.reals(), row)));
  }

  /** Returns the residual of each row that takes part. */
  long[] residuals(QuantisedPlane plane) {
    long[] residuals = BatchMemory.longsToFill(neighbours.rows);
    for (int row = 0; row < residuals.length; row++) {
      residuals[row] = neighbours.leftOut()[row] ? 0 : residual(plane, row);
    }
    return residuals;
  }

  /** Turns residuals into the quantiser's integers, in place. */
  void restore(PlaneQuantiser quantiser, long[] byRow) {
    if (picks()) {
      restorePicked(byRow);
    } else {
      restoreComputed(quantiser, byRow);
    }
  }

  private void restorePicked(long[] byRow) {
    for (int row = 0; row < neighbours.rows; row++) {
      if (!neighbours.leftOut()[row]) {
        byRow[row] += pick(byRow, row);
      }
    }
  }

  private void restoreComputed(PlaneQuantiser quantiser, long[] byRow) {
    double[] own = BatchMemory.doubles(neighbours.rows + 1);
    for (int row = 0; row < neighbours.rows; row++) {
      if (!neighbours.leftOut()[row]) {
        byRow[row] += quantiser.nearest(predict(own, row));
        own[row] = quantiser.real(byRow[row]);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(kind.ordinal());
    writeIds(ids, out);
    for (float weight : weights) {
      out.i32(Float.floatToIntBits(weight));
    }
  }

  static void writeIds(int[] ids, ByteWriter out) {
    out.u8(ids.length);
    for (int id : ids) {
      out.varint(id);
    }
  }

  static int[] readIds(ByteReader in, int most, int columns) {
    int[] ids = new int[in.count("the count of planes referred to", most)];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = Planes.read(in, columns);
    }
    return ids;
  }

  static Predictor read(
      ByteReader in, int columns, Planes planes, Axes axes, Neighbours neighbours) {
    Kind kind = Kind.values()[in.count("the kind of a predictor", Kind.values().length - 1)];
    int[] ids = readIds(in, MAX_PLANES, columns);
    if (ids.length == 0 && (kind == Kind.RATIO_ALONG || kind == Kind.RATIO_ACROSS)) {
      throw in.damaged("a ratio to no plane");
    }
    float[] weights =
        new float[kind == Kind.LINEAR ? OWN_TERMS + TERMS_PER_PLANE * ids.length + 1 : 0];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Float.intBitsToFloat(in.i32());
    }
    return new Predictor(kind, ids, weights, planes, axes, neighbours);
  }

  String describe() {
    return kind == Kind.NOTHING
        ? ""
        : kind.name().toLowerCase(Locale.ROOT).replace('_', '-')
            + (ids.length > 0 ? "(" + ids.length + " other)" : "")
            + " > ";
  }
}
