package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.CrimpWriter;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrimpWriterTest {
  private static final Schema SENSORS =
      Schema.builder().timestamp("time").text("sensor").f32("value").build();

  @TempDir Path folder;

  private static byte[] write(List<Object[]> rows, int batchRows, Context context)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CrimpWriter out = CrimpWriter.create(Output.of(bytes), SENSORS, Tables.FAST, context)) {
      Batch.Builder batch = Batch.builder(SENSORS);
      for (Object[] row : rows) {
        if (batchRows == 0) {
          out.writeRow(row);
        } else if (batch.addRow(row).rows() == batchRows) {
          out.write(batch.build());
        }
      }
      out.write(batch.build());
      out.finish();
    }
    return bytes.toByteArray();
  }

  @Test
  void theBytesDependOnNeitherThreadsNorBatches() throws IOException {
    Random random = new Random(1);
    List<Object[]> rows = new ArrayList<>();
    for (long i = 0; i < 300_000; i++) {
      String name = i < 1800 ? i + "x".repeat(10_000) : i % 11 == 0 ? null : "s" + i % 7;
      rows.add(new Object[] {i, name, i % 1000 == 0 ? null : random.nextFloat()});
    }
    byte[] byRow = write(rows, 0, Context.DEFAULT.withThreads(1));
    assertThat(write(rows, 777, Context.DEFAULT.withThreads(3))).isEqualTo(byRow);
    assertThat(write(rows, rows.size(), Context.DEFAULT)).isEqualTo(byRow);
    List<Chunk> chunks = CrimpReader.of(byRow).chunks(Selection.ALL);
    assertThat(chunks.stream().map(Chunk::rows))
        .containsExactly(1678, 1 << 18, 300_000 - 1678 - (1 << 18));
  }

  @Test
  void throwingFromProgressCancelsTheFile(@TempDir Path empty) throws IOException {
    Context cancelling =
        Context.DEFAULT.withProgress(
            (fraction, bytes) -> {
              throw new CancellationException();
            });
    Schema counts = Schema.builder().i64("count").build();
    try (CrimpWriter out =
        CrimpWriter.create(
            Output.of(empty.resolve("t.crimp")), counts, WriteOptions.DEFAULT, cancelling)) {
      out.writeRow(1L);
      assertThatThrownBy(out::finish).isInstanceOf(CancellationException.class);
    }
    assertThat(empty).isEmptyDirectory();
  }

  @Test
  void everyTypeComesBack() throws IOException {
    Schema.Builder builder = Schema.builder();
    for (ValueType type : java.util.EnumSet.range(ValueType.I8, ValueType.BINARY)) {
      builder.add(type.toString(), type);
    }
    Schema schema = builder.add("nanos", ColumnType.timestamp(9, "UTC")).build();
    Object[] row = {
      -128L,
      -32768L,
      (long) Integer.MIN_VALUE,
      Long.MIN_VALUE,
      255L,
      65535L,
      4294967295L,
      new BigInteger("18446744073709551615"),
      -0x1p-24f,
      -0.0f,
      Double.NaN,
      true,
      BigDecimal.TEN,
      LocalDate.of(1, 1, 1),
      LocalTime.NOON,
      LocalDateTime.of(1900, 1, 1, 0, 0),
      "",
      new byte[] {-1},
      Instant.EPOCH.plusNanos(Long.MIN_VALUE)
    };
    Batch batch = Batch.builder(schema).addRow(row).addRow(new Object[row.length]).build();
    CrimpReader in = CrimpReader.of(Tables.write(batch, WriteOptions.DEFAULT));
    row[17] = ByteBuffer.wrap(new byte[] {-1});
    assertThat(in.schema()).isEqualTo(schema);
    assertThat(Tables.rows(in.scan(Selection.ALL)))
        .isEqualTo(List.of(Arrays.asList(row), Arrays.asList(new Object[row.length])));
  }

  @Test
  void arraysGoInAndComeOut() throws IOException {
    Schema schema =
        Schema.builder()
            .add("a", ValueType.U8)
            .add("b", ValueType.U32)
            .f32("c")
            .add("h", ValueType.F16)
            .build();
    Column floats =
        Column.of(schema.field(2).type(), new float[] {1.5f, 7}, new boolean[] {false, true});
    Batch given =
        Batch.of(
            schema, new byte[] {-1, 1}, new int[] {-1, 2}, floats, new Double[] {65504.0, 0.1});
    Batch read =
        Objects.requireNonNull(
            CrimpReader.of(Tables.write(given, Tables.FAST)).scan(Selection.ALL).next());
    for (Batch batch : List.of(given, read)) {
      int[] ints = new int[3];
      batch.column("a").copyTo(0, 2, ints, 1);
      assertThat(ints).containsExactly(0, 255, 1);
      double[] doubles = new double[4];
      batch.column("b").copyTo(0, 2, doubles, 0);
      batch.column("c").copyTo(0, 2, doubles, 2);
      assertThat(Arrays.toString(doubles)).isEqualTo("[4.294967295E9, 2.0, 1.5, NaN]");
      short[] halves = new short[2];
      batch.column("h").copyTo(0, 2, halves, 0);
      assertThat(halves).containsExactly((short) 0x7BFF, (short) 0x2E66);
      assertThatThrownBy(() -> batch.column("c").getLong(0)).isInstanceOf(CrimpException.class);
      assertThatThrownBy(() -> batch.column("a").getLong(2))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThatThrownBy(() -> Column.of(schema.field(0).type(), new int[] {256}))
        .hasMessageContaining("u8 cannot hold");
  }

  @Test
  void aBadRowIsLeftOutAndTheRestIsWritten() throws IOException {
    Path path = folder.resolve("a.crimp");
    try (CrimpWriter out = CrimpWriter.create(Output.of(path), SENSORS, WriteOptions.DEFAULT)) {
      assertThatThrownBy(() -> out.writeRow(Instant.EPOCH, "a", "hot"))
          .hasMessageContaining("column 'value'");
      assertThatThrownBy(() -> out.writeRow(Instant.EPOCH.plusNanos(1), "a", 1f))
          .hasMessageContaining("more digits");
      assertThatThrownBy(() -> out.writeRow(Instant.EPOCH, "\uD800", 1f))
          .hasMessageContaining("surrogate");
      out.writeRow(Instant.EPOCH, "b", 2f);
      assertThat(path).doesNotExist();
      out.finish();
      assertThatThrownBy(out::finish).isInstanceOf(IllegalStateException.class);
    }
    try (CrimpReader in = CrimpReader.open(path)) {
      assertThat(Tables.rows(in.scan(Selection.ALL)))
          .containsExactly(List.of(Instant.EPOCH, "b", 2f));
    }
  }

  @Test
  void closingWithoutFinishingLeavesNoFile() throws IOException {
    try (CrimpWriter out =
        CrimpWriter.create(Output.of(folder.resolve("a.crimp")), SENSORS, Tables.FAST)) {
      out.write(Batch.of(SENSORS, new long[600_000], new String[600_000], new float[600_000]));
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLossIsApplied() throws IOException {
    Schema schema = Schema.builder().kind(Schema.Kind.POINTS).f32("x").f32("y").f32("z").build();
    float[] values = {1.1f, Float.NaN, 0.9f, 2.4f};
    Loss loss = Loss.NONE.withResolution(0.5).droppingNaN().droppingDuplicates();
    byte[] bytes =
        Tables.write(Batch.of(schema, values, values, values), WriteOptions.DEFAULT.withLoss(loss));
    assertThat(Tables.rows(CrimpReader.of(bytes).scan(Selection.ALL.columns("x"))))
        .containsExactly(List.of(1f), List.of(2.5f));
  }
}
