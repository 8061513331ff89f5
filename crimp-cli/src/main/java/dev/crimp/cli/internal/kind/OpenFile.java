package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.io.Progress;
import dev.crimp.cli.internal.io.TemporaryFile;
import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input whose kind is known, and the ways to move its table into a sink. Use one, once. */
public final class OpenFile {
  private final Input input;
  private final Arguments args;
  private final Console console;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Kind kind;
  private final Table table;
  private @Nullable Kind written;
  private boolean dropsResidues;
  private volatile boolean leftOutValues;

  /** Recognises the input and reads its header. The caller still owns the input. */
  public OpenFile(Input input, Arguments args, Console console) throws IOException {
    this.input = input;
    this.args = args;
    this.console = console;
    this.kind = Recognition.of(input, args);
    if (args.has(Flag.SALVAGE) && kind != Kind.CRIMP) {
      throw new CrimpException(
          "only a .crimp file can be salvaged; if it is one, say --from crimp");
    }
    Table content = kind.adapter().read(input, args, notes::add);
    // What holds no table comes back byte for byte, its wrapping included.
    if (!kind.isFormat() && isVerbatim(content) && input.isGzipped() && input.keepGzip()) {
      content = Kind.BYTES.adapter().read(input, args, notes::add);
    }
    this.table =
        args.has(Flag.TOPIC) || args.has(Flag.MESSAGE) ? Bags.cloud(content, args) : content;
  }

  public Input input() {
    return input;
  }

  public Kind kind() {
    return kind;
  }

  public Table table() {
    return table;
  }

  /** Returns what the user should know about how the file was read; complete once it is read. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    all.addAll(table.findings());
    all.addAll(dropsResidues ? List.of() : table.roundings());
    return all;
  }

  void note(String note) {
    notes.add(note);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns whether a conversion has left out values of the original that are in no column. */
  public boolean leftOutValues() {
    return leftOutValues;
  }

  /** Returns the other ways in which the output differs from the original. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(unread());
    all.addAll(table.ignored());
    all.addAll(warnings);
    return all;
  }

  /** Returns a sentence for each part of the input that its reader left out. */
  public List<String> unread() {
    return table.source().warnings();
  }

  /** Returns a sentence for each option that had no effect on this file. */
  public List<String> idleOptions() {
    return IdleOptions.of(args, kind, written);
  }

  private void inspect(byte[] residue) {
    if (dropsResidues && residue.length > 0 && !leftOutValues) {
      Kind origin = Kind.named(table.schema().origin().kind());
      if (origin == null || origin.adapter().holdsValues(table.schema(), residue)) {
        leftOutValues = true;
      }
    }
  }

  /** Returns the kind of plain file that the table came from, or null if there was none. */
  public @Nullable Kind origin() {
    String name = table.schema().origin().kind();
    Kind origin = Kind.named(name);
    if (origin == null && !name.isEmpty()) {
      throw new CrimpException("it holds a file of kind '" + name + "', which needs a newer Crimp");
    }
    return origin;
  }

  /** Returns the origin, or else the kind of file that a cloud was before it was changed. */
  public @Nullable Kind formerKind() {
    Kind origin = origin();
    return origin != null
        ? origin
        : Kind.named(table.schema().properties().getOrDefault(Thinning.FORMER_KIND, ""));
  }

  /** Returns whether the content has no columns, only bytes. */
  public boolean isVerbatim() {
    return isVerbatim(table);
  }

  private static boolean isVerbatim(Table table) {
    return Kind.named(table.schema().origin().kind()) == Kind.BYTES;
  }

  /** Refuses a file that is not compressed. */
  public void requireFormat() {
    if (!kind.isFormat() && kind != Kind.MCAP) {
      throw new CrimpException(
          0,
          "this is not a compressed file, or its start is damaged; name a format that has no magic"
              + " number with --from");
    }
  }

  /** Refuses a file that has no columns. */
  public void requireColumns() {
    if (isVerbatim()) {
      throw new CrimpException(
          "it holds plain bytes, not a table" + (notes.isEmpty() ? "" : " (" + notes.get(0) + ")"));
    }
  }

  /** Returns the columns and rows that the options ask for, or else everything. */
  public TableSource selected() throws IOException {
    if (!args.selects()) {
      return SourceView.observed(table.source(), this::inspect);
    }
    requireColumns();
    Selection selection = Selection.of(args, table.schema().fields(), input.name());
    TableSource part = table.source(selection, this::inspect);
    Kind origin = Kind.named(table.schema().origin().kind());
    if (origin != null) {
      part =
          SourceView.withOrigin(
              part, origin.adapter().originOfPart(table.schema(), selection.columns()));
    }
    return Losses.partOf(table.schema(), part, args);
  }

