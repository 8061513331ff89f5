package dev.crimp.points.internal.mcap;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The content of a bag in file order: the header first, and each definition before its use. */
public interface Entries {
  /** Returns the next entry, or null at the end. */
  @Nullable Entry next() throws IOException;

  /** Returns, at the end, a sentence for each part of the bag that is neither entry nor framing. */
  List<String> warnings();

  /** Does the same for the parts that a reader is free to ignore, which are not among those. */
  List<String> ignored();

  /** Does the same for what the user should know of how it was read. */
  default List<String> notes() {
    return List.of();
  }

  /** Does the same for each fault that salvaging has stepped over. */
  default List<String> damage() {
    return List.of();
  }
}
