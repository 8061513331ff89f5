package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.pack.PackedKind;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.internal.text.Conversions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Selection;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An input whose kind is known, and the ways to read its table. Use one of them, once. */
public final class OpenFile implements Closeable {
  private static final List<String> ONCE_PLAIN_BYTES = List.of("npz", "bag", "db3", Kinds.JSONL);

  /** The options that the engine takes for any kind. */
  private static final List<Option<?>> GENERAL =
      List.of(
          Option.ENTRY,
          Option.TOPIC,
          Option.MESSAGE,
          Option.PART,
          Option.SALVAGE,
          Option.SEEK,
          Option.COLUMNS);

  /** The options that are refused where they would have no effect. Others only get a notice. */
  private static final List<Option<?>> STRICT =
      List.of(
          Option.SCHEMA,
          Option.NULL_WORDS,
          Option.SKIP_ROWS,
          Option.HEADER_ROWS,
          Option.COMMENT,
          Option.THOUSANDS_MARK,
          Option.ESCAPE);

  private final Source input;
  private final Settings settings;
  private final List<String> notes = new ArrayList<>();
  private final @Nullable Kind told;
  private final Kind kind;
  private Table table;
  private @Nullable OpenFile tabular;

  /** Recognises the input and reads its header. The caller still owns the input. */
  public OpenFile(Source input, @Nullable Kind told, Settings settings) throws IOException {
    this.input = input;
    this.settings = settings;
    this.told = told;
    if (!(told instanceof FolderKind) && Recognition.isSeveral(input)) {
      MergedFiles files = new MergedFiles(input, told, settings);
      kind = files.kind();
      table = new MergedTable(files);
      return;
    }
    Kind found;
    Table content;
    try {
      found = Recognition.of(input, told, settings);
      content = read(found);
    } catch (IOException | CrimpException | OptionException e) {
      // Whatever is wrong inside a wrapper, its own bytes can be stored.
      if (input.wrapper() == null
          || settings.isOn(Option.SALVAGE)
          || STRICT.stream().anyMatch(settings::has)
          || !input.keepWrapping()) {
        throw e;
      }
      notes.clear();
      notes.add(
          "this is taken as plain bytes, because its content cannot be read: "
              + Objects.requireNonNullElse(e.getMessage(), "it is cut short"));
      found = Kinds.require(Kinds.BYTES);
      content = read(found);
    }
    kind = found;
    table = content;
    content =
        settings.has(Option.ENTRY)
            ? entry(Objects.requireNonNull(settings.get(Option.ENTRY)))
            : content;
    if (isPartOfBag() && isVerbatim(content) && kind.is(Kinds.CRIMP)) {
      table = content;
      content = unstored(storedName()).table;
    }
    if (settings.has(Option.PART) && !(Kinds.restorerOf(content.schema()) instanceof Recording)) {
      throw new OptionException(
          input.name() + ": only a bag is cut by topic, time or message" + whyVerbatim(content));
    }
    table = BagPicking.apply(content, settings);
  }

  /** Takes a table that is open already, and has the settings that it needs. */
  OpenFile(Source input, Kind kind, Table table) {
    this(input, Settings.NONE, kind, table);
  }

  OpenFile(Source input, Settings settings, Kind kind, Table table) {
    this.input = input;
    this.settings = settings;
    this.told = kind;
    this.kind = kind;
    this.table = table;
  }

  private Table entry(String name) throws IOException {
    OpenFile whole =
        isVerbatim() && kind.is(Kinds.CRIMP)
            ? unstored(FileNames.withoutExtension(input.name()))
            : this;
    Archive archive = whole.archive();
    if (archive == null) {
      throw new OptionException(
          input.name() + ": " + Scope.option("entry") + " is for " + Option.ENTRY.purpose());
    }
    return archive.entry(whole.table, name, input);
  }

  /** Returns the name of the file whose plain bytes this holds, which may tell its kind. */
  private String storedName() {
    return Objects.requireNonNullElse(
        settings.get(Option.ENTRY), FileNames.withoutExtension(input.name()));
  }

  /** Opens the file whose plain bytes this holds. They can still be read from here. */
  private OpenFile unstored(String name) throws IOException {
    Input copy = PackedKind.spool(table.source(), input).named(name);
    table = new Table(new VerbatimSource(input.closeLater(Source.open(copy)).stream()), "");
    Settings own =
        settings.without(Option.ENTRY, Option.SALVAGE, Option.TOPIC, Option.MESSAGE, Option.PART);
    return new OpenFile(input.closeLater(Source.open(copy)), null, own);
  }

