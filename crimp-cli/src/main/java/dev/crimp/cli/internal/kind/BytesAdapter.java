package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.VerbatimSink;
import dev.crimp.internal.table.VerbatimSource;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Any file as plain bytes, which go through zstd. */
final class BytesAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) {
    return new Table(new VerbatimSource(input.stream()), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    throw new CrimpException("it holds a table, not plain bytes; --to raw writes its values");
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new VerbatimSink(out);
  }
}
