package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.ArrowFile;
import dev.crimp.columnar.internal.arrow.ArrowWriter;
import dev.crimp.columnar.internal.parquet.ParquetFile;
import dev.crimp.columnar.internal.parquet.ParquetWriter;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A whole table in memory, and the ways to and from each kind of file. */
public record Rows(Schema schema, List<Batch> batches) {
  public static Rows of(TableSource source) throws IOException {
    List<Batch> batches = new ArrayList<>();
    for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
      batches.add(task.get());
    }
    return new Rows(source.schema(), batches);
  }

  public static ColumnarFile open(byte[] file, boolean parquet, Predicate<String> wanted)
      throws IOException {
    RandomInput input = RandomInput.of(file, 0, file.length);
    return parquet ? ParquetFile.open(input, wanted) : ArrowFile.open(input, wanted, false);
  }

  public static Rows read(byte[] file) throws IOException {
    assertThat(Signatures.isParquet(file)).isNotEqualTo(Signatures.isArrow(file));
    return of(open(file, Signatures.isParquet(file), name -> true).source());
  }

  /** Returns a column of each flat type, with nulls, named c0, c1 and so on. */
  public static Rows ofEveryType(int rows, int batchCount) {
    List<ColumnType> types = new ArrayList<>();
    Stream.of(ValueType.values())
        .filter(type -> !type.isNested())
        .map(ColumnType::of)
        .forEach(types::add);
    types.addAll(
        List.of(
            ColumnType.decimal(9, 2),
            ColumnType.decimal(29, 6),
            ColumnType.decimal(38, 30),
            ColumnType.time(6),
            ColumnType.timestamp(3, ""),
            ColumnType.timestamp(6, "UTC"),
            ColumnType.timestamp(9, ""),
            ColumnType.timestamp(6, "Asia/Tokyo")));
    List<Field> fields = new ArrayList<>();
    types.forEach(type -> fields.add(new Field("c" + fields.size(), type)));
    Random random = new Random(1);
    List<Batch> batches = new ArrayList<>();
    for (int i = 0; i < batchCount; i++) {
      // Few values make a dictionary, and many are written plain.
      int distinct = i % 2 == 0 ? rows : 3;
      batches.add(
          new Batch(
              rows, types.stream().map(type -> column(type, rows, distinct, random)).toList()));
    }
    return new Rows(new Schema(DataKind.TABLE, fields, Origin.NONE), batches);
  }

  private static Column column(ColumnType type, int rows, int distinct, Random random) {
    long[] picks = random.longs(rows, 0, distinct).toArray();
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = random.nextInt(5) == 0;
    }
    return Columns.lookUp(values(type, distinct, random), picks, nulls);
  }

  private static Column values(ColumnType type, int count, Random random) {
    ValueType kind = type.valueType();
    if (Texts.holds(type)) {
      TextList texts = new TextList();
      for (int i = 0; i < count; i++) {
        byte[] bytes = BigInteger.valueOf(random.nextLong()).toByteArray();
        texts
            .bytes()
            .bytes(
                kind == ValueType.BINARY
                    ? bytes
                    : ("é" + i).repeat(i % 9).getBytes(StandardCharsets.UTF_8));
        texts.endEntry();
      }
      return Columns.ofEntries(type, texts.toTexts());
    } else if (kind == ValueType.DECIMAL) {
      BigInteger[] unscaled = new BigInteger[count];
      int bits = count == 3 ? 20 : 3 * type.precision();
      Arrays.setAll(
          unscaled, i -> new BigInteger(bits, random).subtract(BigInteger.TWO.pow(bits - 1)));
      return WideDecimals.of(type, count, unscaled);
    }
    long[] words = new long[count];
    int spare = Long.SIZE - Byte.SIZE * kind.bytes();
    long perSecond = BigInteger.TEN.pow(type.scale()).longValue();
    Arrays.setAll(
        words,
        i ->
            switch (kind) {
              case BOOL -> random.nextInt(2);
              case DATE -> random.nextInt(-9999, 99_999);
              case TIME -> random.nextLong(86_400 * perSecond);
              case TIMESTAMP -> random.nextLong(-perSecond << 30, perSecond << 31);
              default ->
                  kind.isUnsigned() ? random.nextLong() >>> spare : random.nextLong() >> spare;
            });
    return Column.of(type, count, words, null);
  }

  public Rows with(Layout layout, String kind) {
    return new Rows(new Schema(DataKind.TABLE, schema.fields(), layout.toOrigin(kind)), batches);
  }

  public byte[] toParquet() throws IOException {
    return write(out -> new ParquetWriter(schema, out));
  }

  public byte[] toArrow(boolean stream) throws IOException {
    return write(out -> new ArrowWriter(schema, stream, out));
  }

  public Rows throughCrimp() throws IOException {
    return of(ContainerFile.of(write(out -> new ContainerWriter(schema, Mode.FAST, out))).source());
  }

  private byte[] write(Function<OutputStream, TableSink<?>> writer) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    drain(writer.apply(out));
    return out.toByteArray();
  }

  private <P> void drain(TableSink<P> sink) throws IOException {
    for (Batch batch : batches) {
      sink.write(sink.prepare(batch));
    }
    sink.finish();
  }

  public ColumnType type(int column) {
    return schema.fields().get(column).type();
  }

  /** Returns a string for text, hexadecimal for binary, and else the word or unscaled value. */
  public List<String> cells(int index) {
    List<String> cells = new ArrayList<>();
    for (Batch batch : batches) {
      cells.addAll(cells(batch.columns().get(index)));
    }
    return cells;
  }

  /** A list is as DuckDB prints it; a struct or a map has such a list for each child. */
  private static List<String> cells(Column column) {
    List<List<String>> children = column.children().stream().map(Rows::cells).toList();
    List<String> cells = new ArrayList<>();
    for (int row = 0, at = 0; row < column.rows(); row++) {
      StringBuilder nested = new StringBuilder();
      int end = at + (column.isNested() ? (int) column.values()[row] : 0);
      for (List<String> child : children) {
        nested.append(
            child.subList(at, end).stream().map(cell -> cell == null ? "NULL" : cell).toList());
      }
      at = end;
      cells.add(
          column.isNull(row) ? null : column.isNested() ? nested.toString() : cell(column, row));
    }
    return cells;
  }

  private static String cell(Column column, int row) {
    long word = column.values()[row];
    Texts texts = column.texts();
    return switch (column.declared().valueType()) {
      case TEXT -> texts.string((int) word);
      case BINARY ->
          HexFormat.of()
              .withUpperCase()
              .formatHex(texts.bytes(), texts.start((int) word), texts.start((int) word + 1));
      case DECIMAL -> WideDecimals.unscaled(column, row).toString();
      case U64 -> Long.toUnsignedString(word);
      default -> Long.toString(word);
    };
  }

  /** Returns a column's values as {@link #printed} gives them for their text. */
  public List<String> comparableCells(int index) {
    ValueType kind = type(index).valueType();
    return cells(index).stream()
        .map(
            cell ->
                cell == null || !kind.isFloat()
                    ? cell
                    : Double.toString(widen(Long.parseLong(cell), kind)))
        .toList();
  }

  private static double widen(long bits, ValueType kind) {
    if (kind != ValueType.F16) {
      return Values.toDouble(bits, kind == ValueType.F32);
    }
    int exponent = (int) (bits >> 10 & 31);
    double size =
        Math.scalb(
            (double) ((bits & 1023) + (exponent > 0 ? 1024 : 0)), Math.max(1, exponent) - 25);
    double special = (bits & 1023) == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    return Math.copySign(exponent == 31 ? special : size, (double) bits);
  }

  /** Takes a value as DuckDB prints it, with binary in hexadecimal. */
  public static String printed(String text, ColumnType type) {
    if (text == null) {
      return null;
    }
    String number = text.replace("-nan", "nan").replace("nan", "NaN").replace("inf", "Infinity");
    return switch (type.valueType()) {
      case BOOL -> text.equals("true") ? "1" : "0";
      case F16, F32 -> Double.toString(Float.parseFloat(number));
      case F64 -> Double.toString(Double.parseDouble(number));
      case DECIMAL -> new BigDecimal(text).setScale(type.scale()).unscaledValue().toString();
      case DATE -> Long.toString(LocalDate.parse(text).toEpochDay());
      case TIME -> units(0, LocalTime.parse(text).toNanoOfDay(), type);
      case TIMESTAMP -> {
        LocalDateTime time = LocalDateTime.parse(text.replace(' ', 'T').replace("+00", ""));
        yield units(
            time.toEpochSecond(ZoneOffset.UTC),
            time.toLocalTime().toNanoOfDay() % 1_000_000_000,
            type);
      }
      default -> text;
    };
  }

  private static String units(long seconds, long nanos, ColumnType type) {
    return BigDecimal.valueOf(seconds)
        .add(BigDecimal.valueOf(nanos, 9))
        .setScale(type.scale())
        .unscaledValue()
        .toString();
  }

  public void assertSameAs(Rows other) {
    assertThat(schema.fields()).isEqualTo(other.schema.fields());
    for (int i = 0; i < schema.fields().size(); i++) {
      assertThat(cells(i)).as("%s", schema.fields().get(i)).isEqualTo(other.cells(i));
    }
  }
}
