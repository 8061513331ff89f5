package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds, in a pass over them, the columns whose date64 values are not all whole days. */
final class Date64 {
  private Date64() {}

  /**
   * Returns the fields, of which the wanted ones that need it have timestamps for their dates.
   *
   * @param held for each column, its place among the fields
   * @param opener opens the file as if it had some fields
   */
  static List<ArrowField> settle(
      SchemaReader schema,
      List<ArrowField> fields,
      int[] held,
      Predicate<String> wanted,
      Function<List<ArrowField>, ArrowFile> opener)
      throws IOException {
    int[] columns =
        IntStream.range(0, held.length)
            .filter(i -> !dates(fields.get(held[i])).isEmpty())
            .filter(i -> wanted.test(fields.get(held[i]).name()))
            .toArray();
    if (columns.length == 0) {
      return fields;
    }
    List<BitSet> dates = IntStream.of(columns).mapToObj(i -> dates(fields.get(held[i]))).toList();
    List<ArrowField> exact = schema.fieldsWithDate64AsTimestamp();
    List<ArrowField> settled = new ArrayList<>(fields);
    TableSource rows = opener.apply(exact).source(columns);
    try {
      for (Supplier<Batch> task = rows.next(); task != null; task = rows.next()) {
        List<Column> values = task.get().columns();
        for (int i = 0; i < columns.length; i++) {
          List<Column> nodes = TypeTree.nodes(List.of(values.get(i)));
          if (!dates.get(i).stream().allMatch(node -> hasWholeDays(nodes.get(node)))) {
            settled.set(held[columns[i]], exact.get(held[columns[i]]));
          }
        }
      }
    } catch (CrimpException damage) {
      // The rows before it can be read, and whoever reads on meets it again.
    }
    return settled;
  }

  /** Returns which nodes of a column are date64. */
  private static BitSet dates(ArrowField column) {
    List<ArrowField> nodes = Trees.nodes(List.of(column), ArrowField::children);
    BitSet dates = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      dates.set(node, nodes.get(node).heldType().isDate64InDays());
    }
    return dates;
  }

  private static boolean hasWholeDays(Column millis) {
    return IntStream.range(0, millis.rows())
        .allMatch(row -> millis.isNull(row) || ArrowType.isWholeDay(millis.values()[row]));
  }
}
