package dev.crimp.internal.convert;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.compare.RoundingErrors;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.Wrapper;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Notice;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.io.Output;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One file on its way to another: the one place that decides between restoring and converting. */
public final class Transfer {
  private static final String LEFT_OUT =
      "the output leaves out values that are in no column, such as %s; only the original, or a"
          + " restored copy, has them";

  private final OpenFile file;
  private final Kind target;
  private final Selection selection;
  private final WriteOptions options;
  private final Settings settings;
  private final Notices notices;
  private final Translation translation;
  private volatile boolean sideDataHoldsValues;

  /** The type that each selected column shares with other files, or none. */
  private List<ColumnType> shared = List.of();

  /** The same for all the columns, since a filter may look at any. */
  private List<ColumnType> sharedByAll = List.of();

  private final boolean keepsInput;
  private boolean begun;

  /** Refuses options that are wrong whatever the rows. */
  public Transfer(OpenFile given, Kind target, Selection selection, WriteOptions options) {
    this.target = target;
    this.selection = selection;
    this.options = options;
    this.settings = new Settings(options.settings());
    OpenFile open = takesWhole(given) ? given : tabular(given, target);
    boolean storesWhole =
        target.is(Kinds.CRIMP)
            && !isPartial()
            && !rounds()
            && !open.isPartOfBag()
            && !open.settings().has(Option.ENTRY)
            && !open.settings().isOn(Option.SALVAGE);
    this.keepsInput = storesWhole && !settings.isOn(Option.REPACK);
    this.file = keepsInput ? open.keepingBytes() : open;
    boolean repacks = storesWhole && (open.input().wrapper() != null || open.recording() != null);
    this.notices = new Notices(file);
    this.translation = new Translation(file, target, settings);
    if (target instanceof Writer writer) {
      writer.check(settings);
    }
    if (file.isVerbatim() && selection.filter().isPresent()) {
      throw new OptionException(
          file.input().name()
              + ": "
              + Scope.option("where")
              + " needs a table, and this holds plain bytes"
              + file.whyVerbatim());
    } else if (!selection.isAll() || (file.archive() != null && !takesWhole(file))) {
      file.requireColumns();
      file.columns(selection);
    }
    if (convertsRecording() && isPartial()) {
      throw new OptionException(
          "a bag is kept whole; to choose, drop or reorder points, pick a cloud with "
              + Scope.option("topic"));
    }
    notices.written(
        (repacks ? settings.without(Option.REPACK) : settings).values().keySet(), writeOptions());
  }

  /** Returns whether an archive, or plain bytes, stay as they are, and no table is taken out. */
  private boolean takesWhole(OpenFile open) {
    boolean packs = open.kind().is(Kinds.FOLDER);
    if (packs && (isPartial() || !target.is(Kinds.CRIMP))) {
      throw new OptionException(
          "a folder is packed as .crimp, and keeps all its rows in their order");
    }
    return packs
        || (!isPartial()
            && !rounds()
            && (target.is(Kinds.CRIMP) || target.is(open.schema().origin().kind())));
  }

