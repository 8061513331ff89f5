package dev.crimp.python.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Filter;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Turns the entries of a request into the library's inputs and options. */
record Request(Message message, Context context) {
  private record Setting<T>(Option<T> option, Function<List<String>, T> parser) {
    ReadOptions set(ReadOptions options, List<String> values) {
      return options.with(option, parser.apply(values));
    }

    WriteOptions set(WriteOptions options, List<String> values) {
      return options.with(option, parser.apply(values));
    }
  }

  private static final List<Setting<?>> READING =
      List.of(
          character(Option.SEPARATOR),
          character(Option.DECIMAL_MARK),
          character(Option.THOUSANDS_MARK),
          character(Option.ESCAPE),
          one(Option.ENCODING, Charset::forName),
          flag(Option.HEADER),
          flag(Option.DAY_FIRST),
          flag(Option.SALVAGE),
          number(Option.SKIP_ROWS, Integer::valueOf),
          number(Option.HEADER_ROWS, Integer::valueOf),
          one(Option.COMMENT, text -> text),
          one(Option.TOPIC, text -> text),
          one(Option.ENTRY, text -> text),
          number(Option.MESSAGE, Long::valueOf),
          one(Option.TYPE, text -> ValueType.valueOf(text.toUpperCase(Locale.ROOT))),
          new Setting<>(Option.NULL_WORDS, words -> words),
          new Setting<>(Option.FIELDS, names -> names),
          new Setting<>(Option.SCHEMA, Request::types));

  private static final List<Setting<?>> WRITING =
      List.of(
          number(Option.LEVEL, Integer::valueOf),
          number(Option.FORMAT_VERSION, Integer::valueOf),
          flag(Option.STREAM));

  private static <T> Setting<T> one(Option<T> option, Function<String, T> parser) {
    return new Setting<>(option, values -> parser.apply(values.get(0)));
  }

  private static Setting<Boolean> flag(Option<Boolean> option) {
    return one(
        option,
        text ->
            switch (text) {
              case "True" -> true;
              case "False" -> false;
              default -> throw refusal(option, "True or False", text);
            });
  }

  private static <T> Setting<T> number(Option<T> option, Function<String, T> parser) {
    return one(
        option,
        text -> {
          try {
            return parser.apply(text);
          } catch (NumberFormatException e) {
            throw refusal(option, "a whole number", text);
          }
        });
  }

  private static IllegalArgumentException refusal(Option<?> option, String wanted, String text) {
    return new IllegalArgumentException(
        spell(option.toString()) + " takes " + wanted + ", not '" + text + "'");
  }

  private static Setting<Character> character(Option<Character> option) {
    return one(
        option,
        text -> {
          if (text.length() != 1) {
            throw refusal(option, "one character", text);
          }
          return text.charAt(0);
        });
  }

  private static Map<String, ColumnType> types(List<String> pairs) {
    Map<String, ColumnType> types = new LinkedHashMap<>();
    for (int i = 0; i + 1 < pairs.size(); i += 2) {
      types.put(pairs.get(i), ColumnType.parse(pairs.get(i + 1)));
    }
    return types;
  }

  /** Spells an option, and any value after it, as a keyword argument. */
  static String spell(String option) {
    String[] parts = option.split(" ", 2);
    String name = List.of("from", "to").contains(parts[0]) ? "format" : parts[0].replace('-', '_');
    return name + "=" + (parts.length == 1 ? "" : parts[1]);
  }

  Input input() {
    if (message.has("data")) {
      return Input.of(message.bytes("data")).named(message.text("name"));
    } else if (message.has("data-file")) {
      return Input.of(Path.of(message.text("data-file"))).named(message.text("name"));
    }
    List<Path> paths = message.texts("path").stream().map(Path::of).toList();
    return paths.size() == 1 ? Input.of(paths.get(0)) : Input.of(paths);
  }

  DataFile open() throws IOException {
    ReadOptions options = ReadOptions.DEFAULT;
    for (String key : message.keys()) {
      if (key.startsWith("read:")) {
        options = find(READING, key).set(options, message.texts(key));
      }
    }
    options =
        message.has("from") ? options.withKind(FileKind.named(message.text("from"))) : options;
    // Starting threads takes longer than the work on so few bytes.
    return CrimpFiles.open(
        input(), options, message.has("data") ? context.withThreads(1) : context);
  }

  private static Setting<?> find(List<Setting<?>> settings, String key) {
    String name = key.substring(key.indexOf(':') + 1) + "=";
    for (Setting<?> setting : settings) {
      if (spell(setting.option.toString()).equals(name)) {
        return setting;
      }
    }
    List<String> known = settings.stream().map(other -> spell(other.option.toString())).toList();
    throw new IllegalArgumentException(
        "there is no option " + name + " here; there are " + String.join(", ", known));
  }

  Plan plan(DataFile file) {
    if (message.has("restore") && !file.kind().isFormat()) {
      throw new CrimpException(
          "this is not a compressed array; name a format that has no magic number with format=");
    } else if (message.has("restore") && file.origin().filter(FileKind.BYTES::equals).isPresent()) {
      return file.restore();
    }
    FileKind kind =
        message.has("to")
            ? FileKind.named(message.text("to"))
            : FileKind.ofFileName(message.text("output")).orElse(FileKind.CRIMP);
    return file.plan(kind, selection(), writeOptions());
  }

  /** Returns whether nothing but an extension that is unknown here says the output's kind. */
  boolean hasStrangeExtension() {
    return !message.has("to")
        && message.text("output").matches("(?s).*[^/\\\\]\\.[A-Za-z]\\w*")
        && FileKind.ofFileName(message.text("output")).isEmpty();
  }

  private Selection selection() {
    Selection selection = Selection.ALL;
    if (message.has("column")) {
      selection = selection.columns(message.texts("column"));
    }
    if (message.has("where")) {
      selection = selection.where(Filter.parse(message.text("where")));
    }
    if (message.has("last-rows")) {
      selection = selection.lastRows(message.number("last-rows"));
    } else if (message.has("from-row")) {
      selection = selection.rows(message.number("from-row"), message.number("to-row"));
    }
    return selection;
  }

  private WriteOptions writeOptions() {
    WriteOptions options = WriteOptions.DEFAULT.withLoss(loss());
    if (message.has("mode")) {
      options = options.withMode(Mode.valueOf(message.text("mode").toUpperCase(Locale.ROOT)));
    }
    for (String key : message.keys()) {
      if (key.startsWith("write:")) {
        options = find(WRITING, key).set(options, message.texts(key));
      }
    }
    return options;
  }

  private Loss loss() {
    Loss loss = message.has("reorder") ? Loss.NONE.reordering() : Loss.NONE;
    if (message.has("resolution")) {
      loss = loss.withResolution(Double.parseDouble(message.text("resolution")));
    }
    List<String> steps = message.texts("resolutions");
    for (int i = 0; i + 1 < steps.size(); i += 2) {
      loss = loss.withResolution(steps.get(i), Double.parseDouble(steps.get(i + 1)));
    }
    return loss;
  }
}
