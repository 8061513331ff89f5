package dev.crimp.internal.relation;

import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Picks the few columns that a column's relations are sought among, which keeps the search linear
 * in the count of columns: its neighbours, and those that rise and fall with it.
 */
final class Partners {
  private static final int MOST = 24;
  private static final int ALIKE = 10;

  /** How far to each side alike columns are looked for. One comparison takes a few nanoseconds. */
  private static final int REACH = 1024;

  private final List<Probe> probes;

  /** For each column, a bit for each row of the sample at which it rose, and one where it fell. */
  private final long[][] rises;

  private final long[][] falls;

  Partners(List<Probe> probes) {
    this.probes = probes;
    int signed = probes.size() > MOST + 1 ? probes.size() : 0;
    rises = new long[signed][];
    falls = new long[signed][];
    for (int i = 0; i < signed; i++) {
      Column sample = probes.get(i).sample;
      Domain domain = Domain.of(sample.type().valueType());
      long[] words = Key.words(sample);
      int rows = Math.min(sample.rows(), 8 * Long.SIZE);
      rises[i] = new long[(rows + Long.SIZE - 1) / Long.SIZE];
      falls[i] = new long[rises[i].length];
      for (int row = 1; row < rows; row++) {
        int order = Long.compare(domain.ordered(words[row]), domain.ordered(words[row - 1]));
        rises[i][row / Long.SIZE] |= (order > 0 ? 1L : 0L) << row;
        falls[i][row / Long.SIZE] |= (order < 0 ? 1L : 0L) << row;
      }
    }
  }

  /** Returns the partners of the probe at a place in the list, in the order of their columns. */
  List<Probe> of(int place) {
    Set<Integer> chosen = new TreeSet<>(rises.length == 0 ? List.of() : alike(place));
    for (int away = 1; away < probes.size() && chosen.size() < MOST; away++) {
      if (place - away >= 0) {
        chosen.add(place - away);
      }
      if (place + away < probes.size()) {
        chosen.add(place + away);
      }
    }
    List<Probe> partners = new ArrayList<>();
    chosen.forEach(other -> partners.add(probes.get(other)));
    return partners;
  }

  private List<Integer> alike(int place) {
    // The likeness is in the high half and the place in the low one; the least is first.
    long[] best = new long[ALIKE];
    int end = Math.min(probes.size(), place + REACH);
    for (int other = Math.max(0, place - REACH); other < end; other++) {
      long entry = ((long) likeness(place, other) << Integer.SIZE) | other;
      if (other != place && entry > best[0]) {
        best[0] = entry;
        Arrays.sort(best);
      }
    }
    List<Integer> places = new ArrayList<>();
    for (long entry : best) {
      if (entry >>> Integer.SIZE > 0) {
        places.add((int) entry);
      }
    }
    return places;
  }

  private int likeness(int one, int other) {
    int together = 0;
    for (int i = 0; i < rises[one].length; i++) {
      together +=
          Long.bitCount((rises[one][i] & rises[other][i]) | (falls[one][i] & falls[other][i]));
      together -=
          Long.bitCount((rises[one][i] & falls[other][i]) | (falls[one][i] & rises[other][i]));
    }
    return Math.abs(together);
  }
}
