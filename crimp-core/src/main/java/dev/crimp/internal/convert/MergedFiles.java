package dev.crimp.internal.convert;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several files with the same columns, and the schema that holds them all. Their headers are read
 * at once, and the values of those columns whose types are not stated, or are stated differently.
 */
final class MergedFiles {
  /**
   * One of the files.
   *
   * @param places where it has each of the table's columns, as far as they were known
   * @param types its own type of each of its columns, or none if it does not state them
   */
  record Member(Parts.Part part, List<Integer> places, List<ColumnType> types) {
    /** Returns where it has one of the table's columns, or -1 if it has no such key. */
    int place(int column) {
      return column < places.size() ? places.get(column) : -1;
    }
  }

  /** Work on one of the files. */
  interface Reading {
    void read(OpenFile file) throws IOException;
  }

  private final Source input;
  private final @Nullable Kind told;
  private final Settings settings;
  private final List<Member> members = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<FolderColumn> folderColumns = new ArrayList<>();
  private final Set<Kind> kinds = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> damage = new ArrayList<>();
  private final List<String> leftOut;
  private final Units units = new Units();
  private final Schema schema;
  private final Map<String, Scaling> scalings = new LinkedHashMap<>();
  private boolean allPoints = true;

  /** A key that JSON Lines lack is null, in one line or in a whole file. */
  private boolean allJson = true;

  private @Nullable Packing packing;

  MergedFiles(Source input, @Nullable Kind told, Settings settings) throws IOException {
    this.input = input;
    this.told = told;
    this.settings = settings;
    Path folder = input.folder();
    Parts parts = new Parts(folder != null ? List.of(folder) : input.paths());
    leftOut = parts.leftOut();
    if (parts.all().isEmpty()) {
      throw new CrimpException("is a folder that holds no table");
    }
    for (Parts.Part part : parts.all()) {
      input.include(part.path());
      read(part, file -> add(part, file));
    }
    settleTypes();
    List<Field> all = new ArrayList<>(fields);
    Set<String> keys = new LinkedHashSet<>();
    parts.all().forEach(part -> keys.addAll(part.keys().keySet()));
    // Some writers leave the column in the files too.
    fields.forEach(field -> keys.remove(field.name()));
    keys.forEach(key -> folderColumns.add(FolderColumn.of(key, parts.all())));
    folderColumns.forEach(column -> all.add(column.field()));
    Facts facts = packing == null ? Facts.NONE : Facts.NONE.with(Packing.FACT, packing);
    schema = new Schema(allPoints ? DataKind.POINTS : DataKind.TABLE, all, Origin.NONE, facts);
  }

  private void add(Parts.Part part, OpenFile file) {
    file.requireColumns();
    if (file.recording() != null) {
      throw new CrimpException("it is a bag, and bags are not merged");
    }
    List<Field> own = RealCoordinates.of(file.table().source()).schema().fields();
    if (members.isEmpty()) {
      fields.addAll(own);
      packing = Packing.of(file.schema());
    } else if (packing != Packing.of(file.schema())) {
      packing = null;
    }
    allJson &= file.schema().origin().kind().equals(Kinds.JSONL);
    if (allJson) {
      Set<String> known = fields.stream().map(Field::name).collect(Collectors.toSet());
      own.stream().filter(field -> !known.contains(field.name())).forEach(fields::add);
    }
    List<Integer> places = places(own.stream().map(Field::name).toList());
    List<ColumnType> types =
        file.table().source().typesSettled() ? own.stream().map(Field::type).toList() : List.of();
    members.add(new Member(part, places, types));
    for (Field field : file.schema().fields()) {
      Scaling scaling = Scaling.of(file.schema(), field);
      if (scaling != null) {
        scalings.merge(field.name(), scaling, Scaling::covering);
      }
    }
    kinds.add(file.kind());
    Restorer origin = Kinds.restorerOf(file.schema());
    List<String> stated = origin == null ? List.of() : origin.units(file.schema());
    for (int i = 0; i < places.size(); i++) {
      if (places.get(i) >= 0 && places.get(i) < stated.size()) {
        units.add(i, fields.get(i).name(), stated.get(places.get(i)), part.path());
      }
    }
    allPoints &= file.schema().kind() == DataKind.POINTS;
    file.table().remarks(Table.Remark.DAMAGE).forEach(fault -> damage.add(within(part, fault)));
  }

