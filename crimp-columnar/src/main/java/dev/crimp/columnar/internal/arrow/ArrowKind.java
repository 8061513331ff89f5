package dev.crimp.columnar.internal.arrow;

import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.ColumnarKind;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Metadata;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.io.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Arrow IPC, as a file or a stream. */
public final class ArrowKind extends ColumnarKind {
  public ArrowKind() {
    super("arrow", "arrow", "arrows", "feather");
  }

  @Override
  public boolean matches(byte[] head) {
    return Signatures.isArrow(head);
  }

  @Override
  protected ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name)
      throws IOException {
    return ArrowFile.open(
        bytes,
        wanted,
        FileNames.extension(FileNames.withoutWrapper(name)).equalsIgnoreCase(name()));
  }

  /** An option or the name asks for a form; failing that, the original's is kept. */
  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    Layout.Form former = Layout.of(schema).form();
    boolean byName =
        switch (to.extension()) {
          case "arrows" -> true;
          case "feather" -> false;
          case "arrow" -> former == Layout.Form.STREAM_NAMED_AS_FILE;
          default -> former != Layout.Form.FILE;
        };
    return new ArrowWriter(
        schema, Objects.requireNonNullElse(to.settings().get(Option.STREAM), byName), to.stream());
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.STREAM);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new ArrowWriter(schema, Layout.of(schema).form() != Layout.Form.FILE, out);
  }

  @Override
  public Map<String, String> metadata(Schema schema) throws IOException {
    return Metadata.of(schema, Layout.of(schema).metadata(), column -> true);
  }
}
