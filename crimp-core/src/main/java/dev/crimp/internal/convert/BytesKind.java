package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.VerbatimSink;
import dev.crimp.internal.table.VerbatimSource;
import java.io.OutputStream;
import java.util.Set;
import java.util.function.Consumer;

/** Any file as plain bytes, which go through zstd. */
public final class BytesKind extends Kind implements Writer, Restorer {
  public BytesKind() {
    super(Kinds.BYTES, Set.of(Trait.IN_PIECES));
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) {
    return new Table(new VerbatimSource(input.stream()), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) {
    throw new CrimpException(
        "it holds a table, not plain bytes; " + Scope.option("to raw") + " writes its values");
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new VerbatimSink(out);
  }
}
