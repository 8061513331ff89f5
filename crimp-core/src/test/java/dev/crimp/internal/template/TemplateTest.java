package dev.crimp.internal.template;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TextsFormat;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Texts that repeat other columns, or a pattern of digits, come back and cost little. */
class TemplateTest {
  private static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);
  private static final ColumnType LONG = ColumnType.of(ValueType.I64);
  private static final int ROWS = 1000;

  private final SplittableRandom random = new SplittableRandom(1);

  private static Column texts(int rows, IntFunction<String> cell) {
    TextList texts = new TextList();
    long[] words = new long[rows];
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      String text = cell.apply(row);
      nulls[row] = text == null;
      words[row] = text == null ? 0 : texts.intern(text.getBytes(ISO_8859_1), 0, text.length());
    }
    return new Column(TEXT, TEXT, rows, words, nulls, texts.toTexts(), null);
  }

  private static List<String> cells(Column column) {
    Texts texts = column.texts();
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < column.rows(); row++) {
      int text = (int) column.values()[row];
      cells.add(
          column.isNull(row)
              ? null
              : new String(texts.bytes(), texts.start(text), texts.length(text), ISO_8859_1));
    }
    return cells;
  }

  private String word() {
    return random
        .ints(5 + random.nextInt(4), 'a', 'z')
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private static List<Field> fields(List<Column> columns) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> new Field("c" + i, columns.get(i).type()))
        .toList();
  }

  /** Returns the file of some columns, once each is seen to come back, alone and in part too. */
  private static ContainerFile store(Column... given) throws IOException {
    List<Column> columns = List.of(given);
    int rows = given[0].rows();
    Schema schema = new Schema(DataKind.TABLE, fields(columns), Origin.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(
        Sources.of(schema, List.of(new Batch(rows, columns))),
        new ContainerWriter(schema, Mode.SMALL, out),
        1);
    ContainerFile file = ContainerFile.of(out.toByteArray());
    assertSame(file.source().next().get().columns(), columns);
    for (int i = 0; i < given.length; i++) {
      Column part = file.decoder(file.chunks().get(0)).rows(i, rows / 2, rows);
      assertSame(List.of(part), List.of(Slices.rows(given[i], rows / 2, rows)));
    }
    return file;
  }

  private static void assertSame(List<Column> found, List<Column> expected) {
    List<Column> nodes = TypeTree.nodes(found);
    List<Column> wanted = TypeTree.nodes(expected);
    for (int i = 0; i < wanted.size(); i++) {
      if (wanted.get(i).type().equals(TEXT)) {
        assertThat(cells(nodes.get(i))).isEqualTo(cells(wanted.get(i)));
      }
    }
  }

  private static int bytes(ContainerFile file, int node) {
    return file.chunks().get(0).columnBytes(node);
  }

  @Test
  void aNameInALinkAndANumberInAnAddressAreReferences() throws IOException {
    long[] ids = random.longs(ROWS, 1000, 1L << 40).toArray();
    List<String> names =
        Stream.generate(() -> word() + " " + word() + " County").limit(ROWS).toList();
    ContainerFile file =
        store(
            texts(
                ROWS,
                i ->
                    "https://example.org/wiki/"
                        + names.get(i).replace(" County", "").replace(' ', '_')),
            texts(ROWS, names::get),
            texts(ROWS, i -> "/item/" + ids[i] + "?of=" + names.get(i)),
            Column.of(LONG, ROWS, ids, null));
    assertThat(bytes(file, 0)).isLessThan(100);
    assertThat(bytes(file, 2)).isLessThan(100);
    assertThat(file.describe(0).codec()).startsWith("copies(c1)");
  }

  @Test
  void aTextUnderAListRefersToItsRow() throws IOException {
    List<String> ids = Stream.generate(this::word).limit(ROWS).toList();
    long[] lengths = random.longs(ROWS, 0, 4).toArray();
    List<String> links = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      for (int i = 0; i < lengths[row]; i++) {
        links.add("/items/" + ids.get(row) + List.of("/self", "/map", "/thumbnail").get(i));
      }
    }
    Column lists =
        Column.nested(
            ColumnType.list(TEXT), ROWS, lengths, null, List.of(texts(links.size(), links::get)));
    assertThat(bytes(store(lists, texts(ROWS, ids::get)), 2)).isLessThan(links.size() / 3);
  }

  @Test
  void digitsAndUuidsInAPatternCostTheirBits() throws IOException {
    ContainerFile file =
        store(
            texts(ROWS, i -> "req-" + new UUID(random.nextLong(), random.nextLong())),
            texts(ROWS, i -> "ORDER-2024-%07d".formatted(99_500 + 3 * i)),
            texts(ROWS, i -> "0x%012X".formatted(random.nextLong(1L << 48))));
    assertThat(bytes(file, 0)).isLessThan(16 * ROWS + 150);
    assertThat(bytes(file, 1)).isLessThan(100);
    assertThat(bytes(file, 2)).isLessThan(6 * ROWS + 300);
  }

  private String piece(int sort, String source) {
    int cut = random.nextInt(source.length() + 1);
    return switch (sort) {
      case 0 -> source;
      case 1 -> source.substring(cut);
      case 2 -> source.substring(0, cut);
      case 3 -> source.replaceFirst(" ", "_");
      case 4 -> "0".repeat(random.nextInt(3)) + (random.nextLong() >>> random.nextInt(64));
      case 5 -> new UUID(random.nextInt(9), random.nextLong()).toString();
      case 6 -> "0x%X".formatted(random.nextLong() >>> random.nextInt(64));
      case 7 -> "%x%016x".formatted(random.nextInt(), random.nextLong());
      case 8 -> word() + " " + random.nextInt(300) + " " + word();
      case 9 -> "a 1".repeat(random.nextInt(50) == 0 ? 800 : 1);
      case 10 -> random.nextInt(400) == 0 ? "\1\2" : "";
      default -> String.valueOf(" _-/.x7\u00ff".charAt(sort - 11));
    };
  }

  private Column[] anyTable(int rows) {
    long[] numbers = random.longs(rows, -1000, 1L << random.nextInt(1, 63)).toArray();
    Column[] columns = new Column[4];
    columns[0] = Column.of(LONG, rows, numbers, null);
    List<List<String>> cells =
        new ArrayList<>(List.of(Arrays.stream(numbers).mapToObj(Long::toString).toList()));
    for (int i = 1; i < columns.length; i++) {
      int[] usual = random.ints(random.nextInt(1, 6), 0, 19).toArray();
      usual[0] = random.nextInt(9);
      List<String> sources = cells.get(random.nextInt(i));
      columns[i] =
          texts(
              rows,
              row ->
                  random.nextInt(30) == 0
                      ? null
                      : Arrays.stream(usual)
                          .map(sort -> random.nextInt(20) == 0 ? random.nextInt(10) : sort)
                          .mapToObj(
                              sort -> piece(sort, Objects.requireNonNullElse(sources.get(row), "")))
                          .collect(Collectors.joining()));
      cells.add(cells(columns[i]));
    }
    return columns;
  }

  @Test
  void anyTextsComeBack() throws IOException {
    StringBuilder codecs = new StringBuilder();
    for (int trial = 0; trial < 120; trial++) {
      ContainerFile file = store(anyTable(random.nextInt(20, 300)));
      codecs.append(file.describe(2).codec()).append(file.describe(3).codec());
    }
    assertThat(codecs).contains("copies(c0", "copies(c1", "numerals");
  }

  /** Some flat columns, of which the decoder is to fill in those that have templates. */
  private static final class Stored implements Nodes {
    final TemplateDecoder decoder = new TemplateDecoder(this);
    final List<Column> columns;
    final byte[][] templates;

    Stored(List<Column> columns, byte[]... templates) {
      this.columns = columns;
      this.templates = templates;
    }

    @Override
    public TypeTree tree() {
      return new TypeTree(fields(columns));
    }

    @Override
    public int rows(int node) {
      return columns.get(node).rows();
    }

    @Override
    public Column leaf(int node) {
      Column words = columns.get(node);
      if (templates[node] == null) {
        return words;
      }
      Texts texts = decoder.texts(node, new ByteReader(templates[node]), () -> words);
      return new Column(TEXT, TEXT, words.rows(), words.values(), words.nulls(), texts, null);
    }

    @Override
    public int[] offsets(int node) {
      throw new AssertionError("no node is nested");
    }
  }

  @Test
  void damagedTemplatesAreRefusedOrFilled() {
    int refused = 0;
    for (int trial = 0; trial < 60; trial++) {
      List<Column> columns = List.of(anyTable(random.nextInt(20, 50)));
      ByteWriter[] coded = TemplateEncoder.encode(new TypeTree(fields(columns)), columns);
      for (int i = 0; i < 150; i++) {
        byte[][] templates =
            Arrays.stream(coded)
                .map(each -> each == null ? null : each.toArray())
                .toArray(byte[][]::new);
        int node = random.nextInt(1, columns.size());
        if (templates[node] != null) {
          templates[node][random.nextInt(Math.min(templates[node].length, 4 + i))] ^=
              (byte) (1 << random.nextInt(8));
          try {
            new Stored(columns, templates).leaf(node);
          } catch (CrimpException refusal) {
            refused++;
          }
        }
      }
    }
    assertThat(refused).isPositive();
  }

  /** Returns one text that is a template of a neighbour. */
  private static byte[] copy(int distance, long size, String template) {
    ByteWriter out = new ByteWriter();
    Method.COPIES.write(out);
    out.u8(1);
    out.signedVarint(distance);
    out.varint(size);
    Texts listed = new Forms(texts(1, row -> template).texts(), new int[1]).write(out).templates();
    Method.PLAIN.write(out);
    TextsFormat.write(listed, Mode.SMALL, out);
    return out.toArray();
  }

  @Test
  void neitherTheOutputNorTheWorkIsUnbounded() {
    String whole = "\1\u0080\u0080\u0080";
    List<Column> columns = List.of(texts(1, row -> "x".repeat(99) + "1"), texts(1, row -> ""));
    assertThat(new Stored(columns, null, copy(-1, 200, whole + whole)).leaf(1).texts().size())
        .isEqualTo(200);
    Map<String, Stored> hostile =
        Map.of(
            "longer than is stated", new Stored(columns, null, copy(-1, 199, whole + whole)),
            "expansion limit", new Stored(columns, null, copy(-1, 1 << 30, whole)),
            "too little", new Stored(columns, null, copy(-1, 1, "\1\u0080\u0081\u0080")),
            "not beside", new Stored(columns, null, copy(1, 100, whole)),
            "circle", new Stored(columns, copy(1, 100, whole), copy(-1, 100, whole)));
    hostile.forEach(
        (reason, stored) ->
            assertThatThrownBy(() -> stored.leaf(1))
                .isInstanceOf(CrimpException.class)
                .hasMessageContaining(reason));
  }
}
