package dev.crimp.internal.container;

import static dev.crimp.testing.NestedColumns.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.testing.NestedColumns;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nested columns, streams and entries. */
class VersionTwoTest {
  private static final ColumnType I64 = ColumnType.of(ValueType.I64);

  private static Schema schema(ColumnType... types) {
    List<Field> fields = new ArrayList<>();
    for (ColumnType type : types) {
      fields.add(new Field("c" + fields.size(), type));
    }
    return new Schema(DataKind.TABLE, fields, Origin.NONE);
  }

  private static Batch batch(SplittableRandom random, Schema schema, int rows) {
    return new Batch(
        rows,
        schema.fields().stream().map(f -> NestedColumns.column(random, f.type(), rows)).toList());
  }

  private static byte[] write(Schema schema, List<Batch> batches, Mode mode, int threads)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(Sources.of(schema, batches), new ContainerWriter(schema, mode, out), threads);
    return out.toByteArray();
  }

  private static String show(Batch batch) {
    StringBuilder shown = new StringBuilder();
    batch.columns().forEach(column -> shown.append(cells(column)));
    batch.streams().forEach(s -> shown.append(s.name()).append(show(s.batch().get())));
    return shown.toString();
  }

  private static List<String> show(TableSource source) throws IOException {
    List<String> shown = new ArrayList<>();
    for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
      shown.add(show(task.get()));
    }
    return shown;
  }

  @ParameterizedTest
  @EnumSource
  void anyTypeTreeComesBackWholeAndInRanges(Mode mode) throws IOException {
    SplittableRandom random = new SplittableRandom(16);
    for (int trial = 0; trial < 60; trial++) {
      Schema schema = schema(NestedColumns.type(random, 3), I64, NestedColumns.type(random, 2));
      List<Batch> batches =
          List.of(batch(random, schema, 250), batch(random, schema, 0), batch(random, schema, 3));
      byte[] bytes = write(schema, batches, mode, 1);
      List<String> expected = show(Sources.of(schema, batches));
      ContainerFile file = ContainerFile.of(bytes);

      assertThat(file.schema().fields()).isEqualTo(schema.fields());
      assertThat(show(file.source())).isEqualTo(expected);
      assertThat(show(ContainerStream.open(new ByteArrayInputStream(bytes)))).isEqualTo(expected);
      Column first = batches.get(0).columns().get(0);
      assertThat(cells(file.decoder(file.chunks().get(0)).rows(0, 7, 90)))
          .isEqualTo(cells(first).subList(7, 90))
          .isEqualTo(cells(Slices.rows(first, 7, 90)));
      assertThat(cells(Slices.pick(first, new int[] {2, 50})))
          .containsExactly(cells(first).get(2), cells(first).get(50));
      assertThat(file.describe(0).codec()).isNotEmpty();
      assertThat(ColumnType.parse(first.type().toString())).isEqualTo(first.type());
    }
  }

  @Test
  void equalLengthsAreStoredOnce() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] lengths = random.longs(5000, 0, 16).toArray();
    int total = (int) Arrays.stream(lengths).sum();
    ColumnType list = ColumnType.list(I64);
    Column column =
        Column.nested(
            list, 5000, lengths, null, List.of(Column.of(I64, total, new long[total], null)));
    Batch batch = new Batch(5000, List.of(column, column));
    ContainerFile file = ContainerFile.of(write(schema(list, list), List.of(batch), Mode.FAST, 1));

    assertThat(file.describe(0).bytes()).isGreaterThan(2500);
    assertThat(file.describe(1).bytes()).isLessThan(20);
    assertThat(show(file.source())).containsExactly(show(batch));
  }

  private static final Schema MAIN = schema(I64);

  private static List<Batch> groups() {
    SplittableRandom random = new SplittableRandom(17);
    Schema a = schema(ColumnType.list(I64), ColumnType.of(ValueType.TEXT));
    Schema b = schema(I64);
    List<Batch> groups = new ArrayList<>();
    for (int group = 0; group < 4; group++) {
      List<StreamBatch> members = new ArrayList<>();
      for (int i = 0; i < group; i++) {
        Schema schema = i == 1 ? b : a;
        Batch rows = batch(random, schema, 4);
        members.add(new StreamBatch(i == 1 ? "/b" : "/a", schema, () -> rows));
      }
      groups.add(batch(random, MAIN, 3).withStreams(members));
    }
    return groups;
  }

  @Test
  void streamsComeBackWithTheirGroupsAndAsTables() throws IOException {
    List<Batch> groups = groups();
    byte[] bytes = write(MAIN, groups, Mode.SMALL, 1);
    List<String> expected = show(Sources.of(MAIN, groups));
    ContainerFile file = ContainerFile.of(bytes);

    assertThat(write(MAIN, groups, Mode.SMALL, 3)).isEqualTo(bytes);
    assertThat(show(file.source())).isEqualTo(expected);
    assertThat(show(ContainerStream.open(new ByteArrayInputStream(bytes)))).isEqualTo(expected);
    assertThat(file.streams()).extracting(ContainerFile::name).containsExactly("/a", "/b");
    assertThat(file.streams()).extracting(ContainerFile::rows).containsExactly(16L, 8L);
    assertThat(show(file.streams().get(1).source()))
        .containsExactly(
            show(groups.get(2).streams().get(1).batch().get()),
            show(groups.get(3).streams().get(1).batch().get()));
  }

  @Test
  void everyChangedByteOfAFileWithStreamsIsNoticed() throws IOException {
    byte[] bytes = write(MAIN, groups(), Mode.SMALL, 1);
    for (int at = 0; at < bytes.length; at++) {
      byte[] changed = bytes.clone();
      changed[at] ^= 4;
      assertThatThrownBy(() -> show(ContainerFile.of(changed).source()))
          .isInstanceOf(CrimpException.class);
      assertThatThrownBy(() -> show(ContainerStream.open(new ByteArrayInputStream(changed))))
          .isInstanceOf(CrimpException.class);
    }
  }

  @Test
  void aCutFileGivesItsWholeGroups() throws IOException {
    List<Batch> groups = groups();
    byte[] bytes = write(MAIN, groups, Mode.SMALL, 1);
    Chunk last = ContainerFile.of(bytes).chunks().get(3);
    Salvage salvage =
        Salvage.of(RandomInput.of(bytes, 0, (int) (last.offset() + last.bytes() - 1)));

    assertThat(show(salvage.source(MAIN))).isEqualTo(show(Sources.of(MAIN, groups.subList(0, 3))));
    assertThat(salvage.damage()).isNotEmpty();
  }

  @Test
  void aPartForANodeWithNoRowsIsRefused() {
    TypeTree tree = new TypeTree(schema(ColumnType.list(I64)).fields());
    // One row; no part for the list, nine bytes for its elements, no side data; no elements.
    ByteReader shape = new ByteReader(new byte[] {1, 0, 9, 0, 0});

    assertThatThrownBy(() -> ChunkHead.readShape(shape, 0, 0, 0, tree))
        .hasMessageContaining("no values of its own");
  }

  @Test
  void anUnknownEntryIsSkippedUnlessItIsNeeded() {
    ByteWriter out = new ByteWriter();
    Entries.writeNeeded("holograms", new byte[3], out);
    byte[] entry = out.toArray();
    assertThatThrownBy(() -> Entries.read(new ByteReader(entry), FormatVersion.V2))
        .hasMessageContaining("needs the feature 'holograms'");

    entry[1] = 0;
    ByteReader in = new ByteReader(entry);
    assertThat(Entries.read(in, FormatVersion.V2)).isEmpty();
    assertThat(in.remaining()).isZero();
  }
}