  private static OpenFile tabular(OpenFile open, Kind target) {
    try {
      return target instanceof Recording ? open.storedBag() : open.tabular();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks for the types of a table that this file is a part of, and returns this. */
  public Transfer widenTo(dev.crimp.table.Schema whole) {
    List<Field> own = file.schema().fields();
    if (file.isVerbatim() || file.archive() != null) {
      return this;
    } else if (file.schema().kind() != DataKind.TABLE
        || !whole.names().equals(own.stream().map(Field::name).toList())) {
      throw new OptionException(
          file.input().name() + ": it is no table of the columns " + whole.names());
    }
    sharedByAll = whole.fields().stream().map(field -> field.type()).toList();
    shared = IntStream.of(file.columns(selection)).mapToObj(sharedByAll::get).toList();
    return this;
  }

  /**
   * Takes each chunk of text straight to the shared types. By way of the file's own, a column with
   * nothing but words for null could become text.
   */
  private TableSource widened(TableSource source, List<ColumnType> types) throws IOException {
    TableSource settled = source.typesSettled() ? file.uniform(source) : file.spooled(source);
    noteSharedText(settled.schema(), types);
    return CommonType.widened(settled, types);
  }

  private void noteSharedText(Schema own, List<ColumnType> types) {
    for (int i = 0; i < types.size(); i++) {
      Field field = own.fields().get(i);
      if (types.get(i).valueType() == ValueType.TEXT && !field.type().equals(types.get(i))) {
        notices.note(CommonType.becameText(field.name()));
      }
    }
  }

  private List<Option<?>> writeOptions() {
    if (file.archive() != null && target.is(Kinds.CRIMP)) {
      return List.of(Option.REPACK);
    }
    return target instanceof Writer writer ? writer.writeOptions() : List.of();
  }

  OpenFile file() {
    return file;
  }

  Kind target() {
    return target;
  }

  Selection selection() {
    return selection;
  }

  Loss loss() {
    return options.loss();
  }

  Notices notices() {
    return notices;
  }

  /** Returns whether rows or columns are left out, or rows moved. */
  private boolean isPartial() {
    return !selection.isAll() || Losses.changeRows(loss());
  }

  /** Returns whether the output is of the kind that the table came from, and all of it. */
  private boolean isOriginal() {
    return target.is(file.schema().origin().kind())
        && !isPartial()
        && !rounds()
        && !file.settings().has(Option.PART)
        && !settings.isOn(Option.REWRITE)
        && writeOptions().stream().noneMatch(this::reshapes);
  }

  /** Returns whether the origin's restorer writes the output, and not the target's writer. */
  public boolean restores() {
    if (file.archive() != null) {
      return !target.is(Kinds.CRIMP);
    }
    boolean stored = file.kind().is(Kinds.CRIMP) && !file.settings().has(Option.TOPIC);
    return isOriginal()
        && target instanceof Restorer restorer
        && !restorer.isWrittenAnew(file.schema(), stored);
  }

  /** Returns whether an option asks for another form than the original has. */
  private boolean reshapes(Option<?> option) {
    Object value = settings.get(option);
    return value != null
        && !value.equals(false)
        && !option.equals(Option.ALLOW_LOSS)
        && !file.schema().fields().stream()
            .allMatch(field -> value.equals(field.type().valueType()));
  }

  private boolean convertsRecording() {
    return file.recording() != null && !target.has(Kind.Trait.TEXT);
  }

  public boolean rounds() {
    return !Losses.resolutions(loss()).isEmpty();
  }

  /** Returns false if the output may lack, or have changed, anything but by rounding on request. */
  public boolean keepsValues() {
    return !isPartial()
        && !file.isPartOfBag()
        && file.table().remarks(Table.Remark.DAMAGE).isEmpty()
        && (isOriginal()
            || (target instanceof Writer writer
                && writer.keepsValues(file.schema(), settings)
                && !translation.mayRound()));
  }

  /** Returns whether the output is the original file, or restores to it, byte for byte. */
  public boolean keepsBytes() throws IOException {
    Archive archive = file.archive();
    if (archive != null) {
      return keepsValues() && archive.keepsBytes(file.table());
    }
    Kind plain = file.kind().isFormat() ? file.origin() : file.kind();
    return keepsValues()
        && !rounds()
        && !new RoundingErrors(file.schema()).isLossy()
        && (restores() || target.is(Kinds.CRIMP))
        && plain instanceof Restorer restorer
        && (restorer.restoresBytes(file.schema()) || (keepsInput && file.table().keepsBytes()));
  }

  /** What came of it. {@code verdict} is null unless it was verified. */
  public record Outcome(long bytes, List<Notice> notices, @Nullable String verdict) {}

  /** Writes the output, and gives it its name only if all is well. */
  public Outcome run(Output output, boolean verify) throws IOException {
    Source input = file.input();
    if (target.is(Kinds.FOLDER) && restores() && output.path().isPresent() && !verify) {
      begun = true;
      long bytes = FolderKind.unpack(file, output, notices);
      input.confirm();
      return new Outcome(bytes, notices.deliver(), null);
    } else if (output.isFolder()) {
      return runOnFolder(output, verify);
    }
    try (Destination destination = Destination.open(output, input)) {
      Verification verification = verify ? new Verification(this, destination) : null;
      begun = true;
      if (selection.isAll() && !file.isPartOfBag()) {
        input.wantWhole();
      }
      if (wasMisnamed(output.name())) {
        notices.note("the output is not wrapped, since the original only had such a name");
      } else if (!target.isFormat() && !file.isVerbatim()) {
        destination.wrapAsNamed();
      }
      write(destination);
      String verdict = verification == null ? null : verification.run();
      if (target.isFormat()) {
        destination.sync();
      }
      destination.commit();
      input.warnings().forEach(notices::changed);
      return new Outcome(destination.size(), notices.deliver(), verdict);
    }
  }

  /**
   * Returns whether a stored file gets back its extension, which is of a wrapper that it lacked.
   */
  private boolean wasMisnamed(String output) {
    Wrapper named = Wrapper.ofFileName(output);
    return named != null
        && named.equals(Wrapper.ofFileName(FileNames.withoutExtension(file.input().name())))
        && file.kind().is(Kinds.CRIMP)
        && !file.isVerbatim()
        && file.recording() == null
        && target.is(file.schema().origin().kind())
        && file.schema().facts().get(Origin.WRAPPER) == null;
  }

  /** Returns whether {@link #run} got as far as reading the input. */
  public boolean hasBegun() {
    return begun;
  }

  /** Returns the same work on another table of the same input. */
  Transfer of(Table part) {
    OpenFile open = new OpenFile(file.input(), file.settings(), file.kind(), part);
    return new Transfer(open, target, selection, options);
  }

  private Outcome runOnFolder(Output output, boolean verify) throws IOException {
    Recording.Frames frames = file.table().frames();
    if (frames != null && verify) {
      throw new OptionException(Scope.option("verify") + " is for one cloud, not a folder of them");
    } else if (frames != null) {
      begun = true;
      long bytes = FrameFiles.write(this, frames, output);
      return new Outcome(bytes, notices.deliver(), null);
    }
    Recording recording = file.recording();
    if (file.settings().has(Option.PART) || file.settings().isOn(Option.SALVAGE)) {
      throw new OptionException(
          "a cut or salvaged bag is written as one file, not as a folder; name a .mcap or .db3 file");
    } else if (recording == null || file.input().folder() == null || verify) {
      throw new OptionException("only a bag folder is written as a folder, and it is not verified");
    }
    begun = true;
    long bytes = recording.convertFolder(file.input(), target, output, options, notices);
    return new Outcome(bytes, notices.deliverOwn(), null);
  }

  void write(Destination output) throws IOException {
    Writing to = new Writing(output.stream(), output.name(), options);
    Recording recording = file.recording();
    Archive archive = file.archive();
    if (restores()) {
      file.restore(to.stream());
    } else if (archive != null && !file.kind().is(Kinds.CRIMP)) {
      archive.store(file.table(), to, notices);
    } else if (archive != null && !file.table().remarks(Table.Remark.DAMAGE).isEmpty()) {
      throw new CrimpException("what is left of its " + archive.noun() + " can only be restored");
    } else if (recording != null && convertsRecording()) {
      recording.convert(file.table(), target, to, notices);
    } else if (target instanceof Writer writer) {
      // Nobody who looks at the values through a pipe expects a header's records among them.
      convert(writer, to, !target.has(Kind.Trait.TEXT) || output.draft() != null);
    } else {
      throw new CrimpException("a table cannot be written as " + target);
    }
  }

  private void convert(Writer writer, Writing to, boolean namesHeader) throws IOException {
    boolean whole = target.is(Kinds.CRIMP) && !isPartial();
    if (file.isVerbatim() && target.has(Kind.Trait.TEXT) && file.table().source().next() == null) {
      return; // An empty file has no values, and that is no fault.
    } else if (!target.is(Kinds.CRIMP)) {
      file.requireColumns();
    }
    Writer.Form form = writer.form();
    // Text keeps the type of each chunk in .crimp, and only the footer has the shared ones.
    boolean widensFooter = target.is(Kinds.CRIMP) && file.kind().has(Kind.Trait.TEXT);
    boolean widens = !shared.isEmpty() && !widensFooter && !whole;
    TableSource source =
        file.selected(
            selection,
            whole ? sideData -> {} : this::inspect,
            widens ? all -> widened(all, sharedByAll) : file::uniform);
    if (widens) {
      source = widened(source, shared);
    } else if (form.isUniform() || loss().dropsDuplicates()) {
      source = file.uniform(source);
    }
    if (widensFooter) {
      noteSharedText(source.schema(), shared);
    }
    if (Losses.changeRows(loss())) {
      // Other rows have no origin, and the kind has to see that to name what goes with it.
      Schema schema = source.schema();
      source = Sources.withSchema(source, Thinning.partOf(schema, schema.fields(), true));
    }
    Restorer.Carried carried =
        !whole && file.formerKind() instanceof Restorer former
            ? former.carryHeader(file.table(), source, target)
            : new Restorer.Carried(source, List.of(), false);
    source =
        form == Writer.Form.UNROUNDED
            ? Losses.applyButRounding(carried.source(), loss())
            : Losses.apply(carried.source(), loss());
    source = target.is(Kinds.CRIMP) ? source : Reordering.sorted(source);
    boolean allColumns = source.schema().fields().size() == file.schema().fields().size();
    source = translation.apply(source, form, allColumns, notices::note);
    Wrapper wrapper = target.is(Kinds.CRIMP) ? file.input().wrapper() : null;
    Schema written = source.schema();
    TableSink<?> sink =
        writer.writer(
            wrapper == null ? written : written.with(Origin.WRAPPER, wrapper.toString()), to);
    if (widensFooter && sink instanceof ContainerWriter container) {
      container.widen(shared);
    }
    file.run(source, sink);
    translation.warnings().forEach(notices::changed);
    sink.warnings().forEach(notices::changed);
    sink.idleOptions().forEach(notices::idle);
    file.table().remarks(Table.Remark.ROUNDED).forEach(whole ? notices::note : notices::changed);
    if (namesHeader) {
      carried.losses().forEach(notices::changed);
      if (file.table() instanceof MergedTable merged) {
        merged.headerLosses(target).forEach(notices::changed);
      }
    }
    if (sideDataHoldsValues && !carried.coversSideData()) {
      notices.changed(LEFT_OUT.formatted(file.sideValues()));
    }
  }

  private void inspect(byte[] sideData) {
    if (!sideDataHoldsValues && file.holdsValues(sideData)) {
      sideDataHoldsValues = true;
    }
  }
}
