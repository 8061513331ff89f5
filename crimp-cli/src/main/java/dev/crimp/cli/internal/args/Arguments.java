package dev.crimp.cli.internal.args;

import dev.crimp.Mode;
import dev.crimp.cli.internal.io.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A parsed command line. A value that makes no sense is a usage failure that names its option. */
public record Arguments(List<String> files, Map<Flag, String> values) {
  public static final String TYPE_NAMES = "i8 i16 i32 i64 u8 u16 u32 u64 f16 f32 f64";

  /** Joins the values of a repeated option; no argument can hold it. */
  static final String REPEATS = "\0";

  private static final Mode DEFAULT_MODE = Mode.SMALL;
  private static final int MAX_THREADS = 1 << 12;

  public Arguments with(Flag flag, String value) {
    Map<Flag, String> changed = new HashMap<>(values);
    changed.put(flag, value);
    return new Arguments(files, changed);
  }

  public Arguments without(Flag... flags) {
    Map<Flag, String> changed = new HashMap<>(values);
    changed.keySet().removeAll(List.of(flags));
    return new Arguments(files, changed);
  }

  public boolean has(Flag flag) {
    return values.containsKey(flag);
  }

  public @Nullable String text(Flag flag) {
    return values.get(flag);
  }

  /** Returns, for the caller to throw, the failure of an option whose value is not allowed. */
  public Failure invalid(Flag flag, String expected) {
    return Failure.usage(flag + " takes " + expected + ", not '" + text(flag) + "'");
  }

  public long number(Flag flag, long least, long most, long absent) {
    String text = text(flag);
    if (text == null) {
      return absent;
    }
    long value = parseCount(text);
    if (value < least || value > most) {
      throw invalid(flag, "a whole number from " + least + " to " + most);
    }
    return value;
  }

  /** Returns a number that is not negative, or else -1. */
  static long parseCount(String text) {
    try {
      return Math.max(-1, Long.parseLong(text));
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** Returns which of two opposite options was given, or null for neither. */
  public @Nullable Boolean either(Flag yes, Flag no) {
    if (has(yes) && has(no)) {
      throw Failure.usage(yes + " and " + no + " contradict each other");
    }
    return (has(yes) || has(no)) ? has(yes) : null;
  }

  public int threads() {
    return (int) number(Flag.THREADS, 1, MAX_THREADS, Runtime.getRuntime().availableProcessors());
  }

  Mode mode() {
    return Objects.requireNonNullElse(choice(Flag.MODE, Mode.values(), modeNames()), DEFAULT_MODE);
  }

  /** Returns the constant that a flag names, or null if it is absent. */
  <T extends Enum<T>> @Nullable T choice(Flag flag, T[] choices, String expected) {
    String text = text(flag);
    T choice = text == null ? null : choice(choices, text);
    if (text != null && choice == null) {
      throw invalid(flag, expected);
    }
    return choice;
  }

  static <T extends Enum<T>> @Nullable T choice(T[] choices, String name) {
    for (T choice : choices) {
      if (choice.name().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    return null;
  }

  /** Returns each value of an option that may be repeated. */
  List<String> repeated(Flag flag) {
    String text = text(flag);
    return text == null ? List.of() : List.of(text.split(REPEATS, -1));
  }

  /** Returns what the command line calls a mode. */
  public static String name(Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }

  static String modeNames() {
    StringJoiner names = new StringJoiner(" or ");
    for (Mode mode : Mode.values()) {
      names.add(name(mode) + (mode == DEFAULT_MODE ? " (the default)" : ""));
    }
    return names.toString();
  }

  /** Returns whether only a part of the table is asked for. */
  public boolean selects() {
    return has(Flag.COLUMNS) || has(Flag.ROWS) || has(Flag.WHERE);
  }

  /** Returns whether a part of a bag is asked for. */
  public boolean cutsBag() {
    return has(Flag.TOPICS) || has(Flag.TIME) || hasMessageRange();
  }

  boolean hasMessageRange() {
    return String.valueOf(text(Flag.MESSAGE)).contains(":");
  }
}