  /** Matches columns by name, and those of one name in their order. */
  private List<Integer> places(List<String> names) {
    Map<String, Deque<Integer>> free = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      free.computeIfAbsent(names.get(i), name -> new ArrayDeque<>()).add(i);
    }
    List<Integer> places = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    for (Field field : fields) {
      Integer place = free.getOrDefault(field.name(), new ArrayDeque<>()).poll();
      places.add(place == null ? -1 : place);
      if (place == null && !allJson) {
        lacking.add(field.name());
      }
    }
    free.values().removeIf(Deque::isEmpty);
    if (!lacking.isEmpty() || !free.isEmpty()) {
      StringJoiner difference = new StringJoiner(" and ");
      lacking.stream().findFirst().ifPresent(name -> difference.add("lacks '" + name + "'"));
      free.keySet().stream().findFirst().ifPresent(name -> difference.add("adds '" + name + "'"));
      throw new CrimpException(
          "the header differs from that of "
              + members.get(0).part().path()
              + ": it "
              + difference
              + "; only files with the same columns make one table");
    }
    return places;
  }

  private void settleTypes() throws IOException {
    int[] open =
        IntStream.range(0, fields.size())
            .filter(column -> !members.stream().allMatch(member -> statesType(member, column)))
            .toArray();
    if (open.length == 0) {
      return;
    }
    List<CommonType> types = Stream.generate(CommonType::new).limit(open.length).toList();
    for (Member member : members) {
      read(
          member.part(),
          file ->
              file.run(
                  columns(member, file, open, Selection.ALL, sideData -> {}), new Typing(types)));
    }
    for (int i = 0; i < open.length; i++) {
      Field first = fields.get(open[i]);
      fields.set(open[i], new Field(first.name(), types.get(i).get().orElse(first.type())));
      types.get(i).forcedToText(first.name()).map(CommonType::becameText).forEach(notes::add);
      if (types.get(i).keepsNullWords()) {
        notes.add(
            "column '%s' is text, so words such as NA are text in all the files; %s makes them null"
                .formatted(first.name(), Scope.option("null")));
      }
    }
  }

  /** Shows each column to what finds its type. */
  private record Typing(List<CommonType> types) implements TableSink<Boolean> {
    @Override
    public Boolean prepare(Batch batch) {
      for (int i = 0; i < types.size(); i++) {
        types.get(i).add(batch.columns().get(i));
      }
      return true;
    }

    @Override
    public void write(Boolean prepared) {}

    @Override
    public void finish() {}
  }

  /** Returns whether a file has this column, and states the type that it has in the table. */
  boolean statesType(Member member, int column) {
    int place = member.place(column);
    return place >= 0
        && place < member.types().size()
        && member.types().get(place).equals(fields.get(column).type());
  }

  /** Returns some of the table's columns as one file has them, with real coordinates. */
  TableSource columns(
      Member member, OpenFile file, int[] columns, Selection rows, Consumer<byte[]> sideData)
      throws IOException {
    int[] places = IntStream.of(columns).map(member::place).filter(place -> place >= 0).toArray();
    TableSource source = file.selected(rows.columnsAt(places), sideData);
    source = RealCoordinates.of(source.typesSettled() ? file.uniform(source) : source);
    return places.length == columns.length ? source : withLackingKeys(member, columns, source);
  }

  private TableSource withLackingKeys(Member member, int[] columns, TableSource source) {
    List<Field> all = IntStream.of(columns).mapToObj(fields::get).toList();
    return Sources.map(
        source,
        new Schema(DataKind.TABLE, all, Origin.NONE),
        batch -> {
          Iterator<Column> own = batch.columns().iterator();
          List<Column> filled = new ArrayList<>();
          for (int column : columns) {
            ColumnType type = all.get(filled.size()).type();
            filled.add(member.place(column) < 0 ? Column.ofNulls(type, batch.rows()) : own.next());
          }
          return batch.withColumns(filled);
        });
  }

  void read(Parts.Part part, Reading reading) throws IOException {
    blaming(
        part,
        () -> {
          try (OpenFile file = open(part)) {
            reading.read(file);
            return part;
          }
        });
  }

  OpenFile open(Parts.Part part) throws IOException {
    OpenFile file = OpenFile.takeOver(Source.open(Input.of(part.path())), told, settings);
    try {
      return file.tabular();
    } catch (IOException | RuntimeException e) {
      try (file) {
        throw e;
      }
    }
  }

  /** Has a fault name the file that it is in. */
  static <T> T blaming(Parts.Part part, Scope.Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      throw e instanceof FileException ? e : new FileException(part.path().toString(), "", e);
    } catch (CrimpException e) {
      throw blame(part, e);
    }
  }

  static CrimpException blame(Parts.Part part, CrimpException fault) {
    CrimpException named = new CrimpException(within(part, String.valueOf(fault.getMessage())));
    named.initCause(fault);
    return named;
  }

  static String within(Parts.Part part, String sentence) {
    return "in " + part.path() + ", " + sentence;
  }

  Source input() {
    return input;
  }

  Schema schema() {
    return schema;
  }

  /** Returns some columns' schema for a filter, which must know how their values were computed. */
  Schema withScalings(Schema part) {
    Facts facts = part.facts();
    for (Map.Entry<String, Scaling> entry : scalings.entrySet()) {
      facts = facts.with(Scaling.APPLIED.of(entry.getKey()), entry.getValue());
    }
    return new Schema(part.kind(), part.fields(), part.origin(), facts);
  }

  List<Member> members() {
    return members;
  }

  /** Returns the kind of the first file. */
  Kind kind() {
    return kinds.iterator().next();
  }

  String description() {
    return members.size()
        + (members.size() == 1 ? " file" : " files")
        + " as one table: "
        + kinds.stream().map(Kind::name).collect(Collectors.joining(", "));
  }

  /** Returns the column of folder names at a place, or null if it is another column. */
  @Nullable FolderColumn folderColumn(int column) {
    int place = column - fields.size();
    return place < 0 || place >= folderColumns.size() ? null : folderColumns.get(place);
  }

  /** Returns what there is to say before any row is read. */
  List<String> remarks(Table.Remark sort) {
    return switch (sort) {
      case NOTE -> notes;
      case IGNORED -> Stream.concat(leftOut.stream(), units.conflicts().stream()).toList();
      case DAMAGE -> damage;
      default -> List.of();
    };
  }
}
