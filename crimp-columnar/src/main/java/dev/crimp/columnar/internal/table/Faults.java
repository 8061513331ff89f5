package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Scope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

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
              e instanceof CrimpException own
                  ? within(what, own.reason())
                  : what + " is damaged or cut short");
      fault.initCause(e);
      throw fault;
    } catch (StackOverflowError e) {
      throw new CrimpException(
          what + " is nested too deeply for the stack; give Java a larger one with -Xss");
    } catch (LinkageError e) {
      // A second use of a class that did not load has the first failure as its cause.
      String why = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      if (!(why + e.getMessage()).contains("zstd")) {
        throw e;
      }
      throw unloaded("zstd", System.getProperty("java.io.tmpdir"), why, e);
    }
  }

  /** Work on a nested column lies within other work on it, and the column is named once. */
  private static String within(String what, String reason) {
    return reason.startsWith(what) ? reason : what + ": " + reason;
  }

  /** Returns the failure of a native library, which is unpacked into a folder and run there. */
  public static CrimpException unloaded(
      String library, String folder, String why, Throwable cause) {
    CrimpException fault =
        new CrimpException(
            library
                + "'s native code cannot be loaded through the temporary folder "
                + folder
                + " ("
                + why.lines().findFirst().orElse("")
                + "); name another with -Djava.io.tmpdir");
    fault.initCause(cause);
    return fault;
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
            + ", which Crimp does not hold; "
            + Scope.option("columns")
            + " picks the others, and "
            + Scope.option("from bytes")
            + " keeps the file whole");
  }
}
