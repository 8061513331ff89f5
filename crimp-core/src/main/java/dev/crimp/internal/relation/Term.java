package dev.crimp.internal.relation;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One summand of a {@link Formula}.
 *
 * @param second the same as {@code first} where the operation takes one column
 */
record Term(Operation operation, int first, int second, double weight) {
  /** An operation's place here is its code in files. */
  enum Operation {
    VALUE,
    PREVIOUS,
    PRODUCT,
    QUOTIENT,
    LEAST,
    GREATEST;

    boolean takesTwo() {
      return this != VALUE && this != PREVIOUS;
    }

    double apply(double first, double second) {
      return switch (this) {
        case VALUE, PREVIOUS -> first;
        case PRODUCT -> first * second;
        case QUOTIENT -> second == 0 ? 0 : first / second;
        case LEAST -> Math.min(first, second);
        case GREATEST -> Math.max(first, second);
      };
    }
  }

  private static final List<Operation> BY_CODE = List.of(Operation.values());
  private static final int BLOCK = 1024;

  Term weighted(double newWeight) {
    return new Term(operation, first, second, newWeight);
  }

  /** Adds this term to the sum of each row. The first row has no previous one and gets nothing. */
  void addTo(double[] sums, IntFunction<Column> columns) {
    int lag = operation == Operation.PREVIOUS ? 1 : 0;
    Reals firsts = new Reals(columns.apply(first));
    Reals seconds = operation.takesTwo() ? new Reals(columns.apply(second)) : null;
    double[] values = new double[Math.min(BLOCK, sums.length)];
    double[] others = new double[seconds == null ? 0 : values.length];
    for (int from = lag; from < sums.length; from += BLOCK) {
      int count = Math.min(BLOCK, sums.length - from);
      firsts.read(from - lag, count, values, 0);
      if (seconds != null) {
        seconds.read(from, count, others, 0);
        for (int i = 0; i < count; i++) {
          values[i] = operation.apply(values[i], others[i]);
        }
      }
      for (int i = 0; i < count; i++) {
        sums[from + i] += weight * values[i];
      }
    }
  }

  void write(ByteWriter out) {
    out.u8(BY_CODE.indexOf(operation));
    out.varint(first);
    if (operation.takesTwo()) {
      out.varint(second);
    }
    out.i64(Double.doubleToRawLongBits(weight));
  }

  static Term read(ByteReader in, int columns) {
    Operation operation = BY_CODE.get(in.count("the operation of a term", BY_CODE.size() - 1));
    int first = in.count("a column of a formula", columns - 1);
    int second = operation.takesTwo() ? in.count("a column of a formula", columns - 1) : first;
    return new Term(operation, first, second, Formula.readFinite(in));
  }

  /** Describes the term without its weight. */
  String describe(IntFunction<String> names) {
    String one = names.apply(first);
    String other = names.apply(second);
    return switch (operation) {
      case VALUE -> one;
      case PREVIOUS -> "previous(" + one + ")";
      case PRODUCT -> one + " * " + other;
      case QUOTIENT -> one + " / " + other;
      case LEAST -> "min(" + one + ", " + other + ")";
      case GREATEST -> "max(" + one + ", " + other + ")";
    };
  }
}