  /** Returns the kind that knows its entries if it holds other files, and otherwise null. */
  public @Nullable Archive archive() {
    return origin() instanceof Archive archive ? archive : null;
  }

  /**
   * Returns the file to take columns from: this one, the only array of an archive, or what an entry
   * or an archive that is kept as bytes holds. Reading it takes the place of reading this.
   */
  public OpenFile tabular() throws IOException {
    if (tabular == null) {
      Archive archive = archive();
      String entry = settings.get(Option.ENTRY);
      Table found = archive == null ? null : archive.sole(table, input);
      if (isVerbatim() && kind.is(Kinds.CRIMP) && (entry != null || storesArchive())) {
        found = unstored(storedName()).tabular().table;
      }
      tabular = found == null ? this : new OpenFile(input, settings, kind, found);
    }
    return tabular;
  }

  /** Returns the bag that this holds as plain bytes, or else this. */
  OpenFile storedBag() throws IOException {
    OpenFile inner = isVerbatim() && kind.is(Kinds.CRIMP) ? unstored(storedName()) : this;
    return inner == this || inner.recording() == null
        ? this
        : new OpenFile(input, settings, kind, inner.table);
  }

  private boolean storesArchive() throws IOException {
    ContainerFile index = table.index();
    return index != null
        && !index.chunks().isEmpty()
        && Kinds.ofContent(Arrays.copyOf(index.sideData(index.chunks().get(0)), Source.HEAD_SIZE))
            instanceof Archive;
  }

  private Table read(Kind found) throws IOException {
    if (settings.isOn(Option.SALVAGE) && !found.is(Kinds.CRIMP) && !(found instanceof Recording)) {
      throw new CrimpException(
          "only a .crimp file or a bag can be salvaged; if it is .crimp, say "
              + Scope.option("from crimp"));
    }
    if (told == null && !found.isFormat()) {
      Recognition.noteMissingModule(input.name(), notes::add);
    }
    Table content = found.read(input, settings, notes::add);
    for (Option<?> option : STRICT) {
      if (settings.has(option) && (!found.readOptions().contains(option) || isVerbatim(content))) {
        throw new OptionException(
            "%s: %s is for %s, and this is read as %s"
                .formatted(
                    input.name(),
                    Scope.option(option.toString()),
                    option.purpose(),
                    isVerbatim(content) ? "plain bytes" : found));
      }
    }
    // What holds no table comes back byte for byte, its wrapping included.
    return !found.isFormat() && isVerbatim(content) && input.isWrapped() && input.keepWrapping()
        ? Kinds.require(Kinds.BYTES).read(input, settings, notes::add)
        : content;
  }

