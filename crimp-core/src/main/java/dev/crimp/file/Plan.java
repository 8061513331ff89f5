package dev.crimp.file;

import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.convert.Transfer;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.IOException;
import java.util.function.Function;

/** How a file becomes another, and what that keeps. Nothing is written until it is asked for. */
public final class Plan {
  /** What a result keeps, from the most to the least. */
  public enum Fidelity {
    /**
     * It is the original, or restores to it, byte for byte; of gzip, or if repacked, its content.
     */
    SAME_BYTES,
    /** It has every value of every column, in order. A notice names anything else that it lacks. */
    SAME_VALUES,
    /** The same, but rounded to the resolutions that were asked for. */
    WITHIN_RESOLUTION,
    /** Rows or columns are left out or moved, or its kind may not hold every value. */
    LOSSY
  }

  private final DataFile file;
  private final Transfer decided;
  private final Function<OpenFile, Transfer> transfer;
  private final boolean verifies;

  Plan(DataFile file, Transfer decided, Function<OpenFile, Transfer> transfer, boolean verifies) {
    this.file = file;
    this.decided = decided;
    this.transfer = transfer;
    this.verifies = verifies;
  }

  /** Returns whether the original is given back, and no file written anew from the values. */
  public boolean restores() {
    return decided.restores();
  }

  /** Returns what the result keeps. */
  public Fidelity fidelity() throws IOException {
    if (!decided.keepsValues()) {
      return Fidelity.LOSSY;
    } else if (decided.rounds()) {
      return Fidelity.WITHIN_RESOLUTION;
    }
    return decided.keepsBytes() ? Fidelity.SAME_BYTES : Fidelity.SAME_VALUES;
  }

  /**
   * Returns a plan that restores its compressed result and compares that with the input before the
   * result gets its name. The output must be a path, and the input no stream.
   */
  public Plan verified() {
    return new Plan(file, decided, transfer, true);
  }

  /**
   * Returns a plan whose result has the types of a larger table, so that the results of several
   * files share one schema. That table comes from opening the files as one {@link
   * dev.crimp.io.Input}. What is restored stays the same, and a whole file that states its own
   * types is compressed with them.
   *
   * @throws IllegalArgumentException if the table has other columns than the file
   */
  public Plan widenedTo(Schema table) {
    Function<OpenFile, Transfer> widened = transfer.andThen(next -> next.widenTo(table));
    return new Plan(file, file.plan(widened), widened, verifies);
  }

  /**
   * Writes the result. A plain file named {@code .gz}, {@code .zst}, {@code .xz} or {@code .bz2} is
   * wrapped so. An output that is refused, such as one that exists, does not use up a stream.
   */
  public Report writeTo(Output output) throws IOException {
    return file.pass(
        open -> {
          Transfer work = transfer.apply(open);
          try {
            return new Report(work.run(output, verifies), open.input().size());
          } finally {
            if (!work.hasBegun()) {
              file.putBack(open);
            }
          }
        });
  }
}
