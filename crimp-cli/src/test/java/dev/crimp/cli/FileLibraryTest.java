package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Limit;
import dev.crimp.io.Notice;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.io.RandomAccess;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The file API with every module on the class path, as a server uses it. */
class FileLibraryTest extends CommandFixture {
  private static final int ROWS = 200;
  private static final String POINTS = "x,y,z\n1.2345,2.5,3.5\n-4.5,5.25,6.75\n";

  private Path scratch;
  private Context context;

  /** An object in a store, which counts how often it is closed. */
  private static final class Stored implements RandomAccess {
    private final byte[] bytes;
    private int closings;
    private volatile boolean down;

    Stored(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void read(long offset, byte[] into, int at, int length) throws IOException {
      if (down || closings > 0) {
        throw new IOException("the store is down");
      }
      System.arraycopy(bytes, (int) offset, into, at, length);
    }

    @Override
    public void close() {
      closings++;
    }
  }

  @BeforeEach
  void makeContext() throws IOException {
    scratch = Files.createDirectory(folder.resolve("scratch"));
    context = Context.DEFAULT.withThreads(2).withTemporaryFolder(scratch);
  }

  @AfterEach
  void noTemporaryFileIsLeft() throws IOException {
    assertThat(files()).noneMatch(name -> name.endsWith(".tmp"));
  }

  private DataFile open(Input input) throws IOException {
    return CrimpFiles.open(input, ReadOptions.DEFAULT, context);
  }

  private static byte[] written(Plan plan) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long size = plan.writeTo(Output.of(out)).outputBytes();
    assertThat(size).isEqualTo(out.size());
    return out.toByteArray();
  }

  private static List<Double> firstColumn(BatchReader scan) throws IOException {
    List<Double> values = new ArrayList<>();
    try (scan) {
      for (Batch batch = scan.next(); batch != null; batch = scan.next()) {
        for (int row = 0; row < batch.rows(); row++) {
          values.add(batch.column(0).getDouble(row));
        }
      }
    }
    return values;
  }

