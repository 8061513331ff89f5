package dev.crimp.cli.internal.kind;

import dev.crimp.internal.table.TableSource;
import java.util.List;
import java.util.function.LongSupplier;

/** The source of a compressed file that may have more bytes than its values take. */
final class Surplus extends SourceView {
  private final LongSupplier bytes;

  /** Asks for the count of those bytes once the end is reached. */
  Surplus(TableSource source, LongSupplier bytes) {
    super(source);
    this.bytes = bytes;
  }

  @Override
  public List<String> warnings() {
    long count = bytes.getAsLong();
    return count == 0 ? List.of() : List.of("bytes after the last value are left out: " + count);
  }
}
