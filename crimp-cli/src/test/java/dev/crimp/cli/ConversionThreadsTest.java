package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpReader;
import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The pipeline reuses a batch's arrays, so a writer that keeps them depends on the threads. */
class ConversionThreadsTest extends CommandFixture {
  private final Random random = new Random(1);

  @Test
  void everyKindOfTableIsTheSameOnAnyThreads() throws IOException {
    int rows = 800_000;
    long[] counts = random.longs(rows, 0, 1000).toArray();
    double[] prices = random.ints(rows, 0, 1000).mapToDouble(i -> i / 4.0).toArray();
    String[] words = {"a", "b", null, "c,d"};
    String[] names = random.ints(rows, 0, 4).mapToObj(i -> words[i]).toArray(String[]::new);
    Schema schema = Schema.builder().i64("count").f64("price").text("name").build();
    Output file = Output.of(folder.resolve("t.crimp"));
    try (CrimpWriter out =
        CrimpWriter.create(file, schema, WriteOptions.DEFAULT.withMode(Mode.FAST))) {
      out.write(Batch.of(schema, counts, prices, names));
      out.finish();
    }
    assertSeveralChunks("t.crimp");
    assertSameBytes("@t.crimp", "csv", "tsv", "parquet", "arrow");
    assertSameBytes("@t.crimp --columns price", "npy", "raw");
  }

  @Test
  void everyKindOfCloudIsTheSameOnAnyThreads() throws IOException {
    ByteBuffer scan = ByteBuffer.allocate(16 * 1_100_000).order(ByteOrder.LITTLE_ENDIAN);
    while (scan.hasRemaining()) {
      scan.putFloat(random.nextInt(100));
    }
    write("p.bin", scan.array());
    ok("compress @p.bin -o @p.crimp --mode fast");
    assertSeveralChunks("p.crimp");
    assertSameBytes(
        "@p.crimp",
        "pcd",
        "pcd --data ascii",
        "pcd --data binary_compressed",
        "ply",
        "ply --data ascii",
        "las",
        "kitti",
        "xyz",
        "pts",
        "cdr");
  }

  private void assertSeveralChunks(String name) throws IOException {
    try (CrimpReader in = CrimpReader.open(Input.of(folder.resolve(name)))) {
      assertThat(in.chunks(Selection.ALL)).hasSizeGreaterThan(2);
    }
  }

  private void assertSameBytes(String input, String... kinds) {
    for (String kind : kinds) {
      String line = "decompress " + input + " -o - --to " + kind + " --threads ";
      assertThat(Arrays.mismatch(ok(line + 1).bytes(), ok(line + 3).bytes()))
          .as("the first byte that differs in %s", kind)
          .isEqualTo(-1);
    }
  }
}
