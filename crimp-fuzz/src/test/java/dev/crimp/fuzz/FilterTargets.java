package dev.crimp.fuzz;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.table.Batch;
import dev.crimp.table.Filter;
import dev.crimp.table.Schema;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The text of a filter. */
final class FilterTargets {
  static final List<Target> ALL =
      List.of(new Target("filter", FilterTargets::seeds, FilterTargets::check));

  private static final Schema SCHEMA =
      Schema.builder()
          .i32("n")
          .f32("f")
          .text("s")
          .timestamp("t")
          .date("d")
          .bool("b")
          .add("w", ColumnType.decimal(30, 2))
          .build();
  private static final Batch ROWS =
      Batch.builder(SCHEMA)
          .addRow(1, 0.5f, "a", 0L, 0L, true, 1.25)
          .addRow(-7, Float.NaN, "", 99L, -3L, false, -1e20)
          .addRow(new Object[7])
          .build();

  private FilterTargets() {}

  private static List<byte[]> seeds() {
    return Stream.of(
            "n > 0",
            "not b",
            "f <> nan or s in ('a', 'it''s', null)",
            "(\"w\" not between -1e3 and .5) and 1 <= n",
            "t >= timestamp '1970-01-01 00:00:00.00001+00:00' and d < '1970-01-02' and s is not null")
        .map(text -> text.getBytes(StandardCharsets.UTF_8))
        .toList();
  }

  private static void check(byte[] input) {
    Filter filter;
    BitSet kept;
    try {
      filter = Filter.parse(new String(input, StandardCharsets.UTF_8));
      kept = filter.bind(SCHEMA).matches(ROWS);
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      Target.require(message.startsWith("at character "), "a fault has its place");
      throw new CrimpException(message);
    }
    Target.require(
        !Filter.not(filter).bind(SCHEMA).matches(ROWS).intersects(kept),
        "no row is both true and false");
  }
}
