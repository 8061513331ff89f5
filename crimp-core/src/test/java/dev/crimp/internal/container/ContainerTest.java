package dev.crimp.internal.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnReader;
import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Texts;
import dev.crimp.testing.WatchedInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContainerTest {
  private static final ColumnType I64 = ColumnType.of(ValueType.I64);
  private static final ColumnType F64 = ColumnType.of(ValueType.F64);
  private static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);
  private static final Schema SCHEMA =
      new Schema(
          DataKind.TABLE,
          List.of(new Field("id", I64), new Field("level", F64), new Field("größe", TEXT)),
          new Origin("test", new byte[] {1, 2, 3}));
  private static final Texts WORDS =
      new Texts("pearapplefig".getBytes(ISO_8859_1), new int[] {0, 4, 9, 9, 12}, 4);

  /** Row r has id r; its level is null, NaN or r / 4 - 2; its word is entry r % 4. */
  private static List<Batch> batches(int count, int rows) {
    List<Batch> batches = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      long[] ids = new long[rows];
      long[] levels = new long[rows];
      long[] codes = new long[rows];
      boolean[] nulls = new boolean[rows];
      for (int i = 0; i < rows; i++) {
        int row = b * rows + i;
        ids[i] = row;
        nulls[i] = isNull(row);
        levels[i] =
            nulls[i] ? 0 : Double.doubleToRawLongBits(row == 5 ? Double.NaN : row / 4.0 - 2);
        codes[i] = row % 4;
      }
      List<Column> columns =
          List.of(
              Column.of(I64, rows, ids, null),
              Column.of(F64, rows, levels, nulls),
              new Column(TEXT, TEXT, rows, codes, null, WORDS, null));
      batches.add(new Batch(rows, columns, new byte[b % 2 * 200]));
    }
    return batches;
  }

  private static boolean isNull(int row) {
    return row % 37 < 3 || row % 1500 > 1300;
  }

  private static byte[] write(Schema schema, List<Batch> batches, Mode mode, int threads)
      throws IOException {
    Iterator<Batch> each = batches.iterator();
    TableSource source =
        new TableSource() {
          @Override
          public Schema schema() {
            return schema;
          }

          @Override
          public Supplier<Batch> next() {
            Batch batch = each.hasNext() ? each.next() : null;
            return batch == null ? null : () -> batch;
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new ContainerWriter(schema, mode, out), threads);
    return out.toByteArray();
  }

  static byte[] file(int chunks, int rows) throws IOException {
    return write(SCHEMA, batches(chunks, rows), Mode.FAST, 1);
  }

  private static byte[] oneColumn(Column column) throws IOException {
    Schema schema =
        new Schema(DataKind.TABLE, List.of(new Field("a", column.declared())), Origin.NONE);
    return write(schema, List.of(new Batch(column.rows(), List.of(column))), Mode.FAST, 1);
  }

  static List<Batch> drain(TableSource source) throws IOException {
    List<Batch> batches = new ArrayList<>();
    for (Supplier<Batch> next = source.next(); next != null; next = source.next()) {
      batches.add(next.get());
    }
    return batches;
  }

  private static TableSource pipe(byte[] file) throws IOException {
    return ContainerStream.open(new ByteArrayInputStream(file));
  }

  private static void assertRefused(byte[] file) {
    assertThatThrownBy(() -> drain(ContainerFile.of(file).source()))
        .isInstanceOf(CrimpException.class)
        .hasMessageStartingWith("at byte ");
    assertThatThrownBy(() -> drain(pipe(file)))
        .isInstanceOf(CrimpException.class)
        .hasMessageStartingWith("at byte ");
  }

  @ParameterizedTest
  @EnumSource
  void batchesComeBackFromAFileAndFromAPipe(Mode mode) throws IOException {
    List<Batch> batches = batches(3, 2500);
    byte[] file = write(SCHEMA, batches, mode, 1);
    for (TableSource source : List.of(ContainerFile.of(file).source(), pipe(file))) {
      assertThat(source.schema().fields()).isEqualTo(SCHEMA.fields());
      assertThat(source.schema().origin().layout()).containsExactly(1, 2, 3);
      assertThat(drain(source))
          .usingRecursiveComparison()
          .ignoringFields("columns.texts.bytes")
          .isEqualTo(batches);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBytesDoNotDependOnThreads(Mode mode) throws IOException {
    assertThat(write(SCHEMA, batches(9, 3000), mode, 4))
        .isEqualTo(write(SCHEMA, batches(9, 3000), mode, 1));
  }

  @Test
  void everyCutAndEveryFlippedBitIsRefusedWithItsPlace() throws IOException {
    byte[] file = file(2, 12);
    for (int at = 0; at < file.length; at++) {
      assertRefused(Arrays.copyOf(file, at));
      for (int bit = 0; bit < 8; bit++) {
        byte[] flipped = file.clone();
        flipped[at] ^= (byte) (1 << bit);
        assertRefused(flipped);
      }
    }
    assertRefused(Arrays.copyOf(file, file.length + 1));
  }

  @Test
  void columnsThatChangedPlacesAreRefused() throws IOException {
    Schema schema =
        new Schema(DataKind.TABLE, List.of(new Field("a", I64), new Field("b", I64)), Origin.NONE);
    Batch batch =
        new Batch(
            1,
            List.of(
                Column.of(I64, 1, new long[] {1}, null), Column.of(I64, 1, new long[] {2}, null)));
    byte[] file = write(schema, List.of(batch), Mode.FAST, 1);
    Chunk chunk = ContainerFile.of(file).chunks().get(0);
    int first = (int) chunk.offset() + chunk.headSize();
    int size = chunk.columnBytes(0);
    byte[] swapped = file.clone();
    System.arraycopy(file, first, swapped, first + size, size);
    System.arraycopy(file, first + size, swapped, first, size);
    assertRefused(swapped);
  }

  @Test
  void damageNamesItsColumnAndRows() throws IOException {
    byte[] file = file(3, 1000);
    Chunk chunk = ContainerFile.of(file).chunks().get(1);
    file[(int) chunk.offset() + chunk.headSize() + chunk.columnBytes(0) + 9]++;
    assertThatThrownBy(() -> drain(pipe(file)))
        .hasMessageContaining("column \"level\" of chunk 1 (rows 1000 to 1999) is damaged");
  }

  @Test
  void aLaterVersionIsRefusedByName() throws IOException {
    byte[] file = file(1, 1);
    file[4] = 3;
    assertThatThrownBy(() -> ContainerFile.of(file))
        .hasMessageContainingAll("version is 3", "later");
  }

  @Test
  void aRangeReadsOnlyItsOwnChunkOfItsOwnColumn() throws IOException {
    byte[] file = file(5, 2000);
    List<Integer> reads = new ArrayList<>();
    ContainerFile container =
        ContainerFile.open(new WatchedInput(file, (offset, length) -> reads.add(length)));

    reads.clear();
    List<Batch> batches = drain(container.source(new int[] {0}, 4100, 4103));
    assertThat(batches.get(0).columns().get(0).values()).containsExactly(4100, 4101, 4102);
    assertThat(reads).containsExactly(container.chunks().get(2).columnBytes(0));
  }

  @Test
  void theReaderGivesAnyRangeWithItsNulls() throws IOException {
    CrimpReader reader = CrimpReader.of(file(4, 2500));
    assertThat(reader.columnNames()).containsExactly("id", "level", "größe");
    assertThat(reader.column("größe").strings(2498, 2502))
        .containsExactly("", "fig", "pear", "apple");
    assertThat(reader.column("id").strings(7, 8)).containsExactly("7");
    ColumnReader level = reader.column("level");
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 200; i++) {
      int from = random.nextInt(6, 10_000);
      int to = random.nextInt(from, Math.min(from + (i % 2 == 0 ? 5 : 6000), 10_000) + 1);
      double[] values = new double[to - from];
      boolean[] nulls = new boolean[to - from];
      for (int row = from; row < to; row++) {
        nulls[row - from] = isNull(row);
        values[row - from] = isNull(row) ? Double.NaN : row / 4.0 - 2;
      }
      assertThat(level.doubles(from, to)).isEqualTo(values);
      assertThat(level.nulls(from, to)).isEqualTo(nulls);
    }
    assertThatThrownBy(() -> level.longs(0, 1)).hasMessageContaining("is f64");
    assertThatThrownBy(() -> level.doubles(0, 10_001))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void theFooterHasNullCountsAndBoundsThatLeaveOutNaN() throws IOException {
    Chunk chunk = ContainerFile.of(file(1, 30)).chunks().get(0);
    Statistics level = chunk.statistics(1);
    assertThat(level.nulls()).isEqualTo(3);
    assertThat(level.hasNaN()).isTrue();
    assertThat(Arrays.stream(level.bounds().values()).mapToDouble(Double::longBitsToDouble))
        .containsExactly(-1.25, 5.25);
    assertThat(chunk.statistics(0).bounds().values()).containsExactly(0, 29);
    Texts words = chunk.statistics(2).bounds().texts();
    assertThat(List.of(words.string(0), words.string(1))).containsExactly("", "pear");
  }

  @Test
  void unsignedBoundsAreInUnsignedOrder() throws IOException {
    byte[] file =
        oneColumn(
            Column.of(
                ColumnType.of(ValueType.U64), 4, new long[] {9, -1, 3, Long.MIN_VALUE}, null));
    assertThat(ContainerFile.of(file).chunks().get(0).statistics(0).bounds().values())
        .containsExactly(3, -1);
  }

  @Test
  void aSpellingComesBackWithLiteralsOfAnyBytes() throws IOException {
    Texts literals = new Texts(new byte[] {-1, -2, 0, -2, -1}, new int[] {0, 1, 1, 5}, 3);
    Spelling spelling = new Spelling(5, -1, new int[] {0, 2}, new long[] {1L << 40, 3}, literals);
    byte[] file =
        oneColumn(new Column(I64, TEXT, 3, new long[] {1, 2, 3}, null, Texts.EMPTY, spelling));
    Column back = drain(pipe(file)).get(0).columns().get(0);
    assertThat(back.declared()).isEqualTo(TEXT);
    assertThat(back.spelling())
        .usingRecursiveComparison()
        .ignoringFields("literals.bytes")
        .isEqualTo(spelling);
    assertThat(back.spelling().literals().bytes()).startsWith(literals.bytes());
  }
}
