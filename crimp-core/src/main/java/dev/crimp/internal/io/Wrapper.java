package dev.crimp.internal.io;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A general compressor that a file of any kind may be inside. To add one, extend this and name the
 * class in its module's {@code META-INF/services}. Every one is loaded at the start, so it leaves
 * its library to the classes that it calls.
 */
public abstract class Wrapper {
  private final String name;
  private final String extension;

  private static final class Registered {
    static final List<Wrapper> ALL = Providers.of(Wrapper.class);
  }

  protected Wrapper(String name, String extension) {
    this.name = name;
    this.extension = extension;
  }

  /** Returns whether a file starts with its magic number. */
  protected abstract boolean matches(byte[] head);

  /**
   * Returns the content of all the members, which fails at any bytes that belong to none.
   *
   * @param memory the most bytes that the decoder may take
   */
  protected abstract InputStream unwrap(InputStream in, long memory) throws IOException;

  /** Returns a stream that compresses at the usual level, and ends the data when it is closed. */
  protected abstract OutputStream wrap(OutputStream out) throws IOException;

  /** Returns the one whose data starts so, or null. */
  public static @Nullable Wrapper ofContent(byte[] head) {
    for (Wrapper wrapper : Registered.ALL) {
      if (wrapper.matches(head)) {
        return wrapper;
      }
    }
    return null;
  }

  /** Returns the one that a name's extension says, or null. */
  public static @Nullable Wrapper ofFileName(String name) {
    for (Wrapper wrapper : Registered.ALL) {
      String said = FileNames.extension(name);
      // rosbag2 ends its files in .zstd.
      if (wrapper.extension.equalsIgnoreCase(said) || wrapper.name.equalsIgnoreCase(said)) {
        return wrapper;
      }
    }
    return null;
  }

  CrimpException missing(NoClassDefFoundError fault) {
    return new CrimpException(
        name + " needs a library that is not on the class path: " + fault.getMessage());
  }

  @Override
  public final String toString() {
    return name;
  }
}
