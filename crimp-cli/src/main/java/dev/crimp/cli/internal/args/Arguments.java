package dev.crimp.cli.internal.args;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.internal.cloud.Resolutions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A parsed command line. A value that makes no sense is a usage failure that names its option. */
public record Arguments(List<String> files, Map<Flag, String> values) {
  public static final String TYPE_NAMES = "i8 i16 i32 i64 u8 u16 u32 u64 f16 f32 f64";

  /** Joins the values of a repeated option; no argument can hold it. */
  static final String REPEATS = "\0";

  private static final Mode DEFAULT_MODE = Mode.SMALL;
  private static final int MAX_THREADS = 1 << 12;

  /** Rows {@code from} up to {@code to}, which may lie past the end. */
  public record Rows(long from, long to) {}

  /** Fails now, before any file is touched, if an option that many commands share is wrong. */
  public void check() {
    mode();
    type();
    rows();
    threads();
    resolutions();
    if (files.contains("") || "".equals(text(Flag.OUTPUT))) {
      throw Failure.usage("a file name is empty");
    }
  }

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

  public Arguments only(List<Flag> flags) {
    Map<Flag, String> kept = new HashMap<>(values);
    kept.keySet().retainAll(flags);
    return new Arguments(files, kept);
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
  private static long parseCount(String text) {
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

  public Mode mode() {
    for (Mode mode : Mode.values()) {
      if (mode.name().equalsIgnoreCase(text(Flag.MODE))) {
        return mode;
      }
    }
    if (has(Flag.MODE)) {
      throw invalid(Flag.MODE, modeNames());
    }
    return DEFAULT_MODE;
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

  public @Nullable ValueType type() {
    for (ValueType type : ValueType.values()) {
      if ((type.isInteger() || type.isFloat()) && type.name().equalsIgnoreCase(text(Flag.TYPE))) {
        return type;
      }
    }
    if (has(Flag.TYPE)) {
      throw invalid(Flag.TYPE, "one of " + TYPE_NAMES);
    }
    return null;
  }

  /** Returns the type of a raw input, which cannot be guessed. */
  public ValueType rawType(String file) {
    ValueType type = type();
    if (type == null) {
      throw Failure.usage(file + ": raw values need --type, one of " + TYPE_NAMES);
    }
    return type;
  }

  public Resolutions resolutions() {
    String text = text(Flag.RESOLUTION);
    try {
      return text == null ? Resolutions.NONE : Resolutions.parse(List.of(text.split(REPEATS, -1)));
    } catch (IllegalArgumentException e) {
      throw with(Flag.RESOLUTION, String.valueOf(text).replace(REPEATS, "' '"))
          .invalid(Flag.RESOLUTION, "a positive number such as 0.001, or FIELD=0.001");
    }
  }

  public Rows rows() {
    String text = text(Flag.ROWS);
    if (text == null) {
      return new Rows(0, Long.MAX_VALUE);
    }
    String[] ends = text.split(":", -1);
    if (ends.length == 2) {
      long from = ends[0].isEmpty() ? 0 : parseCount(ends[0]);
      long to = ends[1].isEmpty() ? Long.MAX_VALUE : parseCount(ends[1]);
      if (from >= 0 && to >= from) {
        return new Rows(from, to);
      }
    }
    throw invalid(Flag.ROWS, "A:B with 0 <= A <= B, such as 0:10, 500: or :10");
  }

  /** Returns whether only a part of the table is asked for. */
  public boolean selects() {
    return has(Flag.COLUMNS) || has(Flag.ROWS);
  }
}
