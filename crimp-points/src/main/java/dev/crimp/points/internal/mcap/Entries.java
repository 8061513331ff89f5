package dev.crimp.points.internal.mcap;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The content of a bag in file order: the header first, and each definition before its use. */
public interface Entries {
  /** Returns the next entry, or null at the end. */
  @Nullable Entry next() throws IOException;
}
