package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpReader;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FilterTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .i64("id")
          .i32("n")
          .add("big", ValueType.U64)
          .f32("f")
          .f64("d")
          .add("price", ColumnType.decimal(9, 2))
          .add("wide", ColumnType.decimal(38, 3))
          .date("day")
          .add("clock", ColumnType.time(3))
          .timestamp("at")
          .text("the name")
          .bool("ok")
          .build();
  private static final List<Double> ODD =
      List.of(Double.NaN, -0.0, 0.0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  private static final List<String> PREFIXES =
      List.of("", "it's", "sixteen letters!", "\uFFFD", "😀");

  /** A value near a level, which for a literal may be finer than the column. */
  private static Object value(int column, int level, Random random, boolean literal) {
    int k = level + random.nextInt(4);
    int fine = literal && random.nextInt(3) == 0 ? 1 : 0;
    return switch (column) {
      case 1 -> literal ? BigDecimal.valueOf(10L * k + fine, 1) : (Object) (long) k;
      case 2 -> BigInteger.ONE.shiftLeft(63).add(BigInteger.valueOf(k));
      case 3 -> random.nextInt(9) == 0 ? ODD.get(random.nextInt(5)).floatValue() : k / 10f;
      case 4 -> random.nextInt(9) == 0 ? ODD.get(random.nextInt(5)) : k / 10.0;
      case 5 ->
          BigDecimal.valueOf(k, 2).add(BigDecimal.valueOf(fine, 25)).setScale(literal ? 25 : 2);
      case 6 -> BigDecimal.valueOf(k, 3).multiply(BigDecimal.TEN.pow(k > 3 ? 30 : 0));
      case 7 -> LocalDate.ofEpochDay(k);
      case 8 -> LocalTime.NOON.plusNanos(k * 1_000_000L + fine);
      case 9 -> Instant.EPOCH.plusNanos(k * 1000L + fine);
      case 10 -> PREFIXES.get(Math.floorMod(level, 5)) + (k % 3 == 0 ? "" : k);
      default -> k > 0;
    };
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static int compare(Object a, Object b) {
    if (a instanceof Float || a instanceof Double) {
      double x = ((Number) a).doubleValue();
      double y = ((Number) b).doubleValue();
      return x == y ? 0 : Double.compare(x, y);
    } else if (a instanceof Number) {
      return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString()));
    } else if (a instanceof String text) {
      return Arrays.compare(text.codePoints().toArray(), ((String) b).codePoints().toArray());
    }
    return ((Comparable) a).compareTo(b);
  }

  /** A condition in SQL, from the factories, and as a truth of 0, 1 for unknown, or 2. */
  private record Case(String sql, Filter filter, Function<List<Object>, Integer> truth) {
    Case not(String text) {
      return new Case(text, Filter.not(filter), row -> 2 - truth.apply(row));
    }

    Case and(Case other, String text) {
      return new Case(
          text,
          filter.and(other.filter),
          row -> Math.min(truth.apply(row), other.truth.apply(row)));
    }

    Case or(Case other, String text) {
      return new Case(
          text, filter.or(other.filter), row -> Math.max(truth.apply(row), other.truth.apply(row)));
    }
  }

  private static String sql(@Nullable Object value) {
    return value == null || value instanceof Number || value instanceof Boolean
        ? String.valueOf(value)
        : "'" + value.toString().replace("'", "''") + "'";
  }

  private static Case comparison(int column, int operator, @Nullable Object value) {
    String name = SCHEMA.field(column).name();
    IntPredicate test =
        List.<IntPredicate>of(
                c -> c == 0, c -> c != 0, c -> c < 0, c -> c <= 0, c -> c > 0, c -> c >= 0)
            .get(operator);
    return new Case(
        '"'
            + name
            + "\" "
            + List.of("=", "<>", "<", "<=", ">", ">=").get(operator)
            + " "
            + sql(value),
        List.of(
                Filter.equal(name, value),
                Filter.notEqual(name, value),
                Filter.less(name, value),
                Filter.lessOrEqual(name, value),
                Filter.greater(name, value),
                Filter.greaterOrEqual(name, value))
            .get(operator),
        row ->
            value == null || row.get(column) == null
                ? 1
                : test.test(compare(row.get(column), value)) ? 2 : 0);
  }

  private static Case random(Random random, int depth) {
    int column = 1 + random.nextInt(11);
    String name = '"' + SCHEMA.field(column).name() + '"';
    Object a =
        random.nextInt(20) == 0 ? null : value(column, random.nextInt(20) - 10, random, true);
    Object b = value(column, random.nextInt(20) - 10, random, true);
    int form = random.nextInt(depth == 0 ? 6 : 12);
    if (form < 3) {
      return comparison(column, random.nextInt(6), a);
    } else if (form < 6) {
      boolean not = random.nextBoolean();
      String word = not ? " NOT" : "";
      Case plain =
          switch (form) {
            case 3 ->
                new Case(
                    name + " is" + word + " null",
                    Filter.isNull(SCHEMA.field(column).name()),
                    row -> row.get(column) == null ? 2 : 0);
            case 4 ->
                comparison(column, 5, a)
                    .and(
                        comparison(column, 3, b),
                        name + word + " between " + sql(a) + " and " + sql(b));
            default ->
                comparison(column, 0, a)
                    .or(
                        comparison(column, 0, b),
                        name + word + " in (" + sql(a) + "," + sql(b) + ")");
          };
      return not ? plain.not(plain.sql) : plain;
    }
    Case left = random(random, depth - 1);
    Case right = random(random, depth - 1);
    return switch (form % 3) {
      case 0 -> left.not("not " + left.sql);
      case 1 -> left.and(right, "(" + left.sql + " and " + right.sql + ")");
      default -> left.or(right, "(" + left.sql + " OR " + right.sql + ")");
    };
  }

  @Test
  void aLiteralStandsForTheNearestHalf() {
    Schema halves = Schema.builder().add("h", ValueType.F16).build();
    Batch batch = Batch.of(halves, new Object[] {0.1f, 0.2f, Float.POSITIVE_INFINITY});
    assertThat(Filter.parse("h = 0.1").bind(halves).matches(batch)).hasToString("{0}");
    assertThat(Filter.equal("h", 0.2f).bind(halves).matches(batch)).hasToString("{1}");
    assertThat(Filter.parse("h > 70000").bind(halves).matches(batch)).hasToString("{2}");
  }

  @Test
  void everyWayToScanKeepsJustTheRowsThatAPlainTestKeeps() throws IOException {
    Random random = new Random(13);
    List<Batch> batches = new ArrayList<>();
    List<List<Object>> all = new ArrayList<>();
    for (int chunk = 0; chunk < 30; chunk++) {
      int[] levels = random.ints(12, -10, 10).toArray();
      int[] nullRates = random.ints(12, -3, 4).toArray();
      Batch.Builder rows = Batch.builder(SCHEMA);
      for (int left = 1 + random.nextInt(chunk % 3 == 0 ? 80 : 5); left > 0; left--) {
        Object[] row = new Object[12];
        row[0] = (long) all.size();
        for (int i = 1; i < row.length; i++) {
          row[i] = random.nextInt(3) < nullRates[i] ? null : value(i, levels[i], random, false);
        }
        rows.addRow(row);
        all.add(Arrays.asList(row));
      }
      batches.add(rows.build());
    }
    byte[] bytes = Tables.chunked(SCHEMA, batches);
    Context one = Context.DEFAULT.withThreads(1);
    CrimpReader in = CrimpReader.open(Input.of(bytes), one);
    assertThat(Tables.rows(in.scan(Selection.ALL))).isEqualTo(all);
    int skipped = 0;
    for (int round = 0; round < 1500; round++) {
      Case test = random(random, round % 4);
      int from = round % 5 == 0 ? random.nextInt(all.size()) : 0;
      int to = round % 7 == 0 ? from + random.nextInt(all.size() - from) : all.size();
      List<List<Object>> expected =
          all.subList(from, to).stream()
              .filter(row -> test.truth.apply(row) == 2)
              .map(row -> Arrays.asList(row.get(10), row.get(0)))
              .toList();
      Selection part = Selection.ALL.columns("the name", "ID").rows(from, to);
      Selection parsed = part.where(Filter.parse(test.sql));
      assertThat(Tables.rows(in.scan(parsed))).as(test.sql).isEqualTo(expected);
      assertThat(Tables.rows(in.scanInPlace(part.where(test.filter), chunk -> true)))
          .as(test.sql)
          .isEqualTo(expected);
      if (round % 10 == 0) {
        Selection printed = part.where(Filter.parse(test.filter.toString()));
        TableSource source = Scans.select(ContainerFile.of(bytes).source(), printed);
        assertThat(Tables.rows(Scans.reader(source, false, one))).as(test.sql).isEqualTo(expected);
      }
      skipped += in.chunks(part).size() - in.chunks(parsed).size();
    }
    assertThat(skipped).isGreaterThan(1500 * 30 / 5);
  }

  @Test
  void aScaledValueEqualsItsPointOfTheGridAndWhatAScanGives() throws IOException {
    for (String grid : List.of("0.01 0", "0.001 -42.8", "-0.01 637000.37", "0.0000001 -123")) {
      BigDecimal scale = new BigDecimal(grid.substring(0, grid.indexOf(' ')));
      BigDecimal offset = new BigDecimal(grid.substring(grid.indexOf(' ') + 1));
      Field z = Field.of("z", ColumnType.of(ValueType.I32));
      Schema schema =
          Schema.of(
              Schema.Kind.TABLE, List.of(z.withScaling(scale.doubleValue(), offset.doubleValue())));
      List<Batch> batches = new ArrayList<>();
      for (int stored = 42_780; stored < 42_840; stored += 2) {
        batches.add(Batch.builder(schema).addRow(stored).addRow(stored + 1).build());
      }
      try (CrimpReader in = CrimpReader.open(Input.of(Tables.chunked(schema, batches)))) {
        List<List<Object>> all = Tables.rows(in.scan(Selection.ALL));
        for (int row = 0; row < all.size(); row++) {
          BigDecimal point = scale.multiply(BigDecimal.valueOf(42_780 + row)).add(offset);
          int below = scale.signum() > 0 ? row : all.size() - 1 - row;
          for (Object value : List.of(point, all.get(row).get(0))) {
            assertThat(Tables.rows(in.scan(where("z = " + value)))).containsExactly(all.get(row));
            assertThat(in.chunks(where("z = " + value))).hasSize(1);
            assertThat(Tables.count(in.scan(where("z < " + value)))).isEqualTo(below);
            assertThat(Tables.count(in.scan(where("z <= " + value)))).isEqualTo(below + 1);
          }
          assertThat(Tables.count(in.scan(where("z = " + point.add(scale.movePointLeft(3))))))
              .isZero();
        }
      }
    }
  }

  private static Selection where(String filter) {
    return Selection.ALL.where(Filter.parse(filter));
  }

  private static boolean holds(String filter, ColumnType type, Object value) {
    Schema schema = Schema.builder().add("v", type).build();
    return Filter.parse(filter)
        .bind(schema)
        .matches(Batch.builder(schema).addRow(value).build())
        .get(0);
  }

  @Test
  void literalsAreReadAsSqlReadsThem() {
    ColumnType i64 = ColumnType.of(ValueType.I64);
    ColumnType date = ColumnType.of(ValueType.DATE);
    LocalDate day = LocalDate.of(1969, 5, 1);
    assertThat(holds("v = 1 or v = 2 and v = 3", i64, 1)).isTrue();
    assertThat(holds("not v = 1 and v = 2", i64, 1)).isFalse();
    assertThat(holds("5<v and 7>=v and v!=6 and v=='7'", i64, 7)).isTrue();
    assertThat(holds("v > 9007199254740992 and v < 1e30 and v < nan", i64, (1L << 53) + 1))
        .isTrue();
    assertThat(holds("v = 0.1", ColumnType.of(ValueType.F32), 0.1f)).isTrue();
    assertThat(holds("v and true", ColumnType.of(ValueType.BOOL), true)).isTrue();
    assertThat(holds("v = date '1969-05-01' and v < '1969-05-01 00:00:01'", date, day)).isTrue();
    assertThat(holds("v = timestamp '1969-05-01 00:00:01'", date, day)).isFalse();
    assertThat(
            holds(
                "v = '1970-01-01 02:00+02:00' and v = '1970-01-01'",
                ColumnType.timestamp(0, "Asia/Tokyo"),
                Instant.EPOCH))
        .isTrue();
  }

  private static void assertFault(String filter, String message) {
    assertThatThrownBy(() -> Filter.parse(filter).bind(SCHEMA))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFaultHasItsPlaceAndTheNearestName() {
    assertFault(
        "n > 1 and prise < 3",
        "character 11 of the filter: no column is named 'prise'; the nearest is 'price'");
    assertFault("n > ", "character 5 of the filter: expected a value and found the end");
    assertFault("n = 'abc", "character 5 of the filter: this quote is never closed");
    assertFault("day = '2023-02-29'", "character 7 of the filter: column 'day' is date");
    assertFault("\"the name\" = 5", "column 'the name' is text and cannot be compared with 5");
    assertFault("day > 2024-01-01 and ok", "goes in single quotes: '2024-01-01'");
    assertFault("at in (2024-01-01 12:00)", "goes in single quotes: '2024-01-01 12:00'");
    assertFault("12:30 < clock", "goes in single quotes: '12:30'");
    assertFault("(n = 1", "character 7");
    assertFault("n = 1 n", "character 7");
    assertFault("n = 1e999999999", "character 5");
    assertFault("(".repeat(100_000), "at most 100 deep");
  }
}
