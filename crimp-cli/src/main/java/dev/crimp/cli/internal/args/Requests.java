package dev.crimp.cli.internal.args;

import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.cascaded.Scheme;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Limit;
import dev.crimp.io.Option;
import dev.crimp.points.PointData;
import dev.crimp.table.Filter;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns flags into the library's options. A value that makes no sense is a usage failure. */
public final class Requests {
  /** The library's options whose flags have other names. */
  private static final Map<String, Object> RENAMED =
      Map.of(
          "replacing",
          Flag.FORCE,
          "header false",
          Flag.NO_HEADER,
          "day-first false",
          Flag.MONTH_FIRST,
          "stream",
          Flag.TO,
          "describe",
          "'crimp info'");

  private final Arguments args;

  public Requests(Arguments args) {
    this.args = args;
  }

  /** Fails now, before any file is touched, if any value is wrong. */
  public void check() {
    reading();
    writing();
    selection(List.of());
    context();
    if (args.files().contains("") || "".equals(args.text(Flag.OUTPUT))) {
      throw Failure.usage("a file name is empty");
    }
  }

  /** Returns the threads and limits, for messages that name flags. */
  public Context context() {
    Context context =
        Context.DEFAULT
            .withThreads(args.threads())
            .withOptionNames(
                name ->
                    RENAMED.containsKey(name) ? String.valueOf(RENAMED.get(name)) : "--" + name);
    for (String setting : args.repeated(Flag.LIMIT)) {
      String[] parts = setting.split("=", 2);
      Limit limit = Arguments.choice(Limit.values(), parts[0]);
      if (limit == null || parts.length < 2 || Limit.parse(parts[1]) < 1) {
        throw args.with(Flag.LIMIT, setting)
            .invalid(Flag.LIMIT, "such as line=64m, with a name from " + List.of(Limit.values()));
      }
      context = context.withLimit(limit, Limit.parse(parts[1]));
    }
    return context;
  }

  public ReadOptions reading() {
    FileKind kind = kind(Flag.FROM, any -> true);
    ReadOptions options = kind == null ? ReadOptions.DEFAULT : ReadOptions.DEFAULT.withKind(kind);
    options = with(options, Option.TYPE, type());
    options = with(options, Option.FIELDS, fields());
    options = with(options, Option.ENTRY, args.text(Flag.ENTRY));
    options = with(options, Option.TOPIC, args.text(Flag.TOPIC));
    options =
        with(
            options,
            Option.MESSAGE,
            args.has(Flag.MESSAGE) && !args.hasMessageRange()
                ? args.number(Flag.MESSAGE, 0, Long.MAX_VALUE, 0)
                : null);
    options = with(options, Option.PART, BagParts.of(args));
    options = with(options, Option.SALVAGE, given(Flag.SALVAGE));
    options = with(options, Option.SEPARATOR, character(Flag.SEPARATOR));
    options = with(options, Option.ENCODING, encoding());
    options = with(options, Option.DECIMAL_MARK, character(Flag.DECIMAL_MARK));
    options = with(options, Option.HEADER, args.either(Flag.HEADER, Flag.NO_HEADER));
    options = with(options, Option.DAY_FIRST, args.either(Flag.DAY_FIRST, Flag.MONTH_FIRST));
    options = with(options, Option.SKIP_ROWS, integer(Flag.SKIP_ROWS));
    options = with(options, Option.HEADER_ROWS, integer(Flag.HEADER_ROWS));
    options = with(options, Option.COMMENT, args.text(Flag.COMMENT));
    options = with(options, Option.THOUSANDS_MARK, character(Flag.THOUSANDS_MARK));
    options = with(options, Option.ESCAPE, character(Flag.ESCAPE));
    String schema = args.text(Flag.SCHEMA);
    options = with(options, Option.SCHEMA, schema == null ? null : TypeList.parse(schema));
    options =
        with(options, Option.NULL_WORDS, args.has(Flag.NULL) ? args.repeated(Flag.NULL) : null);
    String columns = args.text(Flag.COLUMNS);
    return columns == null ? options : options.with(Option.COLUMNS, either(columns));
  }

