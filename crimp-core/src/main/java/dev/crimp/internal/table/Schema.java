package dev.crimp.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that is known of a table before its rows.
 *
 * @param properties facts that outlive the origin's kind, such as a cloud's grid; sorted by key.
 *     They may come from a file, so whoever reads one checks it
 */
public record Schema(
    DataKind kind, List<Field> fields, Origin origin, Map<String, String> properties) {
  public Schema {
    fields = List.copyOf(fields);
    properties = Collections.unmodifiableMap(new TreeMap<>(properties));
  }

  public Schema(DataKind kind, List<Field> fields, Origin origin) {
    this(kind, fields, origin, Map.of());
  }
}
