package dev.crimp.columnar.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Sentences on the parts of a file that are not kept. Any thread may add one, and may repeat it.
 */
public final class Omissions {
  private static final int MOST_SHOWN = 20;

  private final SortedSet<String> sentences = new TreeSet<>();
  private boolean more;

  public synchronized void add(String sentence) {
    sentences.add(sentence);
    if (sentences.size() > MOST_SHOWN) {
      sentences.remove(sentences.last());
      more = true;
    }
  }

  public synchronized List<String> list() {
    List<String> all = new ArrayList<>(sentences);
    if (more) {
      all.add("further parts of the file are not kept");
    }
    return all;
  }
}
