package dev.crimp.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One typed entry of a schema's {@link Facts}, and how a file spells it. Declare each once, as a
 * constant beside the type that it holds.
 *
 * @param keys the stored properties that it takes
 * @param parser takes a text for each key, empty if it is absent. The texts come from a file: for
 *     those that make no sense it returns null, or throws {@link IllegalArgumentException}
 * @param printer gives a text for each key
 */
public record Fact<T>(
    List<String> keys, Parser<List<String>, T> parser, Function<T, List<String>> printer) {
  /** Reads a value from its stored form. */
  public interface Parser<S, T> {
    @Nullable T parse(S stored);
  }

  /** Returns a fact that is stored as one property. */
  public static <T> Fact<T> single(
      String key, Parser<String, T> parser, Function<T, String> printer) {
    return new Fact<>(
        List.of(key), texts -> parser.parse(texts.get(0)), value -> List.of(printer.apply(value)));
  }

  /** Returns this fact about one field, whose name follows each key. */
  public Fact<T> of(String field) {
    List<String> named = new ArrayList<>();
    for (String key : keys) {
      named.add(key + field);
    }
    return new Fact<>(named, parser, printer);
  }
}