  /** Returns the same, with types that hold for every batch. */
  public TableSource settled() throws IOException {
    TableSource source = selected();
    if (source.typesSettled()) {
      return source;
    }
    // The last row can still change a type, so all of them wait in a temporary .crimp file.
    Path path = input.closeLater(TemporaryFile.scratch()).path();
    try (Output output = Output.scratch(path)) {
      run(source, new ContainerWriter(source.schema(), Mode.FAST, output.stream()));
      output.commit();
    }
    return input.closeLater(ContainerFile.open(path)).source();
  }

  /** Returns the same, with each column held as its field's type. */
  public TableSource uniform() throws IOException {
    return SourceView.uniform(settled());
  }

  /** Returns these columns of that, in this order. */
  public TableSource uniform(int[] columns) throws IOException {
    return new Selection(columns, new Arguments.Rows(0, Long.MAX_VALUE)).of(uniform());
  }

  /** Returns the kind that the file becomes when nothing names one. */
  public Kind usualTarget() {
    Kind origin = formerKind();
    return origin != null && !origin.isFormat() ? origin : kind.adapter().plainKind();
  }

  /** Restores the original if that is what is asked for, and otherwise converts. */
  public void decompress(Kind target, Output output) throws IOException {
    boolean text = target == Kind.CSV || target == Kind.TSV;
    // A terminal is given escaped text, which the original need not be.
    boolean escaped = args.has(Flag.GUARD_FORMULAS) || output.isTerminal();
    // Parquet and Arrow are always written anew, and the name of the output may choose a form.
    boolean rearranged =
        target == Kind.PARQUET
            || target == Kind.ARROW
            || args.has(Flag.DATA)
            || (args.has(Flag.FIELDS) && target == Kind.KITTI);
    boolean unchanged = !args.selects() && !rearranged && !escaped && (text || !recasts());
    if (unchanged
        && !Bags.expands(this, args)
        && target == Kind.named(table.schema().origin().kind())) {
      if (kind != Kind.LAZ && kind != Kind.CDR) {
        requireFormat();
      }
      written = target;
      restore(target, output.stream());
    } else {
      convert(target, output);
    }
  }

  private boolean recasts() {
    return !isVerbatim()
        && args.type() != null
        && table.schema().fields().stream().anyMatch(f -> f.type().valueType() != args.type());
  }

  /** Writes the selected part as another kind of file. */
  public void convert(Kind target, Output output) throws IOException {
    written = target;
    if (Bags.converts(this, target, output)) {
      Bags.convert(this, target, output, args);
      return;
    }
    Adapter adapter = target.adapter();
    if (target != Kind.CRIMP) {
      requireColumns();
    }
    dropsResidues = target != Kind.CRIMP || args.selects() || Losses.changeRows(args);
    boolean uniform = adapter.needsUniformTypes() || args.has(Flag.DROP_DUPLICATES);
    TableSource source = uniform ? uniform() : selected();
    boolean keepsHeader = Losses.keepLasHeader(table.schema(), source.schema(), target);
    if (dropsResidues && keepsHeader && origin() == Kind.LAS) {
      try (InputStream rest = LasTable.afterPoints(table)) {
        source = Losses.withLasHeader(table.schema(), rest, source, warnings::add);
        // What was read there has been kept or named.
        dropsResidues = rest == null;
        leftOutValues = leftOutValues && dropsResidues;
      }
    }
    source = Losses.apply(source, args, target == Kind.CRIMP);
    source = target.isFormat() ? source : adapter.view(source);
    TableSink<?> sink = adapter.writer(source.schema(), output, args);
    run(source, sink);
    warnings.addAll(sink.warnings());
    warnings.addAll(dropsResidues ? table.roundings() : List.of());
    Kind origin =
        Losses.cameFromLas(table.schema()) ? Kind.LAS : Kind.named(table.schema().origin().kind());
    if (dropsResidues && !keepsHeader && origin != null && output.draft() != null) {
      warnings.addAll(origin.adapter().headerLosses(table.schema()));
    }
  }

  /** Writes the plain file that the table came from, which is of kind {@code origin}. */
  public void restore(Kind origin, OutputStream out) throws IOException {
    Schema schema = table.schema();
    run(table.source(), origin.adapter().restorer(schema, out));
  }

  /** Moves a source of this file into a sink, and shows the progress. */
  public void run(TableSource source, TableSink<?> sink) throws IOException {
    try (Progress progress = new Progress(console, args.has(Flag.QUIET))) {
      Pipeline.run(new Watched(source, progress), sink, args.threads());
    }
  }

  private final class Watched extends SourceView {
    private final Progress progress;
    private int batches;

    Watched(TableSource source, Progress progress) {
      super(source);
      this.progress = progress;
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      double own = table.fraction(batches++);
      double done = Double.isNaN(own) ? input.fractionRead() : own;
      progress.update(done, input.size());
      VectorModule.loadIfWorthIt(done, args.threads());
      return super.next();
    }
  }
}
