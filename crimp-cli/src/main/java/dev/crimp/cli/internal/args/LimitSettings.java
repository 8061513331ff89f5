package dev.crimp.cli.internal.args;

import dev.crimp.internal.limit.Limit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The limits that {@code --limit} sets, in force until this is closed. */
public final class LimitSettings implements AutoCloseable {
  private final Map<Limit, @Nullable String> before = new EnumMap<>(Limit.class);

  private LimitSettings() {}

  public static LimitSettings apply(Arguments args) {
    LimitSettings settings = new LimitSettings();
    String text = args.text(Flag.LIMIT);
    if (text != null) {
      parse(args, text)
          .forEach(
              (limit, value) ->
                  settings.before.put(limit, System.setProperty(limit.property(), value)));
    }
    return settings;
  }

  private static Map<Limit, String> parse(Arguments args, String text) {
    Map<Limit, String> values = new EnumMap<>(Limit.class);
    for (String setting : text.split(Arguments.REPEATS, -1)) {
      String[] parts = setting.split("=", 2);
      Limit limit =
          Stream.of(Limit.values())
              .filter(each -> each.toString().equalsIgnoreCase(parts[0]))
              .findAny()
              .orElse(null);
      if (limit == null || parts.length < 2 || Limit.parse(parts[1]) < 1) {
        throw args.with(Flag.LIMIT, setting)
            .invalid(Flag.LIMIT, "such as line=64m, with a name from " + List.of(Limit.values()));
      }
      values.put(limit, parts[1]);
    }
    return values;
  }

  @Override
  public void close() {
    before.forEach(
        (limit, value) -> {
          if (value == null) {
            System.clearProperty(limit.property());
          } else {
            System.setProperty(limit.property(), value);
          }
        });
  }
}
