package dev.crimp.internal.column;

import dev.crimp.internal.bytes.ByteReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Decodes each column once, for a codec whose columns ask for each other. One thread only. */
public abstract class DependentColumns implements JointValues {
  private final IntFunction<ColumnDecoder> parsed;
  private final int mostUnderWay;
  private final String what;
  private final Map<Integer, long[]> decoded = new HashMap<>();
  private final Set<Integer> underWay = new HashSet<>();

  /** The chain of steps of each column, which {@link #decode} enters. */
  protected final Map<Integer, String> chains = new HashMap<>();

  /** Takes how many columns may be under way at once, and what messages call one. */
  protected DependentColumns(IntFunction<ColumnDecoder> parsed, int mostUnderWay, String what) {
    this.parsed = parsed;
    this.mostUnderWay = mostUnderWay;
    this.what = what;
  }

  /** Reads all of a column's payload, and returns a word for each row. */
  protected abstract long[] decode(int column, ByteReader in);

  @Override
  public final long[] words(int column) {
    long[] words = decoded.get(column);
    if (words == null) {
      ByteReader in = parsed.apply(column).payload();
      if (underWay.size() >= mostUnderWay || !underWay.add(column)) {
        throw in.damaged("columns are predicted from each other in a circle");
      }
      try {
        words = decode(column, in);
      } finally {
        underWay.remove(column);
      }
      in.expectEnd(what);
      decoded.put(column, words);
    }
    return words;
  }

  @Override
  public final String describe(int column) {
    words(column);
    return chains.getOrDefault(column, "");
  }
}
