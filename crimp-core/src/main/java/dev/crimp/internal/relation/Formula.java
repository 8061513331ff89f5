package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.table.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A column as a constant plus weighted terms, and the distance from that in {@link Quantiser}. */
record Formula(double constant, List<Term> terms, Quantiser quantiser) implements Relation {
  static final int MAX_TERMS = 16;

  @Override
  public List<Integer> sources() {
    Set<Integer> sources = new TreeSet<>();
    for (Term term : terms) {
      sources.add(term.first());
      sources.add(term.second());
    }
    return List.copyOf(sources);
  }

  /** Returns the sum of the terms for each row. Each operation rounds as IEEE 754 says. */
  static double[] sums(List<Term> terms, int rows, IntFunction<Column> columns) {
    double[] sums = new double[rows];
    for (Term term : terms) {
      term.addTo(sums, columns);
    }
    return sums;
  }

  private long[] predict(Present present, IntFunction<Column> columns) {
    return present.gather(quantiser.nearest(sums(terms, present.rows(), columns), constant));
  }

  @Override
  public @Nullable Relation refitted(ColumnType type, long[] words, int count) {
    Quantiser fitted = quantiser.refitted(type, words, count);
    return fitted == null ? null : new Formula(constant, terms, fitted);
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    out.u8(FORMULA);
    out.i64(Double.doubleToRawLongBits(constant));
    out.varint(terms.size());
    terms.forEach(term -> term.write(out));
    quantiser.write(out);
    int count = present.count();
    long[] exact = quantiser.of(words, count);
    long[] residuals = predict(present, columns);
    for (int i = 0; i < count; i++) {
      residuals[i] = exact[i] - residuals[i];
    }
    Sequence.write(residuals, count, Domain.INTEGER, Mode.SMALL, out);
    quantiser.writeCorrections(words, exact, count, out);
  }

  static Formula read(ByteReader in, ColumnType type, int rows, int columns) {
    double constant = readFinite(in);
    List<Term> terms = new ArrayList<>();
    for (int left = in.count("the count of terms", MAX_TERMS); left > 0; left--) {
      terms.add(Term.read(in, columns));
    }
    return new Formula(constant, terms, Quantiser.read(in, type, rows));
  }

  static double readFinite(ByteReader in) {
    double number = Double.longBitsToDouble(in.i64());
    if (!Double.isFinite(number)) {
      throw in.damaged("a formula has the number " + number);
    }
    return number;
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    for (int source : sources()) {
      if (!Reals.suits(columns.apply(source).type())) {
        throw in.damaged("a formula uses a column that has no numbers");
      }
    }
    int count = present.count();
    Sequence residuals = Sequence.parse(in, count);
    chains.add(residuals.describe());
    long[] values = residuals.toArray();
    Kernels.get(count).scales().addEach(predict(present, columns), values, 0, count);
    quantiser.restore(values, count, in);
    return values;
  }

  /** The constant is left out: it is rounded, and the sequence makes up for it. */
  @Override
  public String describe(IntFunction<String> names) {
    StringBuilder text = new StringBuilder("formula(");
    String plus = "";
    for (Term term : terms) {
      text.append(term.weight() >= 0 ? plus : plus.isEmpty() ? "-" : " - ");
      if (Math.abs(term.weight()) != 1) {
        BigDecimal weight = new BigDecimal(Math.abs(term.weight()), new MathContext(4));
        text.append(weight.stripTrailingZeros().toPlainString()).append(" * ");
      }
      text.append(term.describe(names));
      plus = " + ";
    }
    return text + ")";
  }
}
