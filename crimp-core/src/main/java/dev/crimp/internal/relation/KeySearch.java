package dev.crimp.internal.relation;

import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key that best explains a column. A key shows only once its values have come round
 * again, so keys are followed through one long stretch of the chunk and judged on its later rows.
 */
final class KeySearch {
  private static final int STRETCH = 1 << 14;

  /** The best single keys, whose pairs are tried. */
  private static final int PAIRED = 3;

  /** A key that is new in more than this share of the rows is of no use. */
  private static final double MOSTLY_NEW = 0.6;

  private final List<Column> columns;
  private final int from;
  private final int length;
  private final int[] rows;

  /** For each judged row the last one with its key, or -1; empty for a key of no use. */
  private final Map<Key, int[]> histories = new HashMap<>();

  private final Map<Integer, long[]> words = new HashMap<>();
  private final long[] values;

  KeySearch(Batch batch) {
    columns = batch.columns();
    length = Math.min(batch.rows(), Math.max(STRETCH, batch.rows() / 8));
    from = (batch.rows() - length) / 2;
    rows = new int[Math.min(Windows.size(batch.rows()) / 2, length / 2)];
    // Where the stretch is the whole chunk, its early rows are as typical as any.
    int skipped = length == batch.rows() ? 1 : length / 2;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = skipped + Scatter.place(i, length - skipped, rows.length);
    }
    values = new long[rows.length];
  }

  private record Trial(Key key, Relation relation, double bits, double likeness) {}

  @Nullable Finding best(Probe target, List<Probe> partners) {
    List<Trial> trials = new ArrayList<>();
    for (Probe partner : partners) {
      tryKey(target, new Key(partner.index, partner.index), trials);
    }
    // Half of a key saves little, but it already makes equal values more likely.
    Set<Integer> halves = new TreeSet<>();
    List<Trial> singles = new ArrayList<>(trials);
    singles.sort(Comparator.comparingDouble(trial -> -trial.likeness));
    singles.stream().limit(PAIRED).forEach(trial -> halves.add(trial.key.first()));
    singles.sort(Comparator.comparingDouble(Trial::bits));
    singles.stream().limit(1).forEach(trial -> halves.add(trial.key.first()));
    for (int first : halves) {
      for (int second : halves) {
        if (first < second) {
          tryKey(target, new Key(first, second), trials);
        }
      }
    }
    Finding best = null;
    for (Trial trial : trials) {
      best = Finding.better(best, target, trial.relation, trial.bits);
    }
    return best;
  }

  private void tryKey(Probe target, Key key, List<Trial> trials) {
    int[] last = histories.computeIfAbsent(key, this::history);
    Column column = columns.get(target.index);
    long[] words = column.values();
    Probe.Scale scale = target.scales.get(0);
    long[] own = new long[last.length];
    long[] recalled = new long[last.length];
    int count = 0;
    int seen = 0;
    int hits = 0;
    for (int i = 0; i < last.length; i++) {
      int row = from + rows[i];
      int other = last[i] < 0 ? row - 1 : from + last[i];
      if (!column.isNull(row) && !column.isNull(other)) {
        own[count] = words[row];
        recalled[count++] = words[other];
        boolean hit = last[i] >= 0 && words[row] == words[other];
        values[count - 1 - hits] = words[row];
        seen += last[i] < 0 ? 0 : 1;
        hits += hit ? 1 : 0;
      }
    }
    if (seen < rows.length / 8) {
      return;
    }
    Relation relation = new Lookup(key, Domain.of(column.type().valueType()));
    double bits = recallBits(target, count, seen, hits);
    if (target.hasNumbers() && hits < count * 0.9) {
      long[] changes = scale.quantiser().of(own, count);
      long[] bases = scale.quantiser().of(recalled, count);
      for (int i = 0; i < count; i++) {
        changes[i] -= bases[i];
      }
      double deltaBits = scale.overhead() + target.bits(changes, count);
      relation = deltaBits < bits ? new KeyedDelta(key, scale.quantiser()) : relation;
      bits = Math.min(bits, deltaBits);
    }
    trials.add(new Trial(key, relation, bits, (double) hits / seen));
  }

  /** Takes the listed words from {@link #values}. */
  private double recallBits(Probe target, int count, int seen, int hits) {
    int listed = count - hits;
    if (hits < count / 16) {
      return Double.MAX_VALUE;
    }
    double flags = Log2.entropy(new int[] {hits, seen - hits}, 0, 2);
    if (listed == 0) {
      return 0;
    }
    Probe.Scale scale = target.scales.get(0);
    double plain = target.bits(scale.quantiser().of(values, listed), listed);
    // Listed rows lie further apart than neighbours, and none of them repeats its prediction.
    double delta = (scale.deltaBits() + 1) * Math.min(2, (double) count / listed);
    double each = scale.overhead() + Math.min(Math.max(plain, scale.plainBits() / 2), delta);
    return (flags + each * listed) / count;
  }

  private long[] words(int column) {
    return words.computeIfAbsent(column, index -> Key.words(columns.get(index)));
  }

  private int[] history(Key key) {
    long[] firsts = words(key.first());
    long[] seconds = words(key.second());
    int[] all = Key.history(firsts, seconds, from, length);
    int[] last = new int[rows.length];
    int fresh = 0;
    for (int i = 0; i < rows.length; i++) {
      last[i] = all[rows[i]];
      fresh += last[i] < 0 ? 1 : 0;
    }
    return fresh > rows.length * MOSTLY_NEW ? new int[0] : last;
  }
}
