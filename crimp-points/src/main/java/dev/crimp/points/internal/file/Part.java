package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A stretch of a cloud file, read batch by batch as {@code TableSource.next} does. */
@FunctionalInterface
public interface Part {
  /** The most bytes in a batch that has no points. */
  int BLOCK_BYTES = 1 << 22;

  @Nullable Supplier<Batch> next() throws IOException;

  /** Returns whether every batch has the types of the schema. */
  default boolean typesSettled() {
    return true;
  }

  /** Returns the list in which it names values that only a restored file has exactly. */
  default List<String> roundings() {
    return List.of();
  }

  /** Returns the part that keeps whatever is left of a file. */
  static Part rest(CloudInput in) {
    return () -> {
      byte[] bytes = in.take(BLOCK_BYTES);
      return bytes.length == 0
          ? null
          : () -> (isFiller(bytes) ? SideData.FILLER : SideData.DATA).batch(bytes);
    };
  }

  /** Returns whether these are all zeros, blanks and line ends. */
  static boolean isFiller(byte[] bytes) {
    for (byte next : bytes) {
      if (next != 0 && next != ' ' && next != '\t' && next != '\n' && next != '\r') {
        return false;
      }
    }
    return true;
  }

  /** Returns, for the caller to throw, the fault of a file with fewer things than it counts. */
  static CrimpException cutShort(long offset, long counted, String things, long found) {
    return new CrimpException(
        offset,
        "the file is cut short: it counts " + counted + " " + things + " and holds " + found);
  }
}
