package dev.crimp.internal.relation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.testing.WatchedInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class RelationTest {
  private static final int ROWS = 6000;

  private final Random random = new Random(6);
  private final Tables table = new Tables(ROWS);

  @Test
  void findsASumOfChargesDespiteExceptions() throws IOException {
    long[] fare = cents("fare", row -> 300 + 10L * random.nextInt(500));
    long[] tip = cents("tip", row -> random.nextInt(700));
    long[] toll = cents("toll", row -> random.nextInt(10) == 0 ? 655 : 0);
    long[] extra = cents("extra", row -> 50L * random.nextInt(4));
    cents(
        "total", row -> fare[row] + tip[row] + toll[row] + extra[row] + (row % 97 == 0 ? 9000 : 0));

    ContainerFile file = roundTrip(table);
    assertThat(file.describe(4).codec()).startsWith("formula(fare + tip + toll + extra)");
    assertThat(file.describe(4).bytes()).isLessThan(250);
  }

  @Test
  void meetsAFloatProductAndQuotientToTheLastBit() throws IOException {
    double[] price = table.doubles("price", row -> (1000 + random.nextInt(900)) / 1e6);
    double[] amount = table.doubles("amount", row -> 1 + random.nextInt(5000));
    table.doubles("cost", row -> price[row] * amount[row]);
    double[] mass = table.doubles("mass", row -> random.nextInt(999) / 10.0);
    double[] volume = table.doubles("volume", row -> (1 + random.nextInt(999)) / 10.0);
    table.doubles("density", row -> mass[row] / volume[row]);

    ContainerFile file = roundTrip(table);
    assertThat(file.describe(2).codec()).isEqualTo("formula(price * amount) > constant");
    assertThat(file.describe(5).codec()).isEqualTo("formula(mass / volume) > constant");
  }

  @Test
  void usesThePreviousRowAndTheGreaterOfTwo() throws IOException {
    long[] level = {50_000};
    long[] close = table.longs("close", row -> level[0] += random.nextInt(201) - 100);
    long[] open = table.longs("open", row -> close[Math.max(0, row - 1)]);
    table.longs("high", row -> Math.max(open[row], close[row]) + random.nextInt(3));

    ContainerFile file = roundTrip(table);
    assertThat(file.describe(1).codec()).startsWith("formula(previous(close))");
    assertThat(file.describe(2).codec()).startsWith("formula(max(close, open))");
  }

  @Test
  void looksAValueUpByTwoKeys() throws IOException {
    long[] origin = table.longs("origin", row -> random.nextInt(12));
    long[] destination = table.longs("destination", row -> random.nextInt(12));
    long[] miles = random.longs(144, 100, 140).toArray();
    table.longs("distance", row -> miles[(int) (origin[row] * 12 + destination[row])]);

    ContainerFile file = roundTrip(table);
    assertThat(file.describe(2).codec()).startsWith("lookup(origin, destination) > 144 listed");
    assertThat(file.describe(2).bytes()).isLessThan(200);
  }

  @Test
  void followsEachOfManyInterleavedSeries() throws IOException {
    long[] sensor = table.longs("sensor", row -> random.nextInt(40));
    long[] levels = random.longs(40, 0, 1_000_000).toArray();
    table.doubles("reading", row -> (levels[(int) sensor[row]] += 1 + random.nextInt(8)) / 100.0);

    ContainerFile file = roundTrip(table);
    assertThat(file.describe(1).codec()).startsWith("delta by(sensor)");
    assertThat(file.describe(1).bytes()).isLessThan(ROWS * 4 / 8);
  }

  @Test
  void fitsALineThroughNoiseAndKeepsNanosecondsExact() throws IOException {
    ColumnType nanos = ColumnType.timestamp(9, "UTC");
    long[] start =
        table.add("start", nanos, row -> 1_700_000_000_000_000_000L + random.nextLong(1L << 32));
    long[] size = table.longs("size", row -> random.nextInt(1 << 12));
    table.add("end", nanos, row -> start[row] + 37 * size[row] + random.nextInt(4));

    long bytes = roundTrip(table).bytes();
    assertThat(bytes * 8.0 / ROWS).isLessThan(32 + 12 + 2 + 1.5);
  }

  @Test
  void leavesUnrelatedColumnsAndTheFastModeAlone() throws IOException {
    long[] first = table.longs("a", row -> random.nextInt(1000));
    table.doubles("b", row -> random.nextGaussian());
    table.longs("c", row -> random.nextInt(5));
    assertThat(RelationEncoder.encode(table.batch(), Mode.SMALL, RelationPlan.NONE, plan -> {}))
        .containsOnlyNulls();

    table.longs("copy", row -> first[row]);
    assertThat(RelationEncoder.encode(table.batch(), Mode.FAST, RelationPlan.NONE, plan -> {}))
        .containsOnlyNulls();
  }

  @Test
  void readsOnlyAFewColumnsToGetOne() throws IOException {
    // Each column is nearest to the one before it, which would chain them all.
    long[] before = table.longs("c0", row -> random.nextInt(1 << 20));
    for (int i = 1; i < 40; i++) {
      long[] source = before;
      before = table.longs("c" + i, row -> source[row] + random.nextInt(16));
    }
    byte[] bytes = table.compress(Mode.SMALL);
    assertThat(bytes.length).isLessThan(40 * ROWS);

    Set<Long> read = new HashSet<>();
    ContainerFile file =
        ContainerFile.open(new WatchedInput(bytes, (offset, length) -> read.add(offset)));

    for (int column = 0; column < 40; column++) {
      read.clear();
      file.column(file.chunks().get(0), column).read(5, 9);
      assertThat(read).hasSizeBetween(1, 11);
    }
  }

  @Test
  void findsARelationFarApartAmongAThousandColumns() throws IOException {
    Tables wide = new Tables(600);
    for (int i = 0; i < 999; i++) {
      wide.longs("c" + i, row -> random.nextInt(1 << 16));
    }
    wide.longs(
        "sum", row -> wide.columns.get(3).values()[row] + wide.columns.get(500).values()[row]);

    assertThat(roundTrip(wide).describe(999).codec()).isEqualTo("formula(c3 + c500) > constant");
  }

  @Test
  void losesNothingAmongNullsAndOddValues() throws IOException {
    double[] odd = {Double.NaN, -0.0, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE};
    long[] extreme = {Long.MIN_VALUE, Long.MAX_VALUE, -1};
    int related = 0;
    for (int round = 0; round < 12; round++) {
      Tables mixed = new Tables(200 + random.nextInt(3000));
      int rare = 5 << random.nextInt(8);
      double[] x =
          mixed.doubles("x", row -> row % rare == 1 ? odd[row % 5] : random.nextInt(9999) / 100.0);
      mixed.doubles("y", row -> row % rare == 3 ? odd[row % 5] : x[row] * 1.8 + 32);
      mixed.add(
          "z", ColumnType.of(ValueType.F32), row -> Float.floatToRawIntBits((float) (x[row] / 7)));
      long[] key =
          mixed.longs("key", row -> row % rare == 2 ? extreme[row % 3] : random.nextInt(30));
      mixed.add("u", ColumnType.of(ValueType.U64), row -> key[row] * 0x9E3779B97F4A7C15L);
      mixed.add("h", ColumnType.of(ValueType.F16), row -> (short) (key[row] * 991));
      mixed.add("d", ColumnType.decimal(40, 30), row -> ((long) x[row]) * 1000 + key[row]);
      for (int column = round % 3; column < mixed.columns.size(); column += 2) {
        mixed.withNulls(column, row -> row < 2 || random.nextInt(rare) == 0);
      }
      roundTrip(mixed);
      for (Coded coded :
          RelationEncoder.encode(mixed.batch(), Mode.SMALL, RelationPlan.NONE, plan -> {})) {
        related += coded != null && coded.codec() == Codec.RELATION ? 1 : 0;
      }
    }
    assertThat(related).isGreaterThan(24);
  }

  @Test
  void refusesColumnsThatDependOnEachOther() {
    long[] words = table.longs("a", row -> row % 7);
    table.longs("b", row -> row % 7);
    List<byte[]> parts = new ArrayList<>();
    for (int column = 0; column < 2; column++) {
      ByteWriter payload = new ByteWriter();
      new Lookup(new Key(1 - column, 1 - column), Domain.INTEGER)
          .write(words, Present.of(ROWS, null), table.columns::get, payload);
      ByteWriter part = new ByteWriter();
      ColumnEncoder.write(
          table.columns.get(column), new Coded(Codec.RELATION, payload), Mode.SMALL, part);
      parts.add(part.toArray());
    }
    ColumnDecoder[] columns = new ColumnDecoder[2];
    RelationDecoder decoder =
        new RelationDecoder(ROWS, table.fields(), i -> columns[i], i -> columns[i].read(0, ROWS));
    Arrays.setAll(
        columns, i -> new ColumnDecoder(new ByteReader(parts.get(i)), ROWS, i, codec -> decoder));

    assertThatThrownBy(() -> decoder.words(0))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("in a circle");
  }

  private long[] cents(String name, IntToLongFunction value) {
    return table.add(name, ColumnType.decimal(9, 2), value);
  }

  /** Checks every column, read on its own, whole and in part. */
  private static ContainerFile roundTrip(Tables table) throws IOException {
    ContainerFile file = ContainerFile.of(table.compress(Mode.SMALL));
    for (int index = 0; index < table.columns.size(); index++) {
      for (int from : new int[] {0, 101}) {
        Column expected = Slices.rows(table.columns.get(index), from, table.rows - from / 2);
        Column actual = file.column(file.chunks().get(0), index).read(from, table.rows - from / 2);
        assertThat(actual.nulls()).isEqualTo(expected.nulls());
        assertThat(actual.values()).isEqualTo(Key.words(expected));
      }
    }
    return file;
  }
}
