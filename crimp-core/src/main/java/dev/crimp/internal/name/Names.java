package dev.crimp.internal.name;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns that a user's name stands for. */
public final class Names {
  private static final int SHOWN = 24;

  /** Only this much of a name counts towards the nearest one, which bounds the work. */
  private static final int COMPARED = 64;

  private Names() {}

  /** Returns at least one place, or throws with the names that there are. */
  public static List<Integer> resolve(List<String> names, String name) {
    List<Integer> found = find(names, name);
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          missing(name) + "; it has " + list(names) + hint(names, name));
    }
    return found;
  }

  public static List<Integer> find(List<String> names, String name) {
    List<Integer> found = places(names, name::equals);
    found = found.isEmpty() ? places(names, name.strip()::equals) : found;
    if (!found.isEmpty()) {
      return found;
    }
    found = places(names, name.strip()::equalsIgnoreCase);
    return found.size() == 1 ? found : List.of();
  }

  private static List<Integer> places(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }

  public static String missing(String name) {
    return "no column is named '" + name + "'";
  }

  private static String list(List<String> names) {
    return names.stream()
        .limit(SHOWN)
        .collect(Collectors.joining(", ", "", names.size() > SHOWN ? ", ..." : ""));
  }

  public static Optional<String> nearest(List<String> names, String name) {
    return names.stream().min(Comparator.comparingInt(other -> distance(key(other), key(name))));
  }

  /** Returns a clause with the nearest name, if there is any. */
  public static String hint(List<String> names, String name) {
    return nearest(names, name).map(nearest -> "; the nearest is '" + nearest + "'").orElse("");
  }

  private static String key(String name) {
    return name.substring(0, Math.min(COMPARED, name.length())).toLowerCase(Locale.ROOT);
  }

  /** Returns the Levenshtein distance. */
  private static int distance(String a, String b) {
    int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replaced, Math.min(costs[j], diagonal) + 1);
      }
    }
    return costs[b.length()];
  }
}
