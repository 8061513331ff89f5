package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An integer as its distance from another column's. A {@link Formula} works in doubles, which have
 * too few bits for two clocks in nanoseconds that are sometimes 0.
 */
record Difference(int source) implements Relation {
  /** Smaller distances within a column are exact in a formula. */
  private static final double WIDE = 0x1p52;

  /** Returns the better of a finding and this relation with any partner of the same type. */
  static @Nullable Finding best(
      Probe probe, Column whole, List<Probe> partners, @Nullable Finding old) {
    ColumnType type = whole.type();
    if (type.valueType().bytes() != Long.BYTES || type.valueType().isFloat()) {
      return old;
    }
    double[] real = new double[1];
    new Reals(whole).read(whole.rows() / 2, 1, real, 0);
    Finding best = old;
    for (Probe partner : Math.abs(real[0]) < WIDE ? List.<Probe>of() : partners) {
      if (partner.sample.type().equals(type)) {
        long[] others = Key.words(partner.sample);
        long[] distances = new long[probe.judged.length];
        Arrays.setAll(
            distances, i -> probe.sample.values()[probe.judged[i]] - others[probe.judged[i]]);
        double bits = probe.bits(distances, distances.length);
        // A formula is judged on a sample that starts elsewhere, and so looks better than it is.
        boolean likeOld =
            best != null && best.relation() instanceof Formula && bits <= best.bits() + 1;
        best = Finding.better(likeOld ? null : best, probe, new Difference(partner.index), bits);
      }
    }
    return best;
  }

  @Override
  public List<Integer> sources() {
    return List.of(source);
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    out.u8(DIFFERENCE);
    out.varint(source);
    long[] others = present.gather(Key.words(columns.apply(source)));
    long[] distances = new long[present.count()];
    Arrays.setAll(distances, row -> words[row] - others[row]);
    Sequence.write(distances, distances.length, Domain.INTEGER, Mode.SMALL, out);
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    Sequence distances = Sequence.parse(in, present.count());
    chains.add(distances.describe());
    long[] words = distances.toArray();
    long[] others = present.gather(Key.words(columns.apply(source)));
    for (int row = 0; row < present.count(); row++) {
      words[row] += others[row];
    }
    return words;
  }

  @Override
  public String describe(IntFunction<String> names) {
    return "difference(" + names.apply(source) + ")";
  }
}
