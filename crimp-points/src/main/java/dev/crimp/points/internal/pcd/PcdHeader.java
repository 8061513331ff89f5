package dev.crimp.points.internal.pcd;

import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Grid;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.ValueNames;
import dev.crimp.points.internal.file.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What the header of a PCD file says.
 *
 * @param viewpoint the words of that line
 */
record PcdHeader(List<Entry> entries, Grid grid, String viewpoint, PcdData data) {
  static final String IDENTITY = "0 0 0 1 0 0 0";

  private static final String PADDING = "_";

  /** A field, which holds {@code count} values of one type. */
  record Entry(String name, ValueType type, int count) {
    boolean isPadding() {
      return name.equals(PADDING);
    }

    int bytes() {
      return count * type.bytes();
    }
  }

  /** Reads up to the end of the DATA line. */
  static PcdHeader read(LineReader lines) throws IOException {
    Map<String, List<String>> keys = new HashMap<>();
    while (!keys.containsKey("DATA")) {
      String line = lines.next();
      if (line == null) {
        throw lines.fault("the PCD header is cut short: it has no DATA line");
      } else if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      List<String> words = LineReader.words(line);
      if (!Character.isLetter(line.charAt(0))) {
        throw lines.fault(
            LineReader.quoted(words.get(0))
                + " is no keyword of a PCD header; "
                + Scope.option("from xyz")
                + " reads plain rows of numbers");
      }
      String key = words.get(0).toUpperCase(Locale.ROOT);
      keys.put(key.equals("COLUMNS") ? "FIELDS" : key, words.subList(1, words.size()));
    }
    return new PcdHeader(
        entries(keys, lines),
        grid(keys, lines),
        keys.containsKey("VIEWPOINT") ? String.join(" ", keys.get("VIEWPOINT")) : IDENTITY,
        data(String.join(" ", keys.get("DATA")), lines));
  }

  private static List<Entry> entries(Map<String, List<String>> keys, LineReader lines) {
    List<String> names = keys.getOrDefault("FIELDS", List.of());
    List<String> sizes = perField(keys, "SIZE", "4", names.size(), lines);
    List<String> types = perField(keys, "TYPE", "F", names.size(), lines);
    List<String> counts = perField(keys, "COUNT", "1", names.size(), lines);
    List<Entry> entries = new ArrayList<>();
    ValueNames columns = new ValueNames();
    for (int i = 0; i < names.size(); i++) {
      long count = lines.count(counts.get(i), "a COUNT", Integer.MAX_VALUE);
      columns.add(names.get(i), count);
      entries.add(new Entry(names.get(i), type(types.get(i), sizes.get(i), lines), (int) count));
    }
    return entries;
  }

  private static List<String> perField(
      Map<String, List<String>> keys, String key, String usual, int fields, LineReader lines) {
    List<String> words = keys.getOrDefault(key, Collections.nCopies(fields, usual));
    if (words.size() != fields) {
      throw lines.fault("the header has " + fields + " FIELDS and " + words.size() + " of " + key);
    }
    return words;
  }

  private static ValueType type(String letter, String size, LineReader lines) {
    for (ValueType type : ValueType.values()) {
      if ((type.isInteger() || (type.isFloat() && type != ValueType.F16))
          && letter(type).equalsIgnoreCase(letter)
          && size.equals(Integer.toString(type.bytes()))) {
        return type;
      }
    }
    throw lines.fault(
        "PCD has no TYPE " + LineReader.quoted(letter) + " of SIZE " + LineReader.quoted(size));
  }

  private static String letter(ValueType type) {
    return type.name().substring(0, 1);
  }

  /** POINTS decides; a grid of another size is ignored. */
  private static Grid grid(Map<String, List<String>> keys, LineReader lines) {
    long width = number(keys, "WIDTH", -1, lines);
    long height = number(keys, "HEIGHT", 1, lines);
    boolean hasGrid = width >= 0 && (height == 0 || width < Long.MAX_VALUE / height);
    long points = number(keys, "POINTS", hasGrid ? width * height : -1, lines);
    if (points < 0) {
      throw lines.fault("the header does not count the points: it has no POINTS line");
    }
    return hasGrid && width * height == points ? new Grid(width, height) : Grid.flat(points);
  }

  private static long number(
      Map<String, List<String>> keys, String key, long absent, LineReader lines) {
    List<String> words = keys.get(key);
    return words == null ? absent : lines.count(String.join(" ", words), key, Long.MAX_VALUE - 1);
  }

  private static PcdData data(String word, LineReader lines) {
    for (PcdData data : PcdData.values()) {
      if (data.name().equalsIgnoreCase(word)) {
        return data;
      }
    }
    throw lines.fault(
        "DATA is " + LineReader.quoted(word) + ", not ascii, binary or binary_compressed");
  }

  /** Returns the entries of packed fields; {@code a_0}, {@code a_1} and so on become one again. */
  static List<Entry> entriesOf(PointLayout layout) {
    List<PointField> fields = layout.fields();
    List<Entry> entries = new ArrayList<>();
    for (int first = 0; first < fields.size(); ) {
      PointField field = fields.get(first);
      String stem = field.name().replaceFirst("(?<=[^_])_0$", "");
      int count = 1;
      while (!stem.equals(field.name())
          && first + count < fields.size()
          && fields.get(first + count).type() == field.type()
          && fields.get(first + count).name().equals(stem + "_" + count)) {
        count++;
      }
      entries.add(new Entry(count > 1 ? stem : field.name(), field.type(), count));
      first += count;
    }
    return entries;
  }

  PointLayout layout() {
    List<PointField> fields = new ArrayList<>();
    int offset = 0;
    for (Entry entry : entries) {
      for (int i = 0; !entry.isPadding() && i < entry.count(); i++) {
        String name = entry.count() == 1 ? entry.name() : entry.name() + "_" + i;
        fields.add(new PointField(name, entry.type(), offset + i * entry.type().bytes()));
      }
      offset += entry.bytes();
    }
    return new PointLayout(fields, offset);
  }

  /** Returns which values of a line are padding. */
  BitSet padding() {
    BitSet padding = new BitSet();
    int value = 0;
    for (Entry entry : entries) {
      padding.set(value, value + entry.count(), entry.isPadding());
      value += entry.count();
    }
    return padding;
  }

  PcdHeader withoutPadding() {
    List<Entry> kept = entries.stream().filter(entry -> !entry.isPadding()).toList();
    return new PcdHeader(kept, grid, viewpoint, data);
  }

  /** Returns the header as version 0.7 spells it. */
  String text() {
    return String.join(
        "\n",
        "# .PCD v0.7 - Point Cloud Data file format",
        "VERSION 0.7",
        line("FIELDS", Entry::name),
        line("SIZE", entry -> Integer.toString(entry.type().bytes())),
        line("TYPE", entry -> letter(entry.type())),
        line("COUNT", entry -> Integer.toString(entry.count())),
        "WIDTH " + grid.width(),
        "HEIGHT " + grid.height(),
        "VIEWPOINT " + viewpoint,
        "POINTS " + grid.points(),
        "DATA " + data + "\n");
  }

  private String line(String key, Function<Entry, String> word) {
    return entries.stream().map(word).collect(Collectors.joining(" ", key + " ", ""));
  }
}
