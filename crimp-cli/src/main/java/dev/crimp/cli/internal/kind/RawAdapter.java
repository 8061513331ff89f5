package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.tables.internal.raw.RawSource;
import dev.crimp.tables.internal.raw.RawWriter;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Little-endian values with no header. */
final class RawAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) {
    return new Table(new RawSource(input.stream(), args.rawType(input.name())), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    return new RawWriter(schema, args.type(), output.stream());
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new RawWriter(schema, null, out);
  }
}
