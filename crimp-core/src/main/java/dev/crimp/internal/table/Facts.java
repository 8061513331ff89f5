package dev.crimp.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table beyond its fields, such as a cloud's grid; read and changed one {@link
 * Fact} at a time. Properties that no fact of this release names are carried along.
 *
 * @param stored the properties as a file holds them, sorted by key; for the container alone
 */
public record Facts(Map<String, String> stored) {
  public static final Facts NONE = new Facts(Map.of());

  public Facts {
    stored = Collections.unmodifiableMap(new TreeMap<>(stored));
  }

  /** Returns a fact's value, or null if it is not stated or makes no sense. */
  public <T> @Nullable T get(Fact<T> fact) {
    if (!stored.containsKey(fact.keys().get(0))) {
      return null;
    }
    List<String> texts = new ArrayList<>();
    for (String key : fact.keys()) {
      texts.add(stored.getOrDefault(key, ""));
    }
    try {
      return fact.parser().parse(texts);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  public <T> T get(Fact<T> fact, T otherwise) {
    T value = get(fact);
    return value != null ? value : otherwise;
  }

  public <T> Facts with(Fact<T> fact, T value) {
    Map<String, String> changed = new TreeMap<>(stored);
    List<String> texts = fact.printer().apply(value);
    for (int i = 0; i < texts.size(); i++) {
      changed.put(fact.keys().get(i), texts.get(i));
    }
    return new Facts(changed);
  }

  public Facts without(Fact<?> fact) {
    Map<String, String> changed = new TreeMap<>(stored);
    fact.keys().forEach(changed::remove);
    return new Facts(changed);
  }

  /** Forgets a fact about {@linkplain Fact#of fields}, for every field. */
  public Facts withoutAny(Fact<?> fact) {
    Map<String, String> changed = new TreeMap<>(stored);
    changed.keySet().removeIf(key -> fact.keys().stream().anyMatch(key::startsWith));
    return new Facts(changed);
  }
}
