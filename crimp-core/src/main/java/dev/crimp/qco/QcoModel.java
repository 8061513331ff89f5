package dev.crimp.qco;

import dev.crimp.ValueType;
import dev.crimp.internal.qco.QcoWriter;

/**
 * Ranges trained once, at a depth of 0 to 15, for compressing many arrays of one type to the 2021
 * layout. Values unlike those trained on are stored too, as the range below them stretches to hold
 * them. Each result is a whole file that {@link Qco} reads. Immutable. An array of another type, or
 * a depth out of range, throws {@link IllegalArgumentException}.
 */
public final class QcoModel {
  private final ValueType type;
  private final long[] cuts;

  private QcoModel(ValueType type, Object values, int depth) {
    this.type = type;
    this.cuts = new QcoWriter(type, values).train(QcoOptions.DEFAULT_2021.withLevel(depth).level());
  }

  /** Trains on {@code i16} or {@code u16} values. */
  public static QcoModel train(short[] values, ValueType type, int depth) {
    return new QcoModel(type, values, depth);
  }

  /** Trains on {@code i32} or {@code u32} values. */
  public static QcoModel train(int[] values, ValueType type, int depth) {
    return new QcoModel(type, values, depth);
  }

  /** Trains on {@code i64} or {@code u64} values. */
  public static QcoModel train(long[] values, ValueType type, int depth) {
    return new QcoModel(type, values, depth);
  }

  /** Trains on {@code f32} values. */
  public static QcoModel train(float[] values, int depth) {
    return new QcoModel(ValueType.F32, values, depth);
  }

  /** Trains on {@code f64} values. */
  public static QcoModel train(double[] values, int depth) {
    return new QcoModel(ValueType.F64, values, depth);
  }

  /** Compresses with a model that was trained on shorts. */
  public byte[] compress(short[] values) {
    return new QcoWriter(type, values).writeTrained(cuts);
  }

  /** Compresses with a model that was trained on ints. */
  public byte[] compress(int[] values) {
    return new QcoWriter(type, values).writeTrained(cuts);
  }

  /** Compresses with a model that was trained on longs. */
  public byte[] compress(long[] values) {
    return new QcoWriter(type, values).writeTrained(cuts);
  }

  /** Compresses with a model that was trained on floats. */
  public byte[] compress(float[] values) {
    return new QcoWriter(type, values).writeTrained(cuts);
  }

  /** Compresses with a model that was trained on doubles. */
  public byte[] compress(double[] values) {
    return new QcoWriter(type, values).writeTrained(cuts);
  }
}
