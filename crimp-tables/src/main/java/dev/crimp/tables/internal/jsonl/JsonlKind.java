package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;

/** Text with one JSON value on each line. */
public final class JsonlKind extends Kind implements Writer, Restorer {
  /** Options of CSV that say what its cells are, and so do not say that a file is CSV. */
  private static final Set<Option<?>> TYPING = Set.of(Option.SCHEMA, Option.NULL_WORDS);

  public JsonlKind() {
    super(Kinds.JSONL, Set.of(Trait.TEXT, Trait.IN_PIECES), Kinds.JSONL, "ndjson");
  }

  /** Whoever says how to split or decode the lines means CSV, whatever the file looks like. */
  @Override
  public boolean claims(Clues clues) {
    boolean likely = clues.byName() == null ? startsWithRow(clues.head()) : equals(clues.byName());
    return likely
        && Kinds.require(Kinds.CSV).readOptions().stream()
            .noneMatch(option -> clues.settings().has(option) && !TYPING.contains(option));
  }

  /** Returns whether the first line is an object or an array, as far as the head shows. */
  private static boolean startsWithRow(byte[] head) {
    byte[] text = Arrays.copyOf(head, head.length + Syntax.PADDING);
    Syntax.close(text, head.length);
    int start = Syntax.valueStart(text, 0);
    while (start < head.length && text[start] == '\n') {
      start = Syntax.valueStart(text, start + 1);
    }
    if ((text[start] | 0x20) != '{') {
      return false;
    }
    int end = Syntax.valueEnd(text, start);
    boolean cut = head.length > Syntax.PADDING && Syntax.lineEnd(text, start) == head.length;
    return end < 0 ? cut && ~end > head.length - Syntax.PADDING : Syntax.isRow(text, start);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    Input content = input.seekable();
    Survey survey;
    try (Source first = Source.open(content)) {
      survey = Survey.of(first.stream());
    }
    Source second = input.closeLater(Source.open(content));
    if (!survey.refusal().isEmpty()) {
      if (!survey.hasHugeLine() && !startsLikeJson(input)) {
        return Kinds.require(Kinds.CSV).read(second, settings, notes);
      }
      notes.accept("this is taken as plain bytes, for zstd, because " + survey.refusal());
      return new Table(new VerbatimSource(second.stream()), "");
    }
    JsonlSource source = new JsonlSource(second.stream(), survey);
    survey.notes().forEach(notes);
    source.notes().forEach(notes);
    long rows = survey.rows();
    return new Table(source, "") {
      @Override
      public double fraction(int batches) {
        return source.fractionRead();
      }

      @Override
      public long rows() {
        return rows;
      }
    };
  }

  /** Returns whether its name and its first character both say so. Any other text may be CSV. */
  private boolean startsLikeJson(Source input) {
    String head = new String(input.head(), StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
    return equals(Kinds.ofFileName(input.name())) && (head.startsWith("{") || head.startsWith("["));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) {
    return new JsonlWriter(schema, to.stream());
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new JsonlRestorer(schema, out);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] sideData) {
    return Lines.holdValues(sideData);
  }

  @Override
  public String sideValues() {
    return "lines that are not JSON, earlier values of a repeated key, or broken characters";
  }
}
