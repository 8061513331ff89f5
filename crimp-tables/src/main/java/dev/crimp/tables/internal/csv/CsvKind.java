package dev.crimp.tables.internal.csv;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Text tables. Whatever the kind's name, the separator that is read is detected. */
public class CsvKind extends Kind implements Writer, Restorer {
  private static final String TSV = "tsv";

  private final char separator;

  /** Text tables that are written with tabs. */
  public static final class Tabs extends CsvKind {
    public Tabs() {
      super('\t', TSV, TSV, "tab");
    }
  }

  public CsvKind() {
    this(',', Kinds.CSV);
  }

  private CsvKind(char separator, String name, String... extensions) {
    super(name, Set.of(Trait.TEXT, Trait.IN_PIECES), extensions);
    this.separator = separator;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(
        Option.SEPARATOR,
        Option.ENCODING,
        Option.DECIMAL_MARK,
        Option.HEADER,
        Option.DAY_FIRST,
        Option.SCHEMA,
        Option.NULL_WORDS,
        Option.SKIP_ROWS,
        Option.HEADER_ROWS,
        Option.COMMENT,
        Option.THOUSANDS_MARK,
        Option.ESCAPE,
        Option.FIELDS);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    CsvSource source = CsvSource.open(input.stream(), new CsvOptions(settings, separator));
    if (!source.isTable()) {
      for (Option<?> option : List.of(Option.SKIP_ROWS, Option.COMMENT)) {
        if (settings.has(option)) {
          throw new OptionException(
              "%s: %s leaves no text table, because %s"
                  .formatted(
                      input.name(),
                      Scope.option(option + " " + settings.get(option)),
                      source.reason()));
        }
      }
      notes.accept("this is taken as plain bytes, for zstd, because " + source.reason());
      return new Table(source, "");
    }
    StringJoiner facts = new StringJoiner(", ");
    for (Map.Entry<String, String> fact : source.describe().entrySet()) {
      facts.add(fact.getKey() + ": " + fact.getValue());
    }
    Schema found = source.schema();
    Origin origin = new Origin(origin(input, source), found.origin().layout());
    Schema schema = new Schema(found.kind(), found.fields(), origin, found.facts());
    return new Table(Sources.withSchema(source, schema), facts.toString()) {
      @Override
      public List<String> remarks(Remark sort) {
        return sort == Remark.NOTE ? source.notes() : List.of();
      }

      @Override
      public boolean ignores(Option<?> option) {
        return option.equals(Option.FIELDS) && source.hasHeader();
      }
    };
  }

  /**
   * The name counts for more than the separator here, so that a file restored under its old
   * extension is never converted.
   */
  private static String origin(Source input, CsvSource source) {
    if (Kinds.ofFileName(input.name()) instanceof CsvKind byName) {
      return byName.name();
    }
    return "tab".equals(source.describe().get("separator")) ? TSV : Kinds.CSV;
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    Settings settings = to.settings();
    return new CsvWriter(
        schema,
        to.stream(),
        new CsvWriter.Options(
            separator,
            settings.isOn(Option.ESCAPE_CONTROLS),
            settings.isOn(Option.GUARD_FORMULAS)));
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.GUARD_FORMULAS, Option.ESCAPE_CONTROLS);
  }

  @Override
  public Form form() {
    return Form.REAL_AS_READ;
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new CsvRestorer(schema, out);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] sideData) {
    return CsvRestorer.holdsValues(schema, sideData);
  }

  @Override
  public String sideValues() {
    return "totals, comments, extra fields or over-long lines";
  }

  @Override
  public List<String> units(Schema schema) {
    return new StoredHeading(schema).units();
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    Schema schema = whole.schema();
    boolean own = schema.origin().kind().equals(name());
    return new Carried(part, own ? new StoredHeading(schema).losses() : List.of(), false);
  }
}
