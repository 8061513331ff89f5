package dev.crimp.internal.spi;

import dev.crimp.internal.io.Source;
import dev.crimp.io.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A compressed format or a kind of plain file. To add one, extend this, implement those of {@link
 * Writer}, {@link Restorer} and {@link Timed} that apply, and name the class in its module's {@code
 * META-INF/services}. Every kind is loaded at the start, so it holds no state and leaves its
 * libraries to the classes that it calls.
 */
public abstract class Kind {
  /** What the engine must know of a kind. */
  public enum Trait {
    /** It is a compressed format, and no plain file. */
    FORMAT,
    /** Its columns have no names, or need have none. */
    NAMELESS,
    /** It may start with any bytes, gzip's magic number among them. */
    HEADLESS,
    /** It states no size, so it is still valid with a piece missing. */
    IN_PIECES,
    /** It holds checksums of its content. */
    CHECKSUMS,
    /** It is a table in text, which states no types. */
    TEXT,
    /** It is a plain file that may hold compressed data, which restoring it expands. */
    MAY_BE_COMPRESSED,
    /** Many unrelated files have its extension. */
    COMMON_EXTENSION
  }

  /** What is known of a file that has no magic number. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Clues(@Nullable Kind byName, String extension, byte[] head, Settings settings) {}

  private final String name;
  private final Set<Trait> traits;
  private final List<String> extensions;

  /**
   * @param name in lower case; it is an extension too, and a plain kind stores it as its origin
   * @param extensions those of new files first; none if that is the name
   */
  protected Kind(String name, Set<Trait> traits, String... extensions) {
    this.name = name;
    this.traits = traits;
    this.extensions = extensions.length == 0 ? List.of(name) : List.of(extensions);
  }

  /** Returns whether a file starts with this kind's magic number. */
  public boolean matches(byte[] head) {
    return false;
  }

  /** Returns whether a folder is one file of this kind. */
  public boolean matches(Path folder) throws IOException {
    return false;
  }

  /** Returns the files that make up such a folder. */
  public List<Path> parts(Path folder) throws IOException {
    return List.of();
  }

  /** Returns whether a file that no magic number tells is of this kind. */
  public boolean claims(Clues clues) {
    return equals(clues.byName());
  }

  /** Returns the options that reading it takes. */
  public List<Option<?>> readOptions() {
    return List.of();
  }

  /** Opens an input; {@code notes} takes what the user should know about how it is read. */
  public abstract Table read(Source input, Settings settings, Consumer<String> notes)
      throws IOException;

  /** Returns the name of the kind that its table becomes when nothing else decides. */
  public String plainKind() {
    return Kinds.CSV;
  }

  public final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public final boolean isFormat() {
    return has(Trait.FORMAT);
  }

  public final String name() {
    return name;
  }

  /** Returns the extension, with its dot, that a new file of this kind is given. */
  public final String extension() {
    return "." + extensions.get(0);
  }

  /** Returns whether this is its name or an extension of it, in any letter case. */
  public final boolean is(String word) {
    return name.equalsIgnoreCase(word) || extensions.contains(word.toLowerCase(Locale.ROOT));
  }

  @Override
  public final String toString() {
    return name;
  }
}
