package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.tables.internal.npy.NpyRestorer;
import dev.crimp.tables.internal.npy.NpySource;
import dev.crimp.tables.internal.npy.NpyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;

/** NumPy arrays. */
final class NpyAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    return new Table(NpySource.open(input.stream(), notes), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    return new NpyWriter(schema, args.type(), output.stream());
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new NpyRestorer(schema, out);
  }
}