  /** Returns the names in a list, and the list itself, which may be one name. */
  private static List<String> either(String columns) {
    List<String> names = new ArrayList<>(List.of(columns.split(",", -1)));
    names.add(columns);
    return names;
  }

  public WriteOptions writing() {
    WriteOptions options = WriteOptions.DEFAULT.withMode(args.mode()).withLoss(loss());
    options = with(options, Option.TYPE, type());
    options = with(options, Option.FIELDS, fields());
    options = with(options, Option.LEVEL, integer(Flag.LEVEL));
    options = with(options, Option.FORMAT_VERSION, integer(Flag.FORMAT_VERSION));
    options = with(options, Option.REPACK, given(Flag.REPACK));
    options = with(options, Option.ALLOW_LOSS, given(Flag.ALLOW_LOSS));
    options = with(options, Option.UP, character(Flag.UP));
    options = with(options, Option.GUARD_FORMULAS, given(Flag.GUARD_FORMULAS));
    options = with(options, Scheme.OPTION, scheme());
    options =
        with(
            options,
            CloudiniOptions.STAGE2,
            args.choice(Flag.STAGE2, CloudiniOptions.Compression.values(), "none, lz4 or zstd"));
    options = with(options, PointData.OPTION, data());
    String to = Objects.requireNonNullElse(args.text(Flag.TO), "");
    boolean stream = to.equalsIgnoreCase("arrows");
    return stream || to.equalsIgnoreCase("feather") ? options.with(Option.STREAM, stream) : options;
  }

  private static <T> ReadOptions with(ReadOptions options, Option<T> option, @Nullable T value) {
    return value == null ? options : options.with(option, value);
  }

  private static <T> WriteOptions with(WriteOptions options, Option<T> option, @Nullable T value) {
    return value == null ? options : options.with(option, value);
  }

  public Loss loss() {
    Loss loss = Loss.NONE;
    try {
      for (String setting : args.repeated(Flag.RESOLUTION)) {
        int equals = setting.lastIndexOf('=');
        double step = new BigDecimal(setting.substring(equals + 1).strip()).doubleValue();
        loss =
            equals < 0
                ? loss.withResolution(step)
                : loss.withResolution(setting.substring(0, equals), step);
      }
    } catch (IllegalArgumentException e) {
      throw args.with(Flag.RESOLUTION, String.join("' '", args.repeated(Flag.RESOLUTION)))
          .invalid(Flag.RESOLUTION, "a positive number such as 0.001, or FIELD=0.001");
    }
    loss = args.has(Flag.DROP_NAN) ? loss.droppingNaN() : loss;
    loss = args.has(Flag.DROP_DUPLICATES) ? loss.droppingDuplicates() : loss;
    return args.has(Flag.REORDER) ? loss.reordering() : loss;
  }

  /** Takes the names of the table's columns, since one of them may have commas in it. */
  public Selection selection(List<String> names) {
    String columns = args.text(Flag.COLUMNS);
    Selection selection = Selection.ALL;
    if (columns != null) {
      selection =
          names.contains(columns)
              ? selection.columns(columns)
              : selection.columns(columns.split(",", -1));
    }
    String where = args.text(Flag.WHERE);
    try {
      return rows(where == null ? selection : selection.where(Filter.parse(where)));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(Flag.WHERE + ": " + e.getMessage());
    }
  }

  /** Returns whether the condition compares a column with null, which is true for no row. */
  public boolean comparesWithNull() {
    // A filter prints itself in one spelling, with every name and text in quotes.
    String sql = selection(List.of()).filter().map(Filter::toString).orElse("");
    return sql.replaceAll("\"[^\"]*+\"|'[^']*+'", "").matches(".*[<=>] null.*");
  }

