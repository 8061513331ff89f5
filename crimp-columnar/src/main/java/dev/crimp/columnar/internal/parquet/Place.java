package dev.crimp.columnar.internal.parquet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a node lies in a schema, and what the levels of an entry of a leaf say of it.
 *
 * @param repetition the highest repetition level at which an entry starts a row of the node
 * @param exists the least definition level of an entry that is a row of the node
 * @param defined the least at which that row is not null
 */
record Place(Path path, int repetition, int exists, int defined) {
  /** The name of an element and of those above it, one {@code char} to a byte. */
  record Path(@Nullable Path above, String name) {
    List<String> names() {
      List<String> names = new ArrayList<>();
      for (Path path = this; path != null; path = path.above) {
        names.add(path.name);
      }
      Collections.reverse(names);
      return names;
    }
  }

  String name() {
    return Thrift.toText(path.above == null ? path.name : String.join(".", path.names()));
  }

  boolean isOptional() {
    return defined > exists;
  }
}
