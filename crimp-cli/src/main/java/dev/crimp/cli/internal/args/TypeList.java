package dev.crimp.cli.internal.args;

import dev.crimp.ColumnType;
import dev.crimp.cli.internal.io.Failure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code NAME=TYPE,...}. A name may hold commas and equals signs, and a type commas. */
final class TypeList {
  private static final Pattern ENTRY =
      Pattern.compile("\\G(.*?)=([^=,(]*+(?:\\([^=)]*+\\)?+[^=,]*+)?+)(?:,|\\z)", Pattern.DOTALL);

  private TypeList() {}

  static Map<String, ColumnType> parse(String text) {
    Map<String, ColumnType> types = new LinkedHashMap<>();
    Matcher entry = ENTRY.matcher(text);
    int at = 0;
    do {
      if (!entry.find()) {
        throw fault(at, "expected NAME=TYPE, such as zip=text");
      }
      ColumnType type;
      try {
        type = ColumnType.parse(entry.group(2));
      } catch (IllegalArgumentException e) {
        throw fault(entry.start(2), String.valueOf(e.getMessage()));
      }
      if (types.put(entry.group(1), type) != null) {
        throw fault(at, "'" + entry.group(1) + "' is named twice");
      }
      at = entry.end();
    } while (at < text.length());
    return types;
  }

  private static Failure fault(int at, String cause) {
    return Failure.usage(Flag.SCHEMA + ", at character " + (at + 1) + ": " + cause);
  }
}
