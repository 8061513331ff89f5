package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Gives what goes wrong in a file, ours or a library's finding, as one kind of error. */
public final class Faults {
  private Faults() {}

  /** Work on bytes that are not trusted. A failed read of the file itself is unchecked. */
  public interface Work<T> {
    T run() throws IOException;
  }

  /** Runs work on the part of a file that {@code what} names. */
  public static <T> T in(String what, Work<T> work) {
    try {
      return work.run();
    } catch (UncheckedIOException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      CrimpException fault =
          new CrimpException(
              what
                  + (e instanceof CrimpException own
                      ? ": " + own.reason()
                      : " is damaged or cut short"));
      fault.initCause(e);
      throw fault;
    }
  }

  public static <T> T inColumn(String name, Work<T> work) {
    return in("column '" + name + "'", work);
  }

  /** Returns the refusal of a column whose type no table holds. */
  public static CrimpException unheld(String name, String type) {
    return new CrimpException(
        "column '"
            + name
            + "' has the type "
            + type
            + ", which Crimp does not hold; --columns picks the others, and --from bytes keeps the file whole");
  }
}
