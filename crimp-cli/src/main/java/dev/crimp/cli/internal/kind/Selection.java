package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns and rows that {@code --columns} and {@code --rows} ask for. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Selection(int[] columns, Arguments.Rows rows) {
  private static final int NAMES_SHOWN = 24;

  static Selection of(Arguments args, List<Field> fields, String file) {
    String names = args.text(Flag.COLUMNS);
    if (names == null) {
      return new Selection(IntStream.range(0, fields.size()).toArray(), args.rows());
    }
    IntStream.Builder columns = IntStream.builder();
    boolean isOneName = fields.stream().anyMatch(field -> field.name().equals(names));
    for (String name : isOneName ? new String[] {names} : names.split(",", -1)) {
      int[] found = named(fields, name);
      found = found.length > 0 ? found : named(fields, name.strip());
      found = found.length > 0 ? found : inAnyCase(fields, name.strip());
      if (found.length == 0) {
        throw Failure.usage(file + ": no column is named '" + name + "'; it has " + list(fields));
      }
      IntStream.of(found).forEach(columns);
    }
    return new Selection(columns.build().toArray(), args.rows());
  }

  /** Returns whether the options could ask for a column of this name. */
  static boolean mayName(Arguments args, String column) {
    String names = args.text(Flag.COLUMNS);
    return names == null
        || names.equals(column)
        || Stream.of(names.split(",", -1))
            .anyMatch(name -> name.equals(column) || name.strip().equalsIgnoreCase(column));
  }

  private static int[] named(List<Field> fields, String name) {
    return IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).name().equals(name))
        .toArray();
  }

  /** Finds the one column that differs in letter case, as the X of LAS does from x. */
  private static int[] inAnyCase(List<Field> fields, String name) {
    int[] found =
        IntStream.range(0, fields.size())
            .filter(i -> fields.get(i).name().equalsIgnoreCase(name))
            .toArray();
    return found.length == 1 ? found : new int[0];
  }

  static String list(List<Field> fields) {
    return fields.stream()
        .limit(NAMES_SHOWN)
        .map(Field::name)
        .collect(Collectors.joining(", ", "", fields.size() > NAMES_SHOWN ? ", ..." : ""));
  }

  /** Returns the selected part of a source that can only be read from its start. */
  TableSource of(TableSource whole) {
    return new Part(whole);
  }

  private <T> List<T> pick(List<T> all) {
    List<T> picked = new ArrayList<>();
    for (int column : columns) {
      picked.add(all.get(column));
    }
    return picked;
  }

  private Batch cut(Batch batch, long firstRow) {
    int from = (int) Math.min(batch.rows(), Math.max(0, rows.from() - firstRow));
    int to = (int) Math.min(batch.rows(), rows.to() - firstRow);
    List<Column> cut = new ArrayList<>();
    for (Column column : pick(batch.columns())) {
      cut.add(Slices.rows(column, from, to));
    }
    return new Batch(to - from, cut);
  }

  private final class Part implements TableSource {
    private final TableSource whole;
    private long row;

    Part(TableSource whole) {
      this.whole = whole;
    }

    @Override
    public Schema schema() {
      return new Schema(
          whole.schema().kind(),
          pick(whole.schema().fields()),
          Origin.NONE,
          whole.schema().properties());
    }

    @Override
    public boolean typesSettled() {
      return whole.typesSettled();
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      if (rows.from() <= row && rows.to() == Long.MAX_VALUE) {
        Supplier<Batch> task = whole.next();
        return task == null ? null : () -> cut(task.get(), rows.from());
      }
      // Rows are counted only by decoding them, so up to the range's end that happens here.
      while (row < rows.to()) {
        Supplier<Batch> task = whole.next();
        if (task == null) {
          break;
        }
        Batch batch = task.get();
        Batch part = cut(batch, row);
        row += batch.rows();
        if (part.rows() > 0) {
          return () -> part;
        }
      }
      return null;
    }
  }
}
