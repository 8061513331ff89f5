package dev.crimp.tables.internal.npy;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** NumPy arrays. */
public final class NpyKind extends Kind implements Writer, Restorer {
  public NpyKind() {
    super("npy", Set.of(Trait.NAMELESS));
  }

  @Override
  public boolean matches(byte[] head) {
    return NpySource.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    TableSource source = NpySource.open(input.stream(), notes);
    return new Table(
        settings.has(Option.FIELDS) ? NpySource.renamed(source, settings) : source, "");
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(Option.FIELDS);
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return new NpyWriter(schema, to.settings().get(Option.TYPE), to.stream());
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.TYPE);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new NpyRestorer(schema, out);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) throws IOException {
    Schema schema = whole.schema();
    long[] shape =
        schema.origin().kind().equals(name())
            ? NpyHeader.parse(StoredHeader.unpack(schema.origin().layout(), schema.fields()))
                .shape()
            : new long[0];
    return new Carried(
        part,
        shape.length > 2
                && !(target instanceof NpzKind && part.schema().origin().kind().equals(name()))
            ? List.of("the output has rows and columns, not the shape " + NpyHeader.tuple(shape))
            : List.of(),
        false);
  }
}
