package dev.crimp.columnar.internal.table;

import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * One list of the keys of several dictionaries, by a topological sort.
 *
 * @param agrees false if the dictionaries contradict each other, so that no list has all orders
 */
record KeyOrder(Texts keys, boolean agrees) {
  /** Keys that nothing orders stay as they first appear. */
  static KeyOrder of(List<Texts> dictionaries, boolean ordered) {
    TextList all = new TextList();
    List<List<Integer>> followers = new ArrayList<>();
    for (Texts keys : dictionaries) {
      for (int i = 0, before = -1; i < keys.count(); i++) {
        int key = all.intern(keys.bytes(), keys.start(i), keys.start(i + 1));
        if (ordered && key == followers.size()) {
          followers.add(new ArrayList<>(1));
        }
        if (ordered && before >= 0) {
          followers.get(before).add(key);
        }
        before = key;
      }
    }
    Texts keys = all.toTexts();
    int[] waiting = new int[keys.count()];
    followers.forEach(list -> list.forEach(key -> waiting[key]++));
    PriorityQueue<Integer> ready = new PriorityQueue<>();
    for (int key = 0; key < followers.size(); key++) {
      if (waiting[key] == 0) {
        ready.add(key);
      }
    }
    TextList sorted = new TextList();
    while (!ready.isEmpty()) {
      int key = ready.remove();
      sorted.intern(keys.bytes(), keys.start(key), keys.start(key + 1));
      for (int follower : followers.get(key)) {
        if (--waiting[follower] == 0) {
          ready.add(follower);
        }
      }
    }
    return sorted.count() == keys.count()
        ? new KeyOrder(sorted.toTexts(), true)
        : new KeyOrder(keys, !ordered);
  }
}
