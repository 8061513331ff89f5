package dev.crimp;

import dev.crimp.internal.name.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads types as people write them. */
final class TypeParser {
  private static final Pattern NESTED =
      Pattern.compile("\\s*(list|struct|map)\\s*\\(", Pattern.CASE_INSENSITIVE);
  private static final Pattern FLAT = Pattern.compile("[^,()]*+(?:\\([^()]*+\\))?");
  private static final Pattern SIZE = Pattern.compile("\\s*(\\d{1,9})");
  private static final Pattern NAME =
      Pattern.compile("\\s*(?:\"((?:[^\"]++|\"\")*+)\"|([^\\s,()\"]++))");

  private final String text;
  private int at;

  private TypeParser(String text) {
    this.text = text;
  }

  static ColumnType parse(String text) {
    if (!NESTED.matcher(text).lookingAt()) {
      return flat(text);
    }
    TypeParser in = new TypeParser(text.strip());
    ColumnType type = in.type(0);
    in.require(in.at == in.text.length());
    return type;
  }

  private ColumnType type(int depth) {
    Matcher start = NESTED.matcher(text).region(at, text.length());
    if (!start.lookingAt()) {
      return flat(take(FLAT).group());
    }
    require(depth < ColumnType.MAX_DEPTH);
    at = start.end();
    ColumnType type =
        switch (start.group(1).toLowerCase(Locale.ROOT)) {
          case "list" -> list(type(depth + 1));
          case "map" -> map(type(depth + 1), depth);
          default -> struct(depth);
        };
    require(skip(')'));
    return type;
  }

  private ColumnType list(ColumnType element) {
    return skip(',')
        ? ColumnType.list(element, Integer.parseInt(take(SIZE).group(1)))
        : ColumnType.list(element);
  }

  private ColumnType map(ColumnType key, int depth) {
    require(skip(','));
    return ColumnType.map(key, type(depth + 1));
  }

  private ColumnType struct(int depth) {
    List<String> names = new ArrayList<>();
    List<ColumnType> types = new ArrayList<>();
    for (boolean more = !isNext(')'); more; more = skip(',')) {
      Matcher name = take(NAME);
      names.add(name.group(2) != null ? name.group(2) : name.group(1).replace("\"\"", "\""));
      types.add(type(depth + 1));
    }
    return ColumnType.struct(names, types);
  }

  private Matcher take(Pattern pattern) {
    Matcher found = pattern.matcher(text).region(at, text.length());
    require(found.lookingAt());
    at = found.end();
    return found;
  }

  private boolean isNext(char mark) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() && text.charAt(at) == mark;
  }

  private boolean skip(char mark) {
    boolean found = isNext(mark);
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException(
          "'" + text + "' is not spelled like list(f32), map(text,i64) or struct(a i32,b text)");
    }
  }

  private static ColumnType flat(String text) {
    String[] parts = text.strip().split("\\s*\\(\\s*", 2);
    List<String> names = Stream.of(ValueType.values()).map(String::valueOf).toList();
    int index = names.indexOf(parts[0].toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "no type is named '" + parts[0] + "'; the nearest is " + nearest(names, parts[0]));
    }
    ValueType type = ValueType.valueOf(names.get(index).toUpperCase(Locale.ROOT));
    if (parts.length == 1 && type != ValueType.DECIMAL && !type.isNested()) {
      return ColumnType.of(type);
    }
    Matcher given =
        Pattern.compile("(\\d{1,9})\\s*(?:,\\s*([^\\s,()]+)\\s*)?\\)")
            .matcher(parts.length == 1 ? "" : parts[1]);
    if (given.matches()) {
      int first = Integer.parseInt(given.group(1));
      String second = Objects.requireNonNullElse(given.group(2), "");
      if (type == ValueType.DECIMAL && second.matches("\\d{1,9}")) {
        return ColumnType.decimal(first, Integer.parseInt(second));
      } else if (type == ValueType.TIME && second.isEmpty()) {
        return ColumnType.time(first);
      } else if (type == ValueType.TIMESTAMP) {
        return ColumnType.timestamp(first, second);
      }
    }
    ColumnType example =
        switch (type) {
          case DECIMAL -> ColumnType.decimal(9, 2);
          case TIME -> ColumnType.time(3);
          case TIMESTAMP -> ColumnType.timestamp(3, "UTC");
          default -> ColumnType.of(type);
        };
    throw new IllegalArgumentException("'" + text.strip() + "' is not spelled like " + example);
  }

  /** Knows what SQL and pandas call the types, since those names are near in meaning only. */
  private static String nearest(List<String> names, String name) {
    String ours =
        name.toLowerCase(Locale.ROOT)
            .replaceFirst("^(str|string|varchar|char|utf8)$", "text")
            .replaceFirst("^(int|integer|long|bigint)$", "i64")
            .replaceFirst("^(float|double|real|number)$", "f64")
            .replaceFirst("^datetime.*", "timestamp")
            .replaceFirst("^(i)nt|^(u)int|^(f)loat", "$1$2$3");
    return Names.nearest(names, ours).orElseThrow();
  }
}
