package dev.crimp.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TypeTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShapedTableTest {
  private static final ColumnType I64 = ColumnType.of(ValueType.I64);
  private static final ColumnType F64 = ColumnType.of(ValueType.F64);

  private static ContainerFile written(List<Column> columns, Mode mode) throws IOException {
    return written(columns, Facts.NONE, mode);
  }

  /** Writes a table, and asserts that it comes back. */
  private static ContainerFile written(List<Column> columns, Facts facts, Mode mode)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    columns.forEach(column -> fields.add(new Field("day " + fields.size(), column.declared())));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ContainerWriter writer =
        new ContainerWriter(new Schema(DataKind.TABLE, fields, Origin.NONE, facts), mode, out)) {
      writer.write(writer.prepare(new Batch(columns.get(0).rows(), columns)));
      writer.finish();
    }
    ContainerFile file = ContainerFile.of(out.toByteArray());
    assertThat(file.schema().fields()).isEqualTo(fields);
    List<Column> given = TypeTree.nodes(columns);
    List<Column> back = TypeTree.nodes(file.loaded(file.chunks().get(0)).all().columns());
    for (int node = 0; node < given.size(); node++) {
      assertSame(given.get(node), back.get(node));
    }
    return file;
  }

  private static void assertSame(Column given, Column back) {
    assertThat(back.type()).isEqualTo(given.type());
    assertThat(back.rows()).isEqualTo(given.rows());
    assertThat(
            IntStream.range(0, given.rows())
                .filter(
                    row ->
                        given.isNull(row) != back.isNull(row)
                            || (!given.isNull(row) && given.values()[row] != back.values()[row])))
        .isEmpty();
  }

  /** Each row is a series of its own, which starts late in some rows. */
  private static List<Column> series(int rows, int days, IntFunction<ColumnType> type) {
    SplittableRandom random = new SplittableRandom(rows);
    long[] level = random.longs(rows, 0, 1_000_000).toArray();
    List<Column> columns = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      boolean[] nulls = new boolean[rows];
      long[] words = new long[rows];
      for (int row = 0; row < rows; row++) {
        level[row] += row % 9 + random.nextInt(3);
        nulls[row] = day < row % 5;
        words[row] = type.apply(day).scale() == 1 ? level[row] / 10 : level[row];
      }
      Column column = Column.of(type.apply(day), rows, words, day < 4 ? nulls : null);
      columns.add(column.type().equals(I64) ? column : column.declaredAs(F64));
    }
    return columns;
  }

  @Test
  void aWideTableCostsLittleMoreThanItsChanges() throws IOException {
    List<Column> columns = series(60, 500, day -> I64);
    ContainerFile file = written(columns, Mode.SMALL);
    assertThat(file.bytes()).isLessThan(60 * 500 * 3 / 8);
    assertThat(file.describe(7).codec()).isEqualTo("block(500 columns)");
    Chunk chunk = file.chunks().get(0);
    assertThat(chunk.statistics(2).nulls()).isEqualTo(24);
    assertSame(Slices.rows(columns.get(2), 13, 40), file.decoder(chunk).rows(2, 13, 40));
  }

  @Test
  void decimalsOfSeveralScalesShareABlock() throws IOException {
    ContainerFile file =
        written(series(40, 64, day -> ColumnType.decimal(18, day % 10 == 5 ? 1 : 2)), Mode.SMALL);
    assertThat(file.describe(5).codec()).endsWith("block(64 columns)");
  }

  @Test
  void aBlockWithNaNKeepsItsBounds() throws IOException {
    List<Column> columns = new ArrayList<>();
    for (int day = 0; day < 40; day++) {
      columns.add(
          Column.of(
              F64,
              4,
              DoubleStream.of(1, 2, Double.NaN, 3).mapToLong(Double::doubleToLongBits).toArray(),
              null));
    }
    ContainerFile file = written(columns, Mode.SMALL);
    assertThat(file.describe(9).codec()).startsWith("block");
    assertThat(file.chunks().get(0).statistics(9).bounds()).isNotNull();
  }

  @Test
  void unrelatedColumnsAndTheFastModeStayApart() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      columns.add(Column.of(I64, 5000, random.longs(5000, 0, 2L << i).toArray(), null));
    }
    assertThat(written(columns, Mode.SMALL).describe(5).codec()).doesNotContain("block");
    assertThat(written(series(60, 50, day -> I64), Mode.FAST).describe(5).codec())
        .doesNotContain("block");
  }

  @Test
  void aShapeThatIsNotTheTablesLosesNothing() throws IOException {
    List<Column> columns = series(300, 6, day -> I64);
    for (ArrayShape shape :
        List.of(ArrayShape.of(9, 4, 5), ArrayShape.of(0, 7), ArrayShape.of(1L << 40, 1800))) {
      written(columns, Facts.NONE.with(ArrayShape.FACT, shape), Mode.SMALL);
    }
  }

  private static Column lists(Column leaf, int length) {
    long[] lengths = new long[leaf.rows() / length + 1];
    Arrays.fill(lengths, 1, lengths.length, length);
    boolean[] nulls = new boolean[lengths.length];
    nulls[0] = true;
    return Column.nested(
        ColumnType.list(leaf.declared()), lengths.length, lengths, nulls, List.of(leaf));
  }

  @Test
  void pairsInListsArePredictedByPosition() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    long[] words = new long[6000];
    Arrays.setAll(
        words,
        at -> at < 2 ? at * 90_000_000L : words[at - 2] + random.nextInt(at % 2 == 0 ? 4 : 1024));
    ContainerFile file =
        written(List.of(lists(Column.of(I64, words.length, words, null), 2)), Mode.SMALL);
    assertThat(file.bytes()).isLessThan(3000 * 13 / 8 + 200);
  }

  @Test
  void packetsBeyondOneTileComeBack() throws IOException {
    long[] bytes = Scenes.packets(3300, 10, 11, 1);
    assertThat(bytes.length).isGreaterThan(ShapeEncoder.TILE_CELLS);
    Column leaf = Column.of(ColumnType.of(ValueType.U8), bytes.length, bytes, null);
    assertThat(written(List.of(lists(leaf, 335)), Mode.SMALL).describe(0).codec())
        .contains("words > planes");
  }
}
