package dev.crimp.fuzz;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Files with nested columns, and with streams. */
final class NestedSeeds {
  private NestedSeeds() {}

  static List<byte[]> files() throws IOException {
    return List.of(table(9), table(220), withStreams());
  }

  private static byte[] table(int rows) throws IOException {
    Schema schema =
        Schema.builder()
            .add("pose", ColumnType.parse("struct(x f64,axis list(i16,3))"))
            .add("hits", ColumnType.parse("list(struct(range f32,name text))"))
            .add("tags", ColumnType.parse("list(i32)"))
            .add("counts", ColumnType.parse("map(text,i64)"))
            .build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (CrimpWriter writer = CrimpWriter.create(Output.of(out), schema, WriteOptions.DEFAULT)) {
      for (int row = 0; row < rows; row++) {
        writer.writeRow(
            row % 4 == 3 ? null : List.of(row / 2.0, List.of(row, 1, -row)),
            Collections.nCopies(row % 3, List.of(row * 0.5f, "n" + row % 5)),
            Collections.nCopies(row % 3, row),
            row % 2 == 0 ? Map.of("k", row) : Map.of());
      }
      writer.finish();
    }
    return out.toByteArray();
  }

  static byte[] withStreams() throws IOException {
    ContainerFile table = ContainerFile.of(table(4));
    Batch rows = table.source().next().get();
    StreamBatch first = new StreamBatch("a", table.schema(), () -> rows);
    StreamBatch second = new StreamBatch("b", table.schema(), () -> rows);
    List<Batch> groups =
        List.of(rows.withStreams(List.of(first)), rows, rows.withStreams(List.of(second, first)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(
        Sources.of(table.schema(), groups), new ContainerWriter(table.schema(), Mode.FAST, out), 1);
    return out.toByteArray();
  }
}