  /** Makes a file of a kind whose first column counts its rows. */
  private byte[] sample(String kind, int rows) throws IOException {
    boolean array = List.of("npy", "bp128", "cascaded", "qco", "pco").contains(kind);
    boolean voxels = List.of("flvc", "vox", "binvox", "qb", "qef", "cub", "vl32").contains(kind);
    StringBuilder text =
        new StringBuilder(array ? "x\n" : voxels ? "x,y,z\n" : "x,y,z,intensity\n");
    for (int i = 0; i < rows; i++) {
      text.append(i).append(array ? "\n" : voxels ? ",0,0\n" : ",0.5,1.25,7\n");
    }
    if (kind.equals("csv")) {
      write("in.csv", text.toString());
      return bytes("in.csv");
    }
    write("in.csv", text.toString());
    try (DataFile file = open(Input.of(folder.resolve("in.csv")))) {
      WriteOptions options = WriteOptions.DEFAULT.with(Option.ALLOW_LOSS, true);
      return written(file.plan(FileKind.named(kind), Selection.ALL, options));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crimp",
        "bp128",
        "cascaded",
        "qco",
        "pco",
        "cloudini",
        "flvc",
        "csv",
        "tsv",
        "npy",
        "parquet",
        "arrow",
        "pcd",
        "ply",
        "las",
        "kitti",
        "xyz",
        "pts",
        "cdr",
        "vox",
        "binvox",
        "qb",
        "qef",
        "cub",
        "vl32"
      })
  void everyKindIsReadThroughEveryInput(String kind) throws IOException {
    byte[] bytes = sample(kind, ROWS);
    String name = "a" + FileKind.named(kind).extension();
    write(name, bytes);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length + 3);
    direct.position(3).put(bytes).position(3);
    Stored stored = new Stored(bytes);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      byte[] packed = null;
      for (Input input :
          List.of(
              Input.of(folder.resolve(name)),
              Input.of(bytes),
              Input.of(direct),
              Input.of(stored),
              Input.of(Files.write(zip.getPath(name), bytes)))) {
        try (DataFile file = open(input.named(name))) {
          assertThat(file.kind()).isEqualTo(FileKind.named(kind));
          checkFiltered(file);
          assertThat(file.describe().rows()).isEqualTo(ROWS);
          byte[] again = written(file.plan(FileKind.CRIMP));
          packed = packed == null ? again : packed;
          assertThat(again).isEqualTo(packed);
        }
      }
      try (DataFile file = open(Input.of(bytes).named(name))) {
        Plan plan = file.plan(FileKind.CRIMP);
        plan.verified().writeTo(Output.of(zip.getPath("out.crimp")));
        try (DataFile back = open(Input.of(zip.getPath("out.crimp")))) {
          checkFiltered(back);
          if (!file.kind().isFormat()) {
            assertThat(back.restore().fidelity()).isEqualTo(plan.fidelity());
            if (plan.fidelity() == Plan.Fidelity.SAME_BYTES) {
              assertThat(back.restore().restores()).isTrue();
              assertThat(written(back.restore())).isEqualTo(bytes);
            }
          }
        }
      }
    }
    assertThat(stored.closings).isOne();
    assertThat(direct.position()).isEqualTo(3);
    try (DataFile file = open(Input.of(new ByteArrayInputStream(bytes)).named(name))) {
      checkFiltered(file);
    }
  }

  private static void checkFiltered(DataFile file) throws IOException {
    Filter filter = Filter.between(file.schema().field(0).name(), 7, 9);
    assertThat(firstColumn(file.scan(Selection.ALL.columnsAt(0).where(filter))))
        .containsExactlyInAnyOrder(7.0, 8.0, 9.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tsv",
        "parquet",
        "arrow",
        "pcd",
        "ply",
        "las",
        "kitti",
        "xyz",
        "pts",
        "cdr",
        "cloudini"
      })
  void aPlanKeepsWhatItPromises(String kind) throws IOException {
    write("in.csv", "x,y,z,intensity\n16777217.125,0.1,1e-30,9007199254740993\n0.3,-1e30,2,1\n");
    try (DataFile file = open(Input.of(folder.resolve("in.csv")))) {
      Plan plan = file.plan(FileKind.named(kind));
      assertThat(plan.restores()).isFalse();
      assertThat(plan.fidelity()).isIn(Plan.Fidelity.SAME_VALUES, Plan.Fidelity.LOSSY);
      if (plan.fidelity() == Plan.Fidelity.SAME_VALUES) {
        try (DataFile back =
            open(Input.of(written(plan)).named("a" + FileKind.named(kind).extension()))) {
          for (String column : file.schema().names()) {
            Selection one = Selection.ALL.columns(column);
            assertThat(firstColumn(back.scan(one))).isEqualTo(firstColumn(file.scan(one)));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "csv", "parquet", "pcd", "ply"})
  void lossReachesEveryTarget(String kind) throws IOException {
    write("in.csv", POINTS);
    try (DataFile csv = open(Input.of(folder.resolve("in.csv")))) {
      write("in.pcd", written(csv.plan(FileKind.named("pcd"))));
    }
    WriteOptions rounding = WriteOptions.DEFAULT.withLoss(Loss.NONE.withResolution(0.25));
    try (DataFile file = open(Input.of(folder.resolve("in.pcd")))) {
      Plan plan = file.plan(FileKind.named(kind), Selection.ALL, rounding);
      assertThat(plan.fidelity()).isEqualTo(Plan.Fidelity.WITHIN_RESOLUTION);
      assertThat(plan.restores()).isFalse();
      try (DataFile back = open(Input.of(written(plan)))) {
        assertThat(firstColumn(back.scan(Selection.ALL)).get(0)).isCloseTo(1.25, within(1e-9));
      }
      assertThat(file.plan(FileKind.named(kind), Selection.ALL.rows(0, 1), rounding).fidelity())
          .isEqualTo(Plan.Fidelity.LOSSY);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "csv", "parquet", "las"})
  void scansAndPlansRunSideBySideAndEndWithTheirFile(String kind) throws IOException {
    DataFile file = open(Input.of(sample(kind, ROWS)));
    Plan plan = file.plan(FileKind.CRIMP);
    BatchReader first = file.scan(Selection.ALL);
    BatchReader second = file.scan(Selection.ALL.rows(5, 7));
    BatchReader third = file.scan(Selection.ALL);
    assertThat(written(plan)).isEqualTo(written(plan));
    assertThat(firstColumn(second)).containsExactly(5.0, 6.0);
    file.close();
    file.close();
    assertThat(scratch).isEmptyDirectory();
    assertThatThrownBy(first::next).hasMessageContaining("closed");
    assertThatThrownBy(third::next).hasMessageContaining("closed");
    assertThatThrownBy(() -> written(plan)).hasMessageEndingWith("is closed");
    assertThatThrownBy(file::restore).hasMessageEndingWith("is closed");
    assertThatThrownBy(() -> file.scan(Selection.ALL)).hasMessageEndingWith("is closed");
  }

  @Test
  void aStreamIsReadOnceAndAWrongNameDoesNotCount() throws IOException {
    try (DataFile file = open(Input.of(new ByteArrayInputStream(sample("parquet", ROWS))))) {
      assertThat(scratch).isNotEmptyDirectory();
      assertThatThrownBy(() -> file.scan(Selection.ALL.columns("w")))
          .isInstanceOf(IllegalArgumentException.class);
      checkFiltered(file);
      assertThatThrownBy(file::describe).hasMessageContaining("a stream that has been read");
    }
  }

  @Test
  void aRefusedOutputDoesNotUseUpAStream() throws IOException {
    Input stream = Input.of(new ByteArrayInputStream(POINTS.getBytes(UTF_8)));
    write("taken", "mine");
    Output taken = Output.of(scratch.resolveSibling("taken"));
    try (DataFile file = CrimpFiles.open(stream, ReadOptions.DEFAULT, context)) {
      Plan plan = file.plan(FileKind.CRIMP);
      assertThatThrownBy(() -> plan.writeTo(taken)).hasMessageContaining("already exists");
      assertThatThrownBy(() -> plan.verified().writeTo(taken.replacing()))
          .hasMessageContaining("must be files");
      plan.writeTo(taken.replacing());
      assertThatThrownBy(() -> plan.writeTo(taken.replacing()))
          .hasMessageContaining("has been read");
    }
    assertThat(ok("cat @taken").bytes()).asString().isEqualTo(POINTS);
  }

  @Test
  void aScanNamesRoundedIntegersOnceItsLastBatchIsTaken() throws IOException {
    String cloud = "1.5 2.5 3.5 7.5\n".repeat(80_000) + "1.5 2.5 3.5 9007199254740993\n";
    Input input = Input.of(cloud.getBytes(UTF_8)).named("a.xyz");
    List<Notice> notices = new ArrayList<>();
    try (DataFile file =
            CrimpFiles.open(
                input, ReadOptions.DEFAULT, context.withThreads(4).withNotices(notices::add));
        BatchReader scan = file.scan(Selection.ALL)) {
      while (scan.next() != null) {
        assertThat(notices).isEmpty();
      }
      assertThat(scan.next()).isNull();
    }
    assertThat(notices)
        .filteredOn(notice -> notice.code() == Notice.Code.CHANGED)
        .singleElement()
        .asString()
        .contains("rounds its longest integers");
  }

  @Test
  void workRunsOnTheExecutorAndProgressCancelsIt() throws IOException {
    byte[] csv = sample("csv", 200_000);
    AtomicInteger jobs = new AtomicInteger();
    List<Double> told = new ArrayList<>();
    context =
        context
            .withExecutor(
                job -> {
                  jobs.incrementAndGet();
                  job.run();
                })
            .withProgress((fraction, bytes) -> told.add(fraction));
    try (DataFile file = open(Input.of(csv))) {
      written(file.plan(FileKind.CRIMP));
    }
    assertThat(jobs).hasPositiveValue();
    assertThat(told).isSorted().endsWith(1.0);

    AtomicInteger calls = new AtomicInteger();
    context =
        context.withProgress(
            (fraction, bytes) -> {
              if (calls.incrementAndGet() > 1) {
                throw new CancellationException();
              }
            });
    Path out = folder.resolve("out");
    for (String kind : List.of("crimp", "parquet")) {
      calls.set(0);
      try (DataFile file = open(Input.of(csv))) {
        assertThatThrownBy(() -> file.plan(FileKind.named(kind)).writeTo(Output.of(out)))
            .isInstanceOf(CancellationException.class);
      }
      assertThat(out).doesNotExist();
    }
  }

  @Test
  void noThreadOutlivesAFailureOrAnAbandonedScan() throws Exception {
    byte[] csv = sample("csv", 200_000);
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Set<Thread> started = new HashSet<>();
    context =
        context.withProgress(
            (fraction, bytes) -> {
              Thread.getAllStackTraces().keySet().stream()
                  .filter(
                      thread -> !before.contains(thread) && thread.getName().startsWith("crimp"))
                  .forEach(started::add);
            });
    Stored stored = new Stored(csv);
    try (DataFile file = open(Input.of(stored))) {
      assertThat(file.scan(Selection.ALL).next()).isNotNull();
      OutputStream full = OutputStream.nullOutputStream();
      full.close();
      assertThatThrownBy(() -> file.plan(FileKind.CRIMP).writeTo(Output.of(full)))
          .isInstanceOf(IOException.class);
    }
    assertThat(started).isNotEmpty();
    for (Thread thread : started) {
      thread.join(5000);
      assertThat(thread.isAlive()).isFalse();
    }
  }

  @Test
  void aBagIsReadThroughEveryInput() throws IOException {
    byte[] bag = SampleBags.bag(1, 10, SampleBags.cloud(300, 0, 0.5f));
    checkEveryInput(bag, "a.mcap", ReadOptions.DEFAULT.with(Option.TOPIC, "/lidar"), 300);
  }

  @Test
  void lazIsReadThroughEveryInput() throws IOException {
    copyShared("vectors/cloud-files/v12-f3.laz", "in.laz");
    try (DataFile file = open(Input.of(folder.resolve("in.laz")))) {
      checkEveryInput(bytes("in.laz"), "a.laz", ReadOptions.DEFAULT, file.describe().rows());
    }
  }

  private void checkEveryInput(byte[] bytes, String name, ReadOptions options, long rows)
      throws IOException {
    write(name, bytes);
    Set<List<Double>> found = new HashSet<>();
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      for (Input input :
          List.of(
              Input.of(folder.resolve(name)),
              Input.of(bytes),
              Input.of(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()),
              Input.of(new Stored(bytes)),
              Input.of(new ByteArrayInputStream(bytes)),
              Input.of(Files.write(zip.getPath(name), bytes)))) {
        try (DataFile file = CrimpFiles.open(input, options, context)) {
          found.add(firstColumn(file.scan(Selection.ALL)));
        }
      }
    }
    assertThat(found).singleElement().extracting(List::size).isEqualTo((int) rows);
  }

  @Test
  void limitsAndNoticesAreThoseOfTheContext() throws IOException {
    byte[] pcd = sample("pcd", ROWS);
    List<Notice> told = new ArrayList<>();
    context = context.withNotices(told::add);
    try (DataFile file = open(Input.of(pcd))) {
      Plan plan =
          file.plan(FileKind.CRIMP, Selection.ALL, WriteOptions.DEFAULT.with(Option.LEVEL, 3));
      assertThat(plan.writeTo(Output.of(folder.resolve("out"))).notices()).isEqualTo(told);
    }
    assertThat(told).extracting(Notice::code).containsExactly(Notice.Code.IDLE_OPTION);
    context = context.withLimit(Limit.COLUMNS, 2);
    Stored stored = new Stored(pcd);
    assertThatThrownBy(() -> open(Input.of(stored)))
        .isInstanceOf(CrimpException.class)
        .message()
        .doesNotContain("--");
    assertThat(stored.closings).isOne();
  }

  @Test
  void aListenerThatThrowsLeavesNothingOpen() throws IOException {
    byte[] whole = sample("crimp", ROWS);
    Stored cut = new Stored(Arrays.copyOf(whole, whole.length - 2));
    Context strict =
        context.withNotices(
            notice -> {
              throw new CancellationException();
            });
    assertThatThrownBy(
            () ->
                CrimpFiles.open(
                    Input.of(cut), ReadOptions.DEFAULT.with(Option.SALVAGE, true), strict))
        .isInstanceOf(CancellationException.class);
    assertThat(cut.closings).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "csv", "parquet", "arrow", "las"})
  void aFailingStoreGivesItsOwnExceptionAndNoFile(String kind) throws IOException {
    Stored stored = new Stored(sample(kind, ROWS));
    try (DataFile file = open(Input.of(stored))) {
      checkFiltered(file);
      stored.down = true;
      assertThatThrownBy(() -> file.plan(FileKind.CRIMP).writeTo(Output.of(folder.resolve("out"))))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("the store is down");
      assertThat(folder.resolve("out")).doesNotExist();
      stored.down = false;
      checkFiltered(file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "csv", "parquet", "arrow", "las"})
  void anInterruptHarmsNoOtherScan(String kind) throws IOException {
    write("a", sample(kind, ROWS));
    context = context.withThreads(1);
    try (DataFile file = open(Input.of(folder.resolve("a")))) {
      BatchReader other = file.scan(Selection.ALL);
      Thread.currentThread().interrupt();
      try {
        firstColumn(file.scan(Selection.ALL));
      } catch (IOException stopped) {
        assertThat(stopped).hasMessageContaining("interrupted");
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(firstColumn(other))
          .isEqualTo(IntStream.range(0, ROWS).asDoubleStream().boxed().toList());
    }
  }
}
