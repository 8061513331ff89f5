package dev.crimp.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.crimp.ColumnType;
import dev.crimp.CrimpReader;
import dev.crimp.CrimpWriter;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.Column;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import dev.crimp.testing.Manual;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.IntervalYearVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.util.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArrowVectorsTest {
  private final RootAllocator allocator = new RootAllocator();

  /** A value, and the object that Arrow gives for it. */
  record Case(ColumnType type, Object value, Object inArrow) {
    Case(ValueType type, Object value, Object inArrow) {
      this(ColumnType.of(type), value, inArrow);
    }
  }

  @BeforeAll
  static void arrowCanAllocate() {
    assumeTrue(
        Object.class.getModule().isOpen("java.nio", RootAllocator.class.getModule()),
        "Arrow needs --add-opens=java.base/java.nio=ALL-UNNAMED");
  }

  @AfterEach
  void nothingLeaks() {
    allocator.close();
  }

  static Stream<Case> cases() {
    BigDecimal wide = new BigDecimal("-" + "9".repeat(70) + ".25");
    LocalDateTime before1970 = LocalDateTime.parse("1969-12-31T23:59:59.123456789");
    return Stream.of(
        new Case(ValueType.I8, -128, (byte) -128),
        new Case(ValueType.I16, -300, (short) -300),
        new Case(ValueType.I32, -70000, -70000),
        new Case(ValueType.I64, Long.MIN_VALUE, Long.MIN_VALUE),
        new Case(ValueType.U8, 255, (byte) -1),
        new Case(ValueType.U16, 65535, (char) 65535),
        new Case(ValueType.U32, 0xFFFF_FFFFL, -1),
        new Case(ValueType.U64, new BigInteger("18446744073709551615"), -1L),
        new Case(ValueType.F16, -2f, (short) 0xC000),
        new Case(ValueType.F32, -0f, -0f),
        new Case(ValueType.F64, 0.1, 0.1),
        new Case(ValueType.BOOL, true, true),
        new Case(ValueType.DATE, -3, -3),
        new Case(ValueType.TEXT, "Zürich", new Text("Zürich")),
        new Case(ValueType.BINARY, new byte[] {0, -1}, new byte[] {0, -1}),
        new Case(ColumnType.decimal(9, 2), -2.5, new BigDecimal("-2.50")),
        new Case(ColumnType.decimal(76, 2), wide, wide),
        new Case(ColumnType.time(0), 86399, 86399),
        new Case(ColumnType.time(4), 12345, 1234500L),
        new Case(ColumnType.timestamp(2, "Europe/Oslo"), -7, -70L),
        new Case(ColumnType.timestamp(9, ""), before1970, before1970));
  }

  private static List<Object> values(Column column) {
    return IntStream.range(0, column.rows()).mapToObj(column::get).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyTypeGoesOutAndComesBack(Case given) throws IOException {
    Schema schema = Schema.builder().add("a", given.type()).build();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (CrimpWriter out = CrimpWriter.create(Output.of(file), schema, WriteOptions.DEFAULT)) {
      for (int row = 0; row < 9000; row++) {
        out.writeRow(row % 3 == 2 ? null : given.value());
      }
      out.finish();
    }
    try (CrimpReader in = CrimpReader.of(file.toByteArray())) {
      Batch batch = in.scan(Selection.ALL).next();
      try (VectorSchemaRoot root = ArrowVectors.toArrow(batch, allocator)) {
        assertThat(root.getRowCount()).isEqualTo(9000);
        assertThat(root.getVector(0).getNullCount()).isEqualTo(3000);
        assertThat(root.getVector(0).getObject(8998)).isEqualTo(given.inArrow());
        Batch back = ArrowVectors.fromArrow(root);
        assertThat(ArrowVectors.toArrow(back.schema())).isEqualTo(root.getSchema());
        assertThat(values(back.column(0)).toArray()).isEqualTo(values(batch.column(0)).toArray());

        ArrowVectors.copy(Batch.of(schema, (Object) new Object[] {null, given.value()}), root);
        assertThat(root.getRowCount()).isEqualTo(2);
        assertThat(root.getVector(0).isNull(0)).isTrue();
        assertThat(root.getVector(0).getObject(1)).isEqualTo(given.inArrow());
      }
    }
  }

  @Test
  void aDictionaryIsLookedUp() {
    DictionaryEncoding encoding = new DictionaryEncoding(5, false, null);
    FieldType indexed = new FieldType(true, new ArrowType.Int(32, true), encoding);
    try (LargeVarCharVector words = new LargeVarCharVector("words", allocator);
        IntVector city = new IntVector("city", indexed, allocator)) {
      words.setSafe(1, "Oslo".getBytes(UTF_8));
      words.setValueCount(2);
      city.setSafe(0, 1);
      city.setSafe(2, 0);
      city.setValueCount(3);
      VectorSchemaRoot root = VectorSchemaRoot.of(city);
      MapDictionaryProvider known = new MapDictionaryProvider(new Dictionary(words, encoding));
      assertThat(values(ArrowVectors.fromArrow(root, known).column("city")))
          .containsExactly("Oslo", null, null);
      assertThatThrownBy(() -> ArrowVectors.fromArrow(root))
          .hasMessage("column 'city': its dictionary 5 was not given");
      city.set(0, 2);
      assertThatThrownBy(() -> ArrowVectors.fromArrow(root, known))
          .hasMessageContaining("no entry 2");
    }
  }

  @Test
  void nestedValuesGoOutAndComeBack() {
    ColumnType type =
        ColumnType.parse("struct(l list(struct(h f16,t text)),m map(text,list(i64,2)))");
    Schema schema = Schema.builder().add("s", type).build();
    Object full =
        Arrays.asList(
            Arrays.asList(null, Arrays.asList(1.5f, "a"), Arrays.asList(null, "b")),
            Map.of("k", List.of(7L, 8L)));
    Object bare = Arrays.asList(List.of(), Collections.singletonMap("none", null));
    Object[] many = new Object[9000];
    Arrays.setAll(many, row -> row % 3 == 0 ? null : row % 3 == 1 ? bare : full);
    try (VectorSchemaRoot root = VectorSchemaRoot.create(ArrowVectors.toArrow(schema), allocator)) {
      for (Object[] rows : List.of(many, new Object[] {full, null, Arrays.asList(null, null)})) {
        Column column = Column.of(type, rows);
        ArrowVectors.copy(Batch.of(schema, List.of(column)), root);
        Column back = ArrowVectors.fromArrow(root).column(0);
        assertThat(back.type()).isEqualTo(type);
        for (int row = 0; row < rows.length; row++) {
          assertThat(back.get(row)).isEqualTo(column.get(row));
        }
      }
      StructVector structs = (StructVector) root.getVector(0);
      assertThat(structs.getChild("m").getObject(0))
          .hasToString("[{\"key\":\"k\",\"value\":[7,8]}]");
      assertThat(structs.isNull(1)).isTrue();
    }
  }

  @Test
  void whatDoesNotFitIsRefused() {
    try (IntervalYearVector spans = new IntervalYearVector("tags", allocator)) {
      VectorSchemaRoot root = VectorSchemaRoot.of(spans);
      assertThatThrownBy(() -> ArrowVectors.fromArrow(root))
          .hasMessageContaining("'tags': Crimp has no type");
      Batch far =
          Batch.of(
              Schema.builder().add("t", ColumnType.timestamp(1, "")).build(),
              new long[] {Long.MAX_VALUE});
      assertThatThrownBy(() -> ArrowVectors.copy(far, root))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> ArrowVectors.toArrow(far, allocator))
          .hasMessageContaining("Arrow cannot hold");
    }
  }

  @Test
  void theManualsExampleCompiles(@TempDir Path folder) throws IOException {
    Manual.compile(
        Manual.ROOT.resolve("docs/arrow-vectors.md"),
        """
        import dev.crimp.*; import dev.crimp.columnar.*; import dev.crimp.table.*;
        import org.apache.arrow.memory.*; import org.apache.arrow.vector.VectorSchemaRoot;
        """,
        "",
        folder);
  }
}
