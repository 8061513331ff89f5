package dev.crimp.cli.internal.kind;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A source that passes on another's batches, for views that change one thing about it. */
class SourceView implements TableSource {
  private final TableSource source;

  SourceView(TableSource source) {
    this.source = source;
  }

  static TableSource withOrigin(TableSource source, Origin origin) {
    return new SourceView(source) {
      @Override
      public Schema schema() {
        Schema schema = source.schema();
        return new Schema(schema.kind(), schema.fields(), origin, schema.properties());
      }
    };
  }

  /** Returns a source that shows each residue to an observer, on any thread. */
  static TableSource observed(TableSource source, Consumer<byte[]> residues) {
    return new SourceView(source) {
      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        Supplier<Batch> task = super.next();
        return task == null ? null : () -> observe(task.get(), residues);
      }
    };
  }

  private static Batch observe(Batch batch, Consumer<byte[]> residues) {
    residues.accept(batch.residue());
    return batch;
  }

  /** Returns a source, whose types are settled, with each column held as its field's type. */
  static TableSource uniform(TableSource source) {
    List<Field> fields = source.schema().fields();
    return new SourceView(source) {
      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        Supplier<Batch> task = super.next();
        return task == null ? null : () -> convert(task.get(), fields);
      }
    };
  }

  private static Batch convert(Batch batch, List<Field> fields) {
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(Conversions.convert(batch.columns().get(columns.size()), field.type()));
    }
    return new Batch(batch.rows(), columns, batch.residue());
  }

  @Override
  public Schema schema() {
    return source.schema();
  }

  @Override
  public boolean typesSettled() {
    return source.typesSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    return source.next();
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }
}
