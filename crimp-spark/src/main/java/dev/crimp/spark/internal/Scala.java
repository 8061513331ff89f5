package dev.crimp.spark.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import scala.collection.immutable.Map$;

/** Converts collections by the calls that Scala 2.12 and 2.13 have in common. */
final class Scala {
  private Scala() {}

  static <T> List<T> toJava(scala.collection.Iterable<T> items) {
    List<T> list = new ArrayList<>();
    items.foreach(list::add);
    return list;
  }

  static Map<String, String> toJavaMap(scala.collection.Map<String, String> entries) {
    Map<String, String> map = new HashMap<>();
    toJava(entries).forEach(entry -> map.put(entry._1(), entry._2()));
    return map;
  }

  @SuppressWarnings({"unchecked", "cast"}) // Scala 2.13 tells Java too little of the result.
  static scala.collection.immutable.Map<String, String> fromJava(Map<String, String> entries) {
    scala.collection.immutable.Map<String, String> map = Map$.MODULE$.empty();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      map =
          (scala.collection.immutable.Map<String, String>)
              map.updated(entry.getKey(), entry.getValue());
    }
    return map;
  }
}
