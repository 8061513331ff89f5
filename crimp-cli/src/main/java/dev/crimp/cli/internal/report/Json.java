package dev.crimp.cli.internal.report;

import dev.crimp.cli.internal.io.Console;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A JSON object whose keys keep their order. */
public final class Json {
  private final StringJoiner members = new StringJoiner(", ", "{", "}");

  public Json put(String key, @Nullable String value) {
    return member(key, value == null ? "null" : quote(value));
  }

  public Json put(String key, long value) {
    return member(key, Long.toString(value));
  }

  public Json put(String key, double value) {
    return member(key, Double.isFinite(value) ? Units.fixed(value, 3) : "null");
  }

  public Json put(String key, List<Json> values) {
    return member(key, list(values));
  }

  /** Returns a list with one object on each line. */
  public static String list(List<Json> values) {
    StringJoiner items = new StringJoiner(",\n  ", "[\n  ", "\n]").setEmptyValue("[]");
    for (Json value : values) {
      items.add(value.toString());
    }
    return items.toString();
  }

  private Json member(String key, String value) {
    members.add(quote(key) + ": " + value);
    return this;
  }

  /** The escapes that make text safe for a terminal are JSON's own. */
  private static String quote(String text) {
    return '"' + Console.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
