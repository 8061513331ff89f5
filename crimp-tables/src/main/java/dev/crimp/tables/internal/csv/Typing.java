package dev.crimp.tables.internal.csv;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.name.Names;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.Doubt;
import dev.crimp.internal.text.GivenColumn;
import dev.crimp.internal.text.TableParser;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Types a table's cells, by their looks or as the user said. Threads may share it. */
final class Typing {
  private static final String OTHERS = "*";

  private final List<String> names;
  private final CellRules rules;
  private final List<byte[]> nullWords;
  private final @Nullable ColumnType[] given;

  /** Throws {@link OptionException} for a name or type that the table cannot have. */
  Typing(List<String> names, CellRules rules, Settings settings) {
    this.names = names;
    this.rules = rules;
    this.nullWords =
        Objects.requireNonNullElse(settings.get(Option.NULL_WORDS), List.<String>of()).stream()
            .map(word -> word.getBytes(rules.charset()))
            .toList();
    this.given = new ColumnType[names.size()];
    Map<String, ColumnType> types =
        Objects.requireNonNullElse(settings.get(Option.SCHEMA), Map.of());
    Set<String> exact = new HashSet<>(names);
    ColumnType others = null;
    int entry = 0;
    for (Map.Entry<String, ColumnType> type : types.entrySet()) {
      String name = type.getKey();
      entry++;
      if (!GivenColumn.supports(type.getValue())) {
        throw fault(entry, "a text table's column cannot be " + type.getValue());
      } else if (name.strip().equals(OTHERS)) {
        others = type.getValue();
      } else if (!exact.contains(name)) {
        List<Integer> places = Names.find(names, name);
        if (places.isEmpty()) {
          throw fault(entry, Names.missing(name) + Names.hint(names, name));
        }
        places.forEach(place -> given[place] = type.getValue());
      }
    }
    for (int i = 0; i < given.length; i++) {
      given[i] = types.getOrDefault(names.get(i), given[i] == null ? others : given[i]);
    }
  }

  private static OptionException fault(int entry, String cause) {
    return new OptionException(Scope.option("schema") + ", entry " + entry + ": " + cause);
  }

  /** Returns whether every column's type is given. */
  boolean isSettled() {
    return Arrays.stream(given).allMatch(Objects::nonNull);
  }

  @Nullable ColumnType given(int column) {
    return given[column];
  }

  /** Returns whether the user has made room for a word in a column: as text, or as null. */
  boolean takes(int column, String word) {
    byte[] bytes = word.getBytes(rules.charset());
    return isGivenAsText(column)
        || nullWords.stream().anyMatch(other -> Arrays.equals(other, bytes));
  }

  private boolean isGivenAsText(int column) {
    return ColumnType.of(ValueType.TEXT).equals(given[column]);
  }

  private GivenColumn column(Cells cells, int index) {
    return new GivenColumn(cells, index, nullWords, !isGivenAsText(index), rules);
  }

  /** Returns the columns in the types that their cells show. */
  List<TableParser.Parsed> detect(Cells cells) {
    if (nullWords.isEmpty()) {
      return TableParser.parse(cells, rules);
    }
    List<TableParser.Parsed> parsed = new ArrayList<>();
    for (int i = 0; i < given.length; i++) {
      parsed.add(column(cells, i).parse());
    }
    return parsed;
  }

  /**
   * Returns a detected column in its given type.
   *
   * @param place says where a row is in the file
   * @throws CrimpException if a cell is no value of that type
   */
  Column apply(TableParser.Parsed parsed, Records records, int index, IntFunction<String> place) {
    ColumnType type = Objects.requireNonNull(given[index]);
    Column column = GivenColumn.restate(parsed.column(), type);
    if (column == null) {
      GivenColumn cells = column(records.cells(), index);
      column = cells.as(type, parsed.column());
      if (column == null) {
        int row = cells.firstMisfit(type);
        throw new CrimpException(
            "%s, column %s: %s is not a value of type %s"
                .formatted(
                    place.apply(row),
                    Findings.quote(names.get(index)),
                    Findings.quote(records.line(row).text(index, rules)),
                    type));
      }
    }
    if (parsed.doubt() == Doubt.GROUPED && type.valueType() != ValueType.TEXT) {
      throw new CrimpException(
          "digits in column %s are in groups; %s says that they are thousands"
              .formatted(Findings.quote(names.get(index)), Scope.option("thousands-mark")));
    } else if (parsed.doubt() == Doubt.DAY_OR_MONTH && type.valueType() != ValueType.TEXT) {
      throw new CrimpException(
          "dates in column %s could be day first or month first; %s or %s settles it"
              .formatted(
                  Findings.quote(names.get(index)),
                  Scope.option("day-first"),
                  Scope.option("day-first false")));
    }
    return column;
  }
}
