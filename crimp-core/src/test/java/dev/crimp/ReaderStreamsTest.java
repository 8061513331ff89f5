package dev.crimp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.io.Input;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReaderStreamsTest {
  private static final ColumnType I64 = ColumnType.of(ValueType.I64);

  private static Schema schema(String column) {
    return new Schema(DataKind.TABLE, List.of(new Field(column, I64)), Origin.NONE);
  }

  private static Batch batch(long... values) {
    return new Batch(values.length, List.of(Column.of(I64, values.length, values, null)));
  }

  @Test
  void eachStreamIsATableOfItsOwn() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer = new ContainerWriter(schema("main"), Mode.SMALL, out);
    StreamBatch left = new StreamBatch("left", schema("a"), () -> batch(1, 2));
    StreamBatch right = new StreamBatch("right", schema("b"), () -> batch(7, 8, 9));
    writer.write(writer.prepare(batch(0).withStreams(List.of(left, right))));
    writer.write(writer.prepare(batch(0).withStreams(List.of(left))));
    writer.finish();

    try (CrimpReader in = CrimpReader.open(Input.of(new ByteArrayInputStream(out.toByteArray())))) {
      List<CrimpReader> streams = in.streams();
      assertEquals("", in.name());
      assertEquals(List.of("left", "right"), streams.stream().map(CrimpReader::name).toList());
      assertEquals(List.of(4L, 3L), streams.stream().map(CrimpReader::rows).toList());
      try (BatchReader rows = streams.get(1).scan(Selection.ALL.where(Filter.parse("b > 8")))) {
        assertEquals(9, rows.next().column("b").getLong(0));
      }
    }
  }
}
