package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.columnar.internal.arrow.ArrowFile;
import dev.crimp.columnar.internal.arrow.ArrowWriter;
import dev.crimp.columnar.internal.parquet.ParquetFile;
import dev.crimp.columnar.internal.parquet.ParquetWriter;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Metadata;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Parquet and Arrow IPC. Both are read in any order, so a pipe is copied to a file first. */
abstract class ColumnarAdapter implements Adapter {
  static final class Parquet extends ColumnarAdapter {
    @Override
    ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name) throws IOException {
      return ParquetFile.open(bytes, wanted);
    }

    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) {
      return restorer(schema, output.stream());
    }

    @Override
    public TableSink<?> restorer(Schema schema, OutputStream out) {
      return new ParquetWriter(schema, out);
    }

    @Override
    public Map<String, String> metadata(Schema schema) {
      return ParquetWriter.metadata(schema);
    }
  }

  static final class Arrow extends ColumnarAdapter {
    private static final String STREAM = "arrows";

    @Override
    ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name) throws IOException {
      return ArrowFile.open(bytes, wanted, extension(name).equals(Kind.ARROW.toString()));
    }

    /** The name asks for a form; failing that, the original's is kept. */
    @Override
    public TableSink<?> writer(Schema schema, Output output, Arguments args) {
      String told = Objects.requireNonNullElse(args.text(Flag.TO), "").toLowerCase(Locale.ROOT);
      Layout.Form former = Layout.of(schema).form();
      boolean stream =
          switch (told.equals(STREAM) || told.equals("feather") ? told : extension(output.name())) {
            case STREAM -> true;
            case "feather" -> false;
            case "arrow" -> former == Layout.Form.STREAM_NAMED_AS_FILE;
            default -> former != Layout.Form.FILE;
          };
      return new ArrowWriter(schema, stream, output.stream());
    }

    @Override
    public TableSink<?> restorer(Schema schema, OutputStream out) {
      return new ArrowWriter(schema, Layout.of(schema).form() != Layout.Form.FILE, out);
    }

    @Override
    public Map<String, String> metadata(Schema schema) {
      return Metadata.of(schema, column -> true);
    }

    private static String extension(String name) {
      return FileNames.extension(FileNames.withoutGzip(name)).toLowerCase(Locale.ROOT);
    }
  }

  abstract ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name)
      throws IOException;

  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    RandomInput bytes = input.closeLater(RandomInput.open(input.seekable()));
    ColumnarFile file = open(bytes, name -> Selection.mayName(args, name), input.name());
    return new Table(file.source(), file.description()) {
      @Override
      TableSource source(Selection selection, Consumer<byte[]> residues) {
        int[] all = IntStream.range(0, selection.columns().length).toArray();
        return new Selection(all, selection.rows()).of(file.source(selection.columns()));
      }

      @Override
      double fraction(int batches) {
        return file.fraction();
      }
    };
  }

  @Override
  public boolean restoresBytes(Schema schema) {
    return false;
  }

  @Override
  public Origin originOfPart(Schema schema, int[] columns) {
    return Layout.of(schema).part(columns).ofAnyRows().toOrigin(schema.origin().kind());
  }
}