  private Selection rows(Selection selection) {
    String rows = args.text(Flag.ROWS);
    if (rows == null) {
      return selection;
    }
    String[] ends = rows.split(":", -1);
    if (rows.matches("-\\d{1,18}:")) {
      return selection.lastRows(-Long.parseLong(ends[0]));
    } else if (ends.length == 2) {
      long from = ends[0].isEmpty() ? 0 : Arguments.parseCount(ends[0]);
      // Even a range of all the rows asks for a table that is written anew.
      long end = from == 0 ? Long.MAX_VALUE - 1 : Long.MAX_VALUE;
      long to = ends[1].isEmpty() ? end : Arguments.parseCount(ends[1]);
      if (from >= 0 && to >= from) {
        return selection.rows(from, to);
      }
    }
    throw args.invalid(
        Flag.ROWS, "A:B with 0 <= A <= B, such as 0:10, 500: or :10, or -N: for the last N");
  }

  /** Returns the kind that a flag names, which must be a suitable one; null if it is absent. */
  public @Nullable FileKind kind(Flag flag, Predicate<FileKind> suits) {
    String name = args.text(flag);
    if (name == null) {
      return null;
    }
    for (FileKind kind : FileKind.all()) {
      if (kind.is(name) && suits.test(kind)) {
        return kind;
      }
    }
    throw args.invalid(flag, "one of " + kinds(suits));
  }

  public static String kinds(Predicate<FileKind> suits) {
    return FileKind.all().stream()
        .filter(suits)
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  private @Nullable Boolean given(Flag flag) {
    return args.has(flag) ? true : null;
  }

  private @Nullable Integer integer(Flag flag) {
    String text = args.text(flag);
    try {
      return text == null ? null : Integer.valueOf(text);
    } catch (NumberFormatException e) {
      throw args.invalid(flag, "a whole number");
    }
  }

  private @Nullable ValueType type() {
    ValueType type = args.choice(Flag.TYPE, ValueType.values(), "one of " + Arguments.TYPE_NAMES);
    if (type != null && !type.isInteger() && !type.isFloat()) {
      throw args.invalid(Flag.TYPE, "one of " + Arguments.TYPE_NAMES);
    }
    return type;
  }

  private @Nullable List<String> fields() {
    String text = args.text(Flag.FIELDS);
    return text == null ? null : Stream.of(text.split(",", -1)).map(String::strip).toList();
  }

  private @Nullable Character character(Flag flag) {
    String text = args.text(flag);
    if (text == null) {
      return null;
    } else if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    } else if (text.equalsIgnoreCase("space")) {
      return ' ';
    } else if (text.length() != 1) {
      throw args.invalid(flag, "one character");
    }
    return text.charAt(0);
  }

  private @Nullable Charset encoding() {
    String name = args.text(Flag.ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw args.invalid(Flag.ENCODING, "a name such as utf-8, utf-16 or windows-1251");
    }
  }

  private @Nullable Scheme scheme() {
    String text = args.text(Flag.SCHEME);
    if (text == null) {
      return null;
    } else if (!text.matches("\\d{1,9},\\d{1,9},[01]")) {
      throw args.invalid(Flag.SCHEME, "three numbers such as 2,1,1, the last 0 or 1");
    }
    String[] parts = text.split(",", -1);
    try {
      return new Scheme(
          Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), parts[2].equals("1"));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(Flag.SCHEME + ": " + e.getMessage());
    }
  }

  /** Takes a choice by its whole name or its first words. */
  private @Nullable PointData data() {
    String name = args.text(Flag.DATA);
    if (name == null) {
      return null;
    }
    for (PointData choice : PointData.values()) {
      if ((choice + "_").startsWith(name.toLowerCase(Locale.ROOT) + "_")) {
        return choice;
      }
    }
    throw args.invalid(Flag.DATA, "one of ascii, binary, binary_compressed, binary_big_endian");
  }
}
