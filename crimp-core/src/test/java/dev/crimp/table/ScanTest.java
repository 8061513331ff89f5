package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
  private static final int CHUNKS = 20;
  private static final int ROWS = 5000;
  private static final Schema SCHEMA =
      Schema.builder().i64("id").i64("a").i64("noise").i64("b").i64("sum").build();
  private static final byte[] FILE = file();

  @TempDir Path folder;

  private static byte[] file() {
    Random random = new Random(2);
    List<Batch> batches = new ArrayList<>();
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      long[] ids = new long[ROWS];
      long first = (long) chunk * ROWS;
      Arrays.setAll(ids, i -> first + i);
      long[] a = random.longs(ROWS, 0, 1L << 40).toArray();
      long[] b = random.longs(ROWS, 0, 1L << 40).toArray();
      long[] sum = new long[ROWS];
      Arrays.setAll(sum, i -> a[i] + b[i]);
      batches.add(Batch.of(SCHEMA, ids, a, random.longs(ROWS).toArray(), b, sum));
    }
    try {
      return Tables.chunked(SCHEMA, batches);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyInputGivesTheSameRows() throws IOException {
    Selection part =
        Selection.ALL.columnsAt(4, 0).rows(4000, 61_000).where(Filter.less("a", 1L << 33));
    List<List<Object>> expected = Tables.rows(CrimpReader.of(FILE).scan(part));
    assertThat(expected).hasSizeBetween(300, 600);
    ByteBuffer heap = ByteBuffer.allocate(FILE.length + 9).position(9).put(FILE).position(9);
    Tables.Store store = new Tables.Store(FILE);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      for (Input input :
          List.of(
              Input.of(Files.write(folder.resolve("a"), FILE)),
              Input.of(Files.write(zip.getPath("a"), FILE)),
              Input.of(heap),
              Input.of(ByteBuffer.allocateDirect(FILE.length).put(FILE).flip()),
              Input.of(new ByteArrayInputStream(FILE)),
              Input.of(store))) {
        try (CrimpReader in = CrimpReader.open(input)) {
          assertThat(in.schema()).isEqualTo(SCHEMA);
          assertThat(Tables.rows(in.scan(part))).isEqualTo(expected);
        }
      }
    }
    assertThat(store.closed).isTrue();
  }

  @Test
  void aStreamIsCopiedOnlyForMoreThanOneScan() throws IOException {
    Context context = Context.DEFAULT.withTemporaryFolder(folder);
    try (CrimpReader in = CrimpReader.open(Input.of(new ByteArrayInputStream(FILE)), context)) {
      assertThat(Tables.count(in.scan(Selection.ALL))).isEqualTo(CHUNKS * ROWS);
      assertThat(folder).isEmptyDirectory();
      assertThatThrownBy(in::rows).isInstanceOf(IllegalStateException.class);
    }
    try (CrimpReader in = CrimpReader.open(Input.of(new ByteArrayInputStream(FILE)), context)) {
      assertThat(in.rows()).isEqualTo(CHUNKS * ROWS);
      assertThat(in.column("id").longs(7000, 7001)).containsExactly(7000);
      assertThat(folder).isNotEmptyDirectory();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aStoreIsAskedOnceForEachEndAndEachRunOfColumns() throws IOException {
    Tables.Store store = new Tables.Store(FILE);
    try (CrimpReader in = CrimpReader.open(Input.of(store))) {
      assertThat(store.requests).hasValue(2);
      assertThat(Tables.count(in.scan(Selection.ALL.where(Filter.between("id", 20_010, 29_000)))))
          .isEqualTo(8991);
      assertThat(store.requests).hasValue(4);
      assertThat(store.fetched.get()).isLessThan(FILE.length / 8);
      assertThat(Tables.count(in.scan(Selection.ALL.columnsAt()))).isEqualTo(CHUNKS * ROWS);
      assertThat(store.requests).hasValue(4);
    }
  }

  @Test
  void theColumnsThatOneIsPredictedFromAreFetchedWithIt() throws IOException {
    ContainerFile file = ContainerFile.of(FILE);
    int predicted = 0;
    for (int column : new int[] {1, 3, 4}) {
      predicted = file.describe(column).bytes() < 5000 ? column : predicted;
    }
    assertThat(predicted).isPositive();
    Tables.Store store = new Tables.Store(FILE);
    try (CrimpReader in = CrimpReader.open(Input.of(store), Context.DEFAULT.withThreads(1))) {
      assertThat(Tables.count(in.scan(Selection.ALL.columnsAt(predicted))))
          .isEqualTo(CHUNKS * ROWS);
    }
    // The noise lies between the three columns, and is too long to read over.
    assertThat(store.requests.get()).isLessThanOrEqualTo(2 + 3 + 2 * (CHUNKS - 1));
  }

  @Test
  void anInterruptFailsOnlyItsOwnCall() throws IOException {
    try (CrimpReader in = CrimpReader.open(Files.write(folder.resolve("a"), FILE))) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> in.column(0).longs(0, 1))
            .hasCauseInstanceOf(InterruptedIOException.class);
        assertThatThrownBy(() -> Tables.count(in.scanInPlace(Selection.ALL, chunk -> true)))
            .isInstanceOf(InterruptedIOException.class);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(Tables.count(in.scan(Selection.ALL))).isEqualTo(CHUNKS * ROWS);
    }
  }

  @Test
  void aCallerOnTheExecutorsOnlyThreadIsNotStuck() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    AtomicInteger jobs = new AtomicInteger();
    Context context =
        Context.DEFAULT
            .withThreads(4)
            .withExecutor(
                job -> {
                  jobs.incrementAndGet();
                  pool.execute(job);
                });
    try (CrimpReader in = CrimpReader.open(Input.of(FILE), context)) {
      assertThat(pool.submit(() -> Tables.count(in.scan(Selection.ALL))).get(5, TimeUnit.MINUTES))
          .isEqualTo(CHUNKS * ROWS);
      assertThat(jobs).hasValue(CHUNKS);
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void workersKeepToTheContextsLimits() throws IOException {
    Context small = Context.DEFAULT.withThreads(2).withLimit(Limit.MEMORY, 20_000);
    try (CrimpReader in = CrimpReader.open(Input.of(FILE), small)) {
      assertThatThrownBy(() -> Tables.count(in.scan(Selection.ALL)))
          .hasMessageContaining("memory limit of 20000");
    }
  }

  @Test
  void aScanNeverStepsOverDamage() throws IOException {
    byte[] damaged = FILE.clone();
    damaged[1000] ^= 1;
    try (BatchReader scan = CrimpReader.of(damaged).scan(Selection.ALL)) {
      assertThatThrownBy(scan::next).isInstanceOf(CrimpException.class);
      assertThatThrownBy(scan::next).isInstanceOf(IOException.class);
    }
  }

  @Test
  void chunksTellTheirRowsBytesAndBounds() throws IOException {
    CrimpReader in = CrimpReader.of(FILE);
    List<Chunk> chunks = in.chunks(Selection.ALL.columns("noise", "id"));
    Chunk third = chunks.get(2);
    assertThat(third.offset() + third.bytes()).isEqualTo(chunks.get(3).offset());
    assertThat(third.nulls(1)).hasValue(0);
    assertThat(third.bounds(1).orElseThrow().getLong(0))
        .isEqualTo(third.firstRow())
        .isEqualTo(2 * ROWS);
    assertThat(third.bounds(1).orElseThrow().getLong(1)).isEqualTo(3 * ROWS - 1);
    assertThat(
            Tables.count(in.scanInPlace(Selection.ALL, chunk -> chunk.offset() < third.offset())))
        .isEqualTo(2 * ROWS);
  }

  @Test
  void scaledIntegersComeAsRealValuesUnlessAskedOtherwise() throws IOException {
    Field x = Field.of("X", ColumnType.of(ValueType.I32)).withScaling(-0.25, 100);
    Schema schema = Schema.builder().add(x).build();
    CrimpReader in =
        CrimpReader.of(
            Tables.chunked(
                schema,
                List.of(Batch.of(schema, new int[] {0, 4, 9}), Batch.of(schema, new int[] {40}))));
    Selection box = Selection.ALL.where(Filter.parse("x between 98 and 99.5"));
    assertThat(in.schema()).isEqualTo(Schema.builder().f64("X").build());
    assertThat(in.chunks(box)).hasSize(1);
    assertThat(Tables.rows(in.scan(box))).containsExactly(List.of(99.0));
    assertThat(in.schema(Selection.ALL.unscaled())).isEqualTo(schema);
    assertThat(Tables.rows(in.scan(Selection.ALL.unscaled().where(Filter.equal("X", 9)))))
        .containsExactly(List.of(9L));
    assertThat(in.column("X").longs(0, 4)).containsExactly(0, 4, 9, 40);
  }

  @Test
  void aCloudReadColumnByColumnFetchesEachPartOnce() throws IOException {
    Schema schema = Schema.builder().kind(Schema.Kind.POINTS).f32("x").f32("y").f32("z").build();
    float[][] axes = new float[3][60_000];
    Random random = new Random(3);
    for (int i = 0; i < axes[0].length; i++) {
      double range = 10 + random.nextInt(5000) / 500.0;
      axes[0][i] = (float) (range * Math.cos(i / 300.0));
      axes[1][i] = (float) (range * Math.sin(i / 300.0));
      axes[2][i] = (float) (range * 0.1);
    }
    byte[] bytes = Tables.write(Batch.of(schema, axes[0], axes[1], axes[2]), WriteOptions.DEFAULT);
    Tables.Store store = new Tables.Store(bytes);
    try (CrimpReader in = CrimpReader.open(Input.of(store))) {
      store.fetched.set(0);
      for (int axis = 0; axis < 3; axis++) {
        assertThat(in.column(axis).doubles(0, in.rows())[777]).isEqualTo(axes[axis][777]);
      }
    }
    assertThat(store.fetched.get()).isLessThanOrEqualTo(bytes.length);
  }

  @Test
  void namesResolveExactlyThenStrippedThenInAnyCase() {
    Schema schema =
        Schema.builder()
            .i32("a")
            .i32(" a")
            .i32("A")
            .i32("a")
            .i32("Long")
            .i32("bb")
            .i32("BB")
            .build();
    assertThat(Selection.ALL.columns("a", " a", "A ", "long").columnsOf(schema))
        .containsExactly(0, 3, 1, 2, 4);
    assertThatThrownBy(() -> Selection.ALL.columns("Bb").columnsOf(schema))
        .hasMessage(
            "no column is named 'Bb'; it has a,  a, A, a, Long, bb, BB; the nearest is 'bb'");
    assertThatThrownBy(() -> Filter.isNull("a").bind(schema))
        .hasMessageContaining("2 columns are named 'a'");
  }
}
