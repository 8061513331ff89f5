package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Nesting;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.testing.NestedColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Type;
import org.junit.jupiter.api.Test;

class NestedTest {
  private static final ColumnType I64 = ColumnType.of(ValueType.I64);

  private static Rows table(Column column) {
    return new Rows(
        new Schema(DataKind.TABLE, List.of(new Field("a", column.type())), Origin.NONE),
        List.of(new Batch(column.rows(), List.of(column))));
  }

  private static Rows shaped(Rows rows, String kind, Shape... first) {
    List<Shape> shapes = new ArrayList<>(Layout.of(rows.schema()).shapes());
    for (int i = 0; i < first.length; i++) {
      shapes.set(i, first[i]);
    }
    return rows.with(RoundTripTest.layout(Layout.Compression.NONE, shapes), kind);
  }

  private static Shape arrow(byte variant, int parameter, Nesting nesting) {
    return new Shape(false, variant, parameter, null, List.of(), new byte[0], nesting);
  }

  private static Shape parquet(boolean required, String elements) {
    return new Shape(required, Type.NONE, 0, null, List.of(), HexFormat.of().parseHex(elements));
  }

  private static Column longs(long... values) {
    return Column.of(I64, values.length, values, null);
  }

  private static Column lists(Column elements, long... counts) {
    return Column.nested(
        ColumnType.list(elements.type()), counts.length, counts, null, List.of(elements));
  }

  /** Returns seeded values of a type that both kinds hold. */
  private static Column random(SplittableRandom random) {
    while (true) {
      Column column = NestedColumns.column(random, NestedColumns.type(random, 3), 40);
      if (TypeTree.nodes(List.of(column)).stream()
          .noneMatch(
              node ->
                  (node.isNested() && node.children().isEmpty())
                      || (node.type().valueType() == ValueType.MAP
                          && Columns.nullCount(node.children().get(0)) > 0))) {
        return column;
      }
    }
  }

  @Test
  void anyNestedTableComesBackFromBothKinds() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      Rows rows = table(random(random));
      Rows.read(rows.toArrow(i % 2 == 0)).assertSameAs(rows);
      assertThat(Rows.read(rows.toParquet()).cells(0)).isEqualTo(rows.cells(0));
    }
  }

  @Test
  void viewsRunsAndDictionariesMayLieAtAnyNode() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 100; i++) {
      Rows plain = table(random(random));
      TypeTree tree = new TypeTree(plain.schema().fields());
      Shape[] shapes = new Shape[tree.size()];
      for (int node = 0; node < shapes.length; node++) {
        boolean list =
            tree.type(node).valueType() == ValueType.LIST && tree.type(node).size().isEmpty();
        byte variant = list ? (random.nextBoolean() ? Type.ListView : Type.LargeList) : Type.NONE;
        Shape shape =
            arrow(variant, 0, Nesting.USUAL.inRuns(random.nextInt(3) == 0 ? ValueType.I32 : null));
        shapes[node] =
            random.nextInt(3) > 0
                ? shape
                : shape.with(new Categories(ValueType.I16, false, Texts.EMPTY));
      }
      Rows back = Rows.read(shaped(plain, Layout.ARROW, shapes).toArrow(i % 2 == 0));
      back.assertSameAs(plain);
      assertThat(Layout.of(back.schema()).shapes())
          .extracting(Shape::nesting)
          .isEqualTo(Stream.of(shapes).map(Shape::nesting).toList());
      Rows.read(back.throughCrimp().toArrow(true)).assertSameAs(plain);
    }
  }

  @Test
  void aUnionIsAStructOfItsTagAndMembers() throws IOException {
    ColumnType type = ColumnType.parse("struct(tag i8,n i64,l list(i64))");
    Column tags = Column.of(type.children().get(0), 3, new long[] {9, 5, 9}, null);
    Rows rows =
        table(
            Columns.struct(
                type,
                3,
                List.of(
                    tags,
                    Columns.spread(longs(4), new boolean[] {true, false, true}),
                    Columns.spread(lists(longs(1, 2), 2, 0), new boolean[] {false, true, false}))));
    for (int mode = 0; mode < 2; mode++) {
      Rows back =
          Rows.read(
              shaped(
                      rows,
                      Layout.ARROW,
                      arrow(Type.Union, mode, new Nesting(List.of(), List.of(5, 9), null)))
                  .toArrow(true));
      back.assertSameAs(rows);
      assertThat(Layout.of(back.schema()).shapes().get(0).parameter()).isEqualTo(mode);
      Rows.read(back.toParquet()).assertSameAs(rows);
    }
  }

  @Test
  void oldListsAndLaterAnnotationsComeBackUnchanged() throws IOException {
    Rows rows = table(lists(longs(1, 2, 3), 2, 0, 1));
    // A repeated INT64 named x, whose logical type has the number 2555.
    Shape repeated = parquet(true, "150425041801786c0cf627000000");
    for (Shape list : List.of(parquet(true, "480000"), parquet(false, "350218001502150600"))) {
      Rows back = Rows.read(shaped(rows, Layout.PARQUET, list, repeated).toParquet());
      back.assertSameAs(rows);
      List<Shape> shapes = Layout.of(back.schema()).shapes();
      assertThat(shapes.get(0).element()).isEqualTo(list.element());
      assertThat(HexFormat.of().formatHex(shapes.get(1).element()))
          .startsWith("15042504")
          .endsWith("6c0cf627000000");
    }
  }

  @Test
  void aSizeIsStatedOnlyForListsThatAreNeverNull() throws IOException {
    ColumnType pairs = ColumnType.list(I64, 2);
    Column whole = Column.nested(pairs, 1, new long[] {2}, null, List.of(longs(1, 2)));
    assertThat(Rows.read(table(whole).toParquet()).type(0)).isEqualTo(pairs);
    assertThat(
            Rows.read(table(Columns.spread(whole, new boolean[] {true, false})).toParquet())
                .type(0))
        .isEqualTo(ColumnType.list(I64));
  }

  @Test
  void batchesAreCutByTheirValues() throws IOException {
    long[] counts = new long[1000];
    Arrays.fill(counts, 500, 505, 900_000);
    Rows rows = table(lists(longs(new long[4_500_000]), counts));
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(true))) {
      List<Column> parts =
          Rows.read(file).batches().stream().map(batch -> batch.columns().get(0)).toList();
      assertThat(parts).allMatch(part -> part.children().get(0).rows() <= ColumnarFile.BATCH_CELLS);
      assertThat(Columns.join(rows.type(0), parts).values()).isEqualTo(counts);
    }
  }

  @Test
  void aRowThatNoBatchHoldsIsRefused() throws IOException {
    Column nulls = Column.ofNulls(ColumnType.of(ValueType.BOOL), Batch.MAX_CELLS);
    Rows rows = table(lists(nulls, nulls.rows()));
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(true))) {
      assertThatThrownBy(() -> Rows.read(file)).hasMessageStartingWith("one row has over");
    }
  }

  @Test
  void theDeepestTypeComesBack() throws IOException {
    Column column = longs(7);
    for (int depth = 0; depth < 1000; depth++) {
      column = lists(column, 1);
    }
    for (byte[] file : List.of(table(column).toParquet(), table(column).toArrow(true))) {
      List<Column> nodes = TypeTree.nodes(Rows.read(file).batches().get(0).columns());
      assertThat(nodes.size()).isEqualTo(1001);
      assertThat(nodes.get(1000).values()).containsExactly(7);
    }
  }
}
