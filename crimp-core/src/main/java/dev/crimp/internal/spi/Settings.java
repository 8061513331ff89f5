package dev.crimp.internal.spi;

import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The options of one reader or writer, with their values. Immutable. */
public record Settings(Map<Option<?>, Object> values) {
  public static final Settings NONE = new Settings(Map.of());

  @SuppressWarnings("unchecked") // Each value was put in with its option.
  public <T> @Nullable T get(Option<T> option) {
    return (T) values.get(option);
  }

  public boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  public boolean isOn(Option<Boolean> option) {
    return Objects.equals(get(option), true);
  }

  public <T> Settings with(Option<T> option, T value) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
    changed.put(option, value);
    return new Settings(changed);
  }

  public Settings without(Option<?>... options) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
    changed.keySet().removeAll(List.of(options));
    return new Settings(changed);
  }

  /** Returns the names of {@link Option#FIELDS} if there is one for each numbered column. */
  public List<String> names(List<String> numbered) {
    List<String> given = get(Option.FIELDS);
    return given != null && given.size() == numbered.size() && !given.contains("")
        ? given
        : numbered;
  }

  public int number(Option<Integer> option, int least, int most, int absent) {
    Integer value = get(option);
    if (value != null && (value < least || value > most)) {
      throw invalid(option, "a whole number from " + least + " to " + most);
    }
    return value == null ? absent : value;
  }

  /** Returns, for the caller to throw, the fault of an option whose value is not allowed. */
  public OptionException invalid(Option<?> option, String expected) {
    Object value = values.get(option);
    String text =
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
            : String.valueOf(value);
    return new OptionException(
        Scope.option(option.toString()) + " takes " + expected + ", not '" + text + "'");
  }
}
