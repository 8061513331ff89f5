package dev.crimp.internal.relation;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Column;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A column that mostly repeats the last row with the same key. A row whose key was seen before has
 * a flag; the words of the flagged rows and of those with a new key are listed.
 */
record Lookup(Key key, Domain domain) implements Relation {
  @Override
  public List<Integer> sources() {
    return key.columns();
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    out.u8(RECALL);
    key.write(out);
    int[] last = key.history(present, columns);
    long[] flags = new long[last.length];
    long[] exceptions = new long[last.length];
    int flagCount = 0;
    int newCount = 0;
    for (int row = 0; row < last.length; row++) {
      boolean isNew = last[row] < 0 || words[last[row]] != words[row];
      flags[flagCount] = isNew ? 1 : 0;
      flagCount += last[row] < 0 ? 0 : 1;
      exceptions[newCount] = words[row];
      newCount += isNew ? 1 : 0;
    }
    Sequence.write(flags, flagCount, Domain.INTEGER, Mode.SMALL, out);
    Sequence.write(exceptions, newCount, domain, Mode.SMALL, out);
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    int[] last = key.history(present, columns);
    int flagCount = 0;
    for (int row : last) {
      flagCount += row < 0 ? 0 : 1;
    }
    long[] flags = Sequence.parse(in, flagCount).toArray();
    int newCount = last.length - flagCount;
    for (long flag : flags) {
      newCount += flag == 0 ? 0 : 1;
    }
    Sequence listed = Sequence.parse(in, newCount);
    chains.add(newCount + " listed");
    chains.add(listed.describe());
    long[] exceptions = listed.toArray();
    long[] words = new long[last.length];
    for (int row = 0, flag = 0, next = 0; row < words.length; row++) {
      words[row] = last[row] < 0 || flags[flag++] != 0 ? exceptions[next++] : words[last[row]];
    }
    return words;
  }

  @Override
  public String describe(IntFunction<String> names) {
    return "lookup(" + key.describe(names) + ")";
  }
}
