package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Column;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A column as its distance from the last row with the same key, or else from the row before. */
record KeyedDelta(Key key, Quantiser quantiser) implements Relation {
  @Override
  public List<Integer> sources() {
    return key.columns();
  }

  @Override
  public @Nullable Relation refitted(ColumnType type, long[] words, int count) {
    Quantiser fitted = quantiser.refitted(type, words, count);
    return fitted == null ? null : new KeyedDelta(key, fitted);
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    out.u8(KEYED_DELTA);
    key.write(out);
    quantiser.write(out);
    int[] last = key.history(present, columns);
    long[] exact = quantiser.of(words, last.length);
    long[] changes = new long[last.length];
    for (int row = 0; row < last.length; row++) {
      changes[row] = exact[row] - base(exact, last, row);
    }
    Sequence.write(changes, last.length, Domain.INTEGER, Mode.SMALL, out);
    quantiser.writeCorrections(words, exact, last.length, out);
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    int[] last = key.history(present, columns);
    Sequence changes = Sequence.parse(in, last.length);
    chains.add(changes.describe());
    long[] values = changes.toArray();
    for (int row = 0; row < last.length; row++) {
      values[row] += base(values, last, row);
    }
    quantiser.restore(values, last.length, in);
    return values;
  }

  private static long base(long[] values, int[] last, int row) {
    return row == 0 ? 0 : values[last[row] < 0 ? row - 1 : last[row]];
  }

  @Override
  public String describe(IntFunction<String> names) {
    return "delta by(" + key.describe(names) + ")";
  }
}