  /** Returns this file, or its plain bytes if only those would come back as they are. */
  OpenFile keepingBytes() {
    try {
      if (input.wrapper() != null) {
        return asBytes(
            input.wrapper() + " data cannot be made again byte for byte",
            recording() == null ? "the table inside" : "the bag inside");
      }
      String reason = table.whyNotSameBytes();
      return reason == null ? this : asBytes(reason, table.isUnreadable() ? null : "what it holds");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes what repacking would store, or null if that would fail. */
  private OpenFile asBytes(String reason, @Nullable String repacked) throws IOException {
    for (Option<?> option : STRICT) {
      if (settings.has(option)) {
        throw new OptionException(
            input.name()
                + ": "
                + Scope.option(option.toString())
                + " needs "
                + Scope.option("repack")
                + ", without which the file is kept as plain bytes");
      }
    }
    OpenFile stored = new OpenFile(input.withWrapping(), Kinds.require(Kinds.BYTES), settings);
    stored.notes.add(
        "it is kept as plain bytes, since "
            + reason
            + (repacked == null
                ? ""
                : "; %s stores %s, and gives back only that"
                    .formatted(Scope.option("repack"), repacked)));
    return stored;
  }

  /** Opens an input with no options. */
  public static OpenFile of(Input input) throws IOException {
    return takeOver(Source.open(input), null, Settings.NONE);
  }

  /** Recognises an open input, and closes it if that fails. */
  public static OpenFile takeOver(Source input, @Nullable Kind told, Settings settings)
      throws IOException {
    try {
      return new OpenFile(input, told, settings);
    } catch (IOException | RuntimeException e) {
      try (input) {
        throw e;
      }
    }
  }

  /** Returns whether only some messages of a bag are read. */
  boolean isPartOfBag() {
    return settings.has(Option.TOPIC) || settings.has(Option.PART);
  }

  public Source input() {
    return input;
  }

  public Settings settings() {
    return settings;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what to tell a second reading of the same input. */
  @Nullable Kind kindToTell() {
    return table instanceof MergedTable ? told : kind;
  }

  /** Returns whether some of its side data hold values, which a conversion loses. */
  boolean holdsValues(byte[] sideData) {
    if (sideData.length == 0) {
      return false;
    }
    Restorer origin = Kinds.restorerOf(schema());
    return origin == null || origin.holdsValues(schema(), sideData);
  }

  /** Returns examples of the values that its side data may hold. */
  String sideValues() {
    if (table instanceof MergedTable merged) {
      return merged.sideValues();
    }
    Restorer origin = Kinds.restorerOf(schema());
    return origin == null ? Restorer.TRAILING_BYTES : origin.sideValues();
  }

  public Table table() {
    return table;
  }

  public Schema schema() {
    return table.schema();
  }

  /** Returns the kind that knows its messages if it is a recording, and otherwise null. */
  public @Nullable Recording recording() {
    return Kinds.restorerOf(schema()) instanceof Recording recording ? recording : null;
  }

  /** Returns the kind of plain file that the table came from, or null if there is none here. */
  public @Nullable Kind origin() {
    String name = schema().origin().kind();
    return Kinds.named(name);
  }

  /** Returns the origin, or else the kind of file that a cloud was before it was changed. */
  public @Nullable Kind formerKind() {
    Kind origin = origin();
    return origin != null ? origin : Kinds.named(schema().facts().get(Origin.FORMER_KIND, ""));
  }

  /** Returns the kind that the file becomes when nothing names one. */
  public Kind usualTarget() {
    String origin = schema().origin().kind();
    Kind former = origin.isEmpty() ? formerKind() : Kinds.require(origin);
    return former != null && !former.isFormat() ? former : Kinds.require(kind.plainKind());
  }

  /**
   * Returns the kind that is written when one is asked for. The first release kept some kinds as
   * plain bytes, so asking for those restores them.
   */
  public Kind target(Kind asked) {
    return asked.is(Kinds.BYTES)
            && kind.is(Kinds.CRIMP)
            && ONCE_PLAIN_BYTES.contains(schema().origin().kind())
        ? usualTarget()
        : asked;
  }

  /** Returns whether the content has no columns, only bytes. */
  public boolean isVerbatim() {
    return isVerbatim(table);
  }

  private static boolean isVerbatim(Table table) {
    return table.schema().origin().kind().equals(Kinds.BYTES);
  }

  /** Refuses a file that has no columns. */
  public void requireColumns() {
    Archive archive = archive();
    if (archive != null) {
      throw new OptionException(
          "%s: it holds %s; %s picks one, and %s lists them"
              .formatted(
                  input.name(), archive.noun(), Scope.option("entry"), Scope.option("describe")));
    } else if (isVerbatim()) {
      throw new CrimpException("it holds plain bytes, not a table" + whyVerbatim());
    }
  }

  /** Returns the reason for plain bytes in brackets, or nothing if none is known. */
  String whyVerbatim() {
    return whyVerbatim(table);
  }

  private String whyVerbatim(Table content) {
    return Stream.concat(notes.stream(), content.remarks(Table.Remark.BYTES).stream())
        .findFirst()
        .map(reason -> " (" + reason + ")")
        .orElse("");
  }

  /** Returns the places of the selected columns, or refuses a selection that does not suit. */
  public int[] columns(Selection selection) {
    try {
      try {
        return Scans.columns(schema(), selection);
      } catch (IllegalArgumentException e) {
        if (e instanceof OptionException || table.source().typesSettled()) {
          throw e;
        }
        // A filter's value may yet suit the type that its column has once all rows are read.
        return selection.columnsOf(Scans.schema(schema(), Selection.ALL)).stream()
            .mapToInt(Integer::intValue)
            .toArray();
      }
    } catch (IllegalArgumentException e) {
      throw unsuited(e);
    }
  }

  private OptionException unsuited(IllegalArgumentException fault) {
    return new OptionException(input.name() + ": " + fault.getMessage());
  }

  /** Gives each column of a text table one type for all its rows. */
  interface Settling {
    TableSource settle(TableSource unsettled) throws IOException;
  }

  /** Reads a filter's values as the types that hold for every row. */
  private TableSource filtered(TableSource settled, Selection selection) throws IOException {
    try {
      return Scans.select(settled, selection);
    } catch (IllegalArgumentException e) {
      throw unsuited(e);
    }
  }

  static boolean hasAllRows(Selection selection) {
    return !hasRange(selection) && selection.filter().isEmpty();
  }

  static boolean hasRange(Selection selection) {
    return selection.fromRow() > 0
        || selection.toRow() < Long.MAX_VALUE
        || selection.lastRows().isPresent();
  }

  /** Reads a part with real values, and gives out the notices at its end. */
  public BatchReader scan(Selection selection) throws IOException {
    requireColumns();
    ContainerFile index = table.index();
    TableSource part =
        index != null ? Scans.select(index, selection) : selected(selection, sideData -> {});
    Notices notices = new Notices(this);
    Sinks.Ending ending =
        () -> {
          input.confirm();
          table.remarks(Table.Remark.ROUNDED).forEach(notices::changed);
          notices.deliver();
        };
    return Scans.reader(watched(uniform(part)), selection.isUnscaled(), Scope.current(), ending);
  }

  /** Returns a part of the table, or all of it; {@code sideData} sees those in and near it. */
  public TableSource selected(Selection selection, Consumer<byte[]> sideData) throws IOException {
    return selected(selection, sideData, this::uniform);
  }

  /** Does the same, with a say in the types that a filter sees. */
  TableSource selected(Selection selection, Consumer<byte[]> sideData, Settling types)
      throws IOException {
    if (selection.isAll()) {
      return table.observed(sideData);
    }
    requireColumns();
    int[] columns = columns(selection);
    Schema whole = schema();

    TableSource part =
        selection.filter().isPresent() && !table.source().typesSettled()
            ? filtered(types.settle(table.observed(sideData)), selection)
            : table.source(selection, sideData);
    Schema schema = part.schema();
    Restorer restorer = Kinds.restorerOf(whole);
    if (whole.kind() == DataKind.POINTS) {
      schema = Packing.carry(whole, Thinning.partOf(whole, schema.fields(), hasAllRows(selection)));
    } else if (restorer != null) {
      Origin origin = restorer.originOfPart(whole, columns, schema.fields());
      schema = new Schema(schema.kind(), schema.fields(), origin, schema.facts());
    }
    return Sources.withSchema(part, schema);
  }

  /** Returns a part of the table with each column held as its field's type. */
  public TableSource uniform(Selection selection) throws IOException {
    return uniform(selected(selection, sideData -> {}));
  }

  /** Does that to a source of this file. */
  TableSource uniform(TableSource source) throws IOException {
    // The last row can still change a type.
    TableSource settled = source.typesSettled() ? source : spooled(source);
    List<Field> fields = settled.schema().fields();
    return Sources.map(settled, settled.schema(), batch -> Conversions.convert(batch, fields));
  }

  /** Reads a source of this file to its end, and returns it again from a temporary file. */
  TableSource spooled(TableSource source) throws IOException {
    Path path = input.closeLater(TemporaryFile.scratch()).path();
    try (Destination output = Destination.scratch(path)) {
      run(source, new ContainerWriter(source.schema(), Mode.FAST, output.stream()));
      output.commit();
    }
    return input.closeLater(ContainerFile.open(path)).source();
  }

  /** Writes the plain file that the table came from. */
  void restore(OutputStream out) throws IOException {
    if (origin() instanceof Archive archive) {
      archive.restore(table, out);
      return;
    }
    if (!(origin() instanceof Restorer restorer)) {
      throw new CrimpException(
          "a file of kind " + schema().origin().kind() + " cannot be restored");
    }
    run(table.source(), restorer.restorer(schema(), out));
  }

  /** Moves a source of this file into a sink, and tells the progress. */
  public void run(TableSource source, TableSink<?> sink) throws IOException {
    Pipeline.run(watched(source), sink, Scope.current().threads());
  }

  /** Returns a source of this file that tells the progress as it is read. */
  TableSource watched(TableSource source) {
    Context.Progress progress = Scope.current().progress();
    return new TableSource() {
      private int batches;

      @Override
      public Schema schema() {
        return source.schema();
      }

      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        double own = table.fraction(batches++);
        progress.update(Double.isNaN(own) ? input.fractionRead() : own, input.size());
        return source.next();
      }
    };
  }

  /** Returns what the user should know about how the file was read; complete once it is read. */
  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    all.addAll(table.remarks(Table.Remark.NOTE));
    return all;
  }

  /** Returns a sentence for each part of the input that its reader left out. */
  List<String> unread() {
    return table.source().warnings();
  }

  /** Closes its input. */
  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Returns whether reading this file takes an option. */
  boolean takes(Option<?> option) {
    return GENERAL.contains(option)
        || (kind.readOptions().contains(option) && !table.ignores(option));
  }
}
