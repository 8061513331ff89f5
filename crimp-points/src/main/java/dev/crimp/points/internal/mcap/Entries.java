package dev.crimp.points.internal.mcap;

import org.jspecify.annotations.Nullable;
import java.io.IOException;
/** The content of a bag in file order: the header first, and each definition before its use. */
public interface Entries {
  /** Returns the next entry, or null at the end. */
  @Nullable Entry next() throws IOException;
}
