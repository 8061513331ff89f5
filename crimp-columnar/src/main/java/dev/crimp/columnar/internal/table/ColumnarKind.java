package dev.crimp.columnar.internal.table;

import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What Parquet and Arrow IPC share. Both are read in any order, so a pipe is copied first. */
public abstract class ColumnarKind extends Kind implements Writer, Restorer {
  protected ColumnarKind(String name, String... extensions) {
    super(name, Set.of(), extensions);
  }

  protected abstract ColumnarFile open(RandomInput bytes, Predicate<String> wanted, String name)
      throws IOException;

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    RandomInput bytes = input.closeLater(RandomInput.open(input.seekable()));
    List<String> names = settings.get(Option.COLUMNS);
    ColumnarFile file =
        open(bytes, column -> names == null || mayName(names, column), input.name());
    return new Table(file.source(), file.description()) {
      @Override
      public TableSource source(Selection selection, Consumer<byte[]> sideData) throws IOException {
        return Scans.select(schema(), file::source, selection);
      }

      @Override
      public double fraction(int batches) {
        return file.fraction();
      }
    };
  }

  /** A name may be that of the column, or a path into it. */
  private static boolean mayName(List<String> names, String column) {
    String path = column + ".";
    return names.stream()
        .anyMatch(
            name ->
                name.equals(column)
                    || name.startsWith(path)
                    || name.strip().equalsIgnoreCase(column)
                    || name.strip().regionMatches(true, 0, path, 0, path.length()));
  }

  @Override
  public boolean restoresBytes(Schema schema) {
    return false;
  }

  /** Only a writer is told the output's name, and can warn of what it changes. */
  @Override
  public boolean isWrittenAnew(Schema schema, boolean stored) {
    return true;
  }

  @Override
  public Origin originOfPart(Schema schema, int[] columns, List<Field> fields) {
    return Layout.of(schema)
        .part(schema.fields(), columns, fields)
        .ofAnyRows()
        .toOrigin(schema.origin().kind());
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    boolean holds = target instanceof ColumnarKind || target.is(Kinds.CRIMP);
    Schema schema = part.schema();
    Layout kept =
        Layout.of(holds ? schema : new Schema(schema.kind(), schema.fields(), Origin.NONE));
    List<String> lacking = Layout.of(whole.schema()).lackedBy(kept, holds);
    return new Carried(
        part,
        lacking.isEmpty()
            ? List.of()
            : List.of("the output leaves out metadata: " + String.join(", ", lacking)),
        false);
  }
}
