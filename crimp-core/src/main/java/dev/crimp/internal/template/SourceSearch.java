package dev.crimp.internal.template;

import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that hold the words of a column's texts, on a sample of those. A source has
 * shorter texts than its target, or none, so no columns refer to each other in a circle.
 */
final class SourceSearch {
  /** The most other nodes that are decoded to read one. */
  static final int MAX_NEEDED = 16;

  private static final int SAMPLE = 24;

  /** A source that shows nothing in this many texts is looked at no further. */
  private static final int FIRST_LOOK = 6;

  private static final int MAX_CANDIDATES = 96;
  private static final int MAX_DISTANCE = 1024;
  private static final int MAX_WORDS = 96;

  /** A source must have this part of the bytes in which the texts differ. */
  private static final int LEAST_SHARE = 50;

  private final Nodes nodes;
  private final int target;
  private final int[] rows;

  /** The sampled texts' words: a hash, the bytes that a copy would save, and each text's first. */
  private final int[] hashes = new int[SAMPLE * MAX_WORDS];

  private final int[] weights = new int[hashes.length];
  private final int[] firsts;

  /** For each text, a bit for the low end of each hash that has a weight. */
  private final long[] filters = new long[SAMPLE];

  private boolean anyDigits;

  private record Candidate(int node, BitSet words) {}

  private SourceSearch(Nodes nodes, int target, int[] firstRows) {
    this.nodes = nodes;
    this.target = target;
    Texts texts = nodes.leaf(target).texts();
    rows = new int[Math.min(SAMPLE, texts.count())];
    firsts = new int[rows.length + 1];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      // The first few are spread over the whole too, and no period is kept in step with.
      int text = (int) ((((i * 0x9E3779B9L) & 0xFFFFFFFFL) * texts.count()) >>> 32);
      rows[i] = firstRows[text];
      byte[] bytes = texts.bytes();
      int end = texts.start(text + 1);
      for (int at = texts.start(text); at < end && count < firsts[i] + MAX_WORDS; ) {
        int next = Tokens.end(bytes, at, end);
        if (next - at > 1) {
          anyDigits |= Tokens.isDigit(bytes[at]);
          hashes[count] = hash(bytes, at, next);
          weights[count++] = next - at;
        }
        at = next;
      }
      firsts[i + 1] = count;
    }
    discountCommonWords(count);
    for (int i = 0; i < rows.length; i++) {
      for (int word = firsts[i]; word < firsts[i + 1]; word++) {
        filters[i] |= weights[word] > 0 ? 1L << hashes[word] : 0;
      }
    }
  }

  private static int hash(byte[] bytes, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 257 * hash + bytes[at];
    }
    return hash;
  }

  /** What most texts have costs next to nothing as it is. */
  private void discountCommonWords(int count) {
    Map<Integer, Integer> texts = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      for (int word = firsts[i]; word < firsts[i + 1]; word++) {
        texts.merge(hashes[word], 1 << i, (some, more) -> some | more);
      }
    }
    for (int word = 0; word < count; word++) {
      weights[word] *=
          2 * Integer.bitCount(texts.getOrDefault(hashes[word], 0)) > rows.length ? 0 : 1;
    }
  }

  /**
   * Returns the sources, the best first.
   *
   * @param needs for each node that may be a source, those that it is made of; else null
   */
  static List<Integer> find(Nodes nodes, int target, int[] firstRows, @Nullable BitSet[] needs) {
    SourceSearch search = new SourceSearch(nodes, target, firstRows);
    int total = Arrays.stream(search.weights).sum();
    List<Candidate> candidates = total == 0 ? List.of() : search.candidates(needs);
    List<Integer> sources = new ArrayList<>();
    BitSet needed = new BitSet();
    while (sources.size() < Copies.MAX_SOURCES) {
      Candidate best = null;
      int most = Math.max(total / LEAST_SHARE, search.rows.length / 4);
      BitSet bestNeeds = needed;
      for (Candidate candidate : candidates) {
        int weight = candidate.words.stream().map(word -> search.weights[word]).sum();
        BitSet all = (BitSet) needed.clone();
        all.or(Objects.requireNonNull(needs[candidate.node]));
        all.set(candidate.node);
        if (weight > most && all.cardinality() <= MAX_NEEDED) {
          best = candidate;
          most = weight;
          bestNeeds = all;
        }
      }
      if (best == null) {
        break;
      }
      sources.add(best.node);
      needed = bestNeeds;
      best.words.stream().forEach(word -> search.weights[word] = 0);
    }
    return sources;
  }

  /** Returns the nearest nodes that have some of the words, those that need the least first. */
  private List<Candidate> candidates(@Nullable BitSet[] needs) {
    List<Candidate> found = new ArrayList<>();
    for (int step = 2, tried = 0; step < 2 * MAX_DISTANCE && tried < MAX_CANDIDATES; step++) {
      int node = step % 2 == 0 ? target - step / 2 : target + step / 2;
      if (node >= 0
          && node < needs.length
          && needs[node] != null
          && (anyDigits || Texts.holds(nodes.leaf(node).type()))
          && SourceCells.areBeside(nodes, node, target)) {
        tried++;
        if (!wordsIn(node, Math.min(FIRST_LOOK, rows.length)).isEmpty()) {
          found.add(new Candidate(node, wordsIn(node, rows.length)));
        }
      }
    }
    found.sort(
        Comparator.comparingInt(each -> Objects.requireNonNull(needs[each.node]).cardinality()));
    return found;
  }

  private BitSet wordsIn(int source, int texts) {
    SourceCells cells = SourceCells.of(nodes, source, target, Arrays.copyOf(rows, texts));
    BitSet words = new BitSet();
    for (int i = 0; i < texts; i++) {
      for (int at = cells.start(i), end = at + cells.length(i); at < end; ) {
        int next = Tokens.end(cells.bytes(), at, end);
        int hash = hash(cells.bytes(), at, next);
        for (int word = firsts[i];
            (filters[i] & (1L << hash)) != 0 && word < firsts[i + 1];
            word++) {
          if (hashes[word] == hash && weights[word] > 0) {
            words.set(word);
          }
        }
        at = next;
      }
    }
    return words;
  }
}
