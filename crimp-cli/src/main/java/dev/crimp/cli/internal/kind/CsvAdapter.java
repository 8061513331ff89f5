package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.tables.internal.csv.CsvOptions;
import dev.crimp.tables.internal.csv.CsvRestorer;
import dev.crimp.tables.internal.csv.CsvSource;
import dev.crimp.tables.internal.csv.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Text tables. Whatever the kind's name, the separator that is read is detected. */
class CsvAdapter implements Adapter {
  /** Text tables that are written with tabs. */
  static final class Tabs extends CsvAdapter {
    @Override
    char separator() {
      return '\t';
    }
  }

  char separator() {
    return ',';
  }

  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    CsvSource source = CsvSource.open(input.stream(), options(args));
    if (!source.isTable()) {
      notes.accept("this is taken as plain bytes, for zstd, because " + source.reason());
      return new Table(source, "");
    }
    StringJoiner facts = new StringJoiner(", ");
    for (Map.Entry<String, String> fact : source.describe().entrySet()) {
      facts.add(fact.getKey() + ": " + fact.getValue());
    }
    Origin origin = new Origin(origin(input, source).toString(), source.schema().origin().layout());
    return new Table(SourceView.withOrigin(source, origin), facts.toString()) {
      @Override
      List<String> findings() {
        return source.notes();
      }
    };
  }

  /**
   * The name counts for more than the separator here, so that a file restored under its old
   * extension is never converted.
   */
  private static Kind origin(Input input, CsvSource source) {
    Kind byName = Kind.ofFileName(input.name());
    if (byName == Kind.CSV || byName == Kind.TSV) {
      return byName;
    }
    return "tab".equals(source.describe().get("separator")) ? Kind.TSV : Kind.CSV;
  }

  private CsvOptions options(Arguments args) {
    Character separator = character(args, Flag.SEPARATOR);
    Character decimalMark = character(args, Flag.DECIMAL_MARK);
    Boolean header = args.either(Flag.HEADER, Flag.NO_HEADER);
    Boolean dayFirst = args.either(Flag.DAY_FIRST, Flag.MONTH_FIRST);
    try {
      return new CsvOptions(separator, encoding(args), header, dayFirst, decimalMark, separator());
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Character character(Arguments args, Flag flag) {
    String text = args.text(flag);
    if (text == null) {
      return null;
    } else if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    } else if (text.length() != 1) {
      throw args.invalid(flag, "one character");
    }
    return text.charAt(0);
  }

  private static @Nullable Charset encoding(Arguments args) {
    String name = args.text(Flag.ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw args.invalid(Flag.ENCODING, "a name such as utf-8, utf-16 or windows-1251");
    }
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    CsvWriter.Options options =
        new CsvWriter.Options(separator(), output.isTerminal(), args.has(Flag.GUARD_FORMULAS));
    return new CsvWriter(schema, output.stream(), options);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new CsvRestorer(schema, out);
  }

  @Override
  public boolean holdsValues(Schema schema, byte[] residue) {
    return CsvRestorer.holdsValues(schema, residue);
  }

  @Override
  public boolean needsUniformTypes() {
    return false;
  }
}
