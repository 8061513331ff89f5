package dev.crimp.spark.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names of a file's columns, or of a struct's fields, as Spark can tell them apart. */
final class Names {
  private final Settings settings;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();

  /** An empty name becomes {@code _cN} and a repeated one {@code name_N}; N is the position. */
  Names(List<String> stored, Settings settings) {
    this.settings = settings;
    for (int i = 0; i < stored.size(); i++) {
      places.putIfAbsent(settings.key(stored.get(i)), i);
    }
    for (int i = 0; i < stored.size(); i++) {
      String name = stored.get(i);
      if (name.isEmpty() || !Objects.equals(places.get(settings.key(name)), i)) {
        name = (name.isEmpty() ? "_c" : name + "_") + i;
        while (places.putIfAbsent(settings.key(name), i) != null) {
          name += "_";
        }
      }
      names.add(name);
    }
  }

  String get(int place) {
    return names.get(place);
  }

  /** Returns null if there is no such name. */
  @Nullable Integer placeOf(String name) {
    return places.get(settings.key(name));
  }
}
