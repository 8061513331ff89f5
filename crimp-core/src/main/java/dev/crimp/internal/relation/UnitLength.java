package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A component of a unit quaternion or vector, which the others give but for its sign and rounding.
 *
 * @param spareBits how many low bits of a double are 0 because it was a 32-bit float; else 0
 */
record UnitLength(List<Integer> sources, boolean single, int spareBits) implements Relation {
  private static final int MOST_SOURCES = 3;

  /** The bits of a double's mantissa that a float lacks. */
  private static final int WIDENING = 29;

  /** Every row of the sample that is looked at must be this near to the length 1. */
  private static final double TOLERANCE = 1e-3;

  private static final int GLANCED_ROWS = 8;

  /** Returns the better of a finding and this relation with any run of neighbouring columns. */
  static @Nullable Finding best(Probe probe, List<Probe> partners, @Nullable Finding old) {
    ValueType type = probe.sample.type().valueType();
    if (type != ValueType.F32 && type != ValueType.F64) {
      return old;
    }
    Finding best = old;
    for (int width = 1; width <= MOST_SOURCES; width++) {
      for (int first = probe.index - width; first <= probe.index; first++) {
        // A component that is always 0 is no partner, and is not missed.
        Map<Integer, Column> others = new TreeMap<>();
        for (Probe partner : partners) {
          if (partner.index >= first && partner.index <= first + width && partner.hasNumbers()) {
            others.put(partner.index, partner.sample);
          }
        }
        if (!others.isEmpty() && looksUnit(probe, others.values())) {
          boolean single = type == ValueType.F32;
          int spare =
              !single && isWidened(probe.sample.values(), probe.sample.rows()) ? WIDENING : 0;
          UnitLength relation = new UnitLength(List.copyOf(others.keySet()), single, spare);
          best = Finding.better(best, probe, relation, relation.bits(probe, others));
        }
      }
    }
    return best;
  }

  private static boolean looksUnit(Probe probe, Collection<Column> others) {
    double[] value = new double[1];
    int near = 0;
    for (int i = 0; i < GLANCED_ROWS && near >= i - 1; i++) {
      int row = probe.judged[i * probe.judged.length / GLANCED_ROWS];
      new Reals(probe.sample).read(row, 1, value, 0);
      double sum = value[0] * value[0];
      for (Column other : others) {
        new Reals(other).read(row, 1, value, 0);
        sum += value[0] * value[0];
      }
      near += Math.abs(sum - 1) < TOLERANCE ? 1 : 0;
    }
    return near >= GLANCED_ROWS - 1;
  }

  private static boolean isWidened(long[] words, int count) {
    long all = 0;
    for (int i = 0; i < count; i++) {
      all |= words[i];
    }
    return Long.numberOfTrailingZeros(all) >= WIDENING;
  }

  private double bits(Probe probe, Map<Integer, Column> others) {
    long[] expected = expected(probe.sample.rows(), i -> Objects.requireNonNull(others.get(i)));
    long[] residuals = new long[probe.judged.length];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = magnitude(probe.sample.values()[probe.judged[i]]) - expected[probe.judged[i]];
    }
    return probe.bits(residuals, residuals.length) + 1;
  }

  static UnitLength read(ByteReader in, ColumnType type, int columns) {
    boolean single = type.valueType() == ValueType.F32;
    if (!single && type.valueType() != ValueType.F64) {
      throw in.damaged("a column of " + type + " is no component of a unit vector");
    }
    int spareBits = in.count("the count of spare bits", single ? 0 : WIDENING);
    List<Integer> sources = new ArrayList<>();
    for (int left = in.count("the count of components", MOST_SOURCES); left > 0; left--) {
      sources.add(in.count("the number of a column", columns - 1));
    }
    return new UnitLength(sources, single, spareBits);
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    // The sample, or an earlier chunk, may have had fewer bits than these words.
    int count = present.count();
    if (spareBits > 0 && !isWidened(words, count)) {
      new UnitLength(sources, single, 0).write(words, present, columns, out);
      return;
    }
    out.u8(UNIT_LENGTH);
    out.varint(spareBits);
    out.varint(sources.size());
    sources.forEach(out::varint);
    long[] residuals = present.gather(expected(present.rows(), columns));
    long[] signs = new long[count];
    for (int i = 0; i < count; i++) {
      residuals[i] = magnitude(words[i]) - residuals[i];
      signs[i] = words[i] >>> 63;
    }
    Sequence.write(signs, count, Domain.INTEGER, Mode.SMALL, out);
    Sequence.write(residuals, count, Domain.INTEGER, Mode.SMALL, out);
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    long[] signs = Sequence.parse(in, present.count()).toArray();
    Sequence residuals = Sequence.parse(in, present.count());
    chains.add(residuals.describe());
    long[] words = residuals.toArray();
    long[] expected = present.gather(expected(present.rows(), columns));
    for (int i = 0; i < present.count(); i++) {
      long magnitude = ((words[i] + expected[i]) << spareBits) & magnitudeBits();
      words[i] = signs[i] == 0 ? magnitude : magnitude | ~magnitudeBits();
    }
    return words;
  }

  /** Returns for each row the magnitude that makes the length 1. */
  private long[] expected(int rows, IntFunction<Column> columns) {
    double[] sums = new double[rows];
    for (int source : sources) {
      Column column = columns.apply(source);
      if (!Reals.suits(column.type())) {
        throw new CrimpException("a column of " + column.type() + " is no component of a vector");
      }
      double[] reals = Reals.of(column);
      for (int row = 0; row < rows; row++) {
        sums[row] += reals[row] * reals[row];
      }
    }
    long[] expected = new long[rows];
    for (int row = 0; row < rows; row++) {
      double root = sums[row] < 1 ? Math.sqrt(1 - sums[row]) : 0;
      expected[row] =
          single
              ? Float.floatToRawIntBits((float) root)
              : Double.doubleToRawLongBits(root) >> spareBits;
    }
    return expected;
  }

  private long magnitude(long word) {
    return (word & magnitudeBits()) >> spareBits;
  }

  private long magnitudeBits() {
    return (single ? Domain.F32 : Domain.F64).magnitudeBits();
  }

  @Override
  public String describe(IntFunction<String> names) {
    return sources.stream()
        .map(names::apply)
        .collect(Collectors.joining(", ", "unit length(", ")"));
  }
}
