package dev.crimp.tables.internal.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSink;
import dev.crimp.tables.internal.raw.RawWriter;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
  private final List<String> notes = new ArrayList<>();

  private TableSource open(byte[] file) throws IOException {
    return NpySource.open(new ByteArrayInputStream(file), notes::add);
  }

  private byte[] restored(byte[] file) throws IOException {
    TableSource source = open(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    boolean table = source.schema().origin().kind().equals(NpySource.KIND);
    if (table) {
      Pipeline.run(source, new NpyRestorer(source.schema(), out), 2);
    } else {
      Pipeline.run(source, new VerbatimSink(out), 2);
    }
    return out.toByteArray();
  }

  private byte[] values(byte[] file) throws IOException {
    TableSource source = open(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new RawWriter(source.schema(), null, out), 2);
    return out.toByteArray();
  }

  private static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/table-files/" + name));
  }

  /** Returns a file with a header that is not padded, and random bytes for values. */
  private static byte[] npy(String descr, String order, String shape, int dataBytes) {
    String text =
        "{'descr': " + descr + ", 'fortran_order': " + order + ", 'shape': " + shape + "}";
    byte[] header = ("\u0093NUMPY\1\0" + (char) text.length() + "\0" + text).getBytes(ISO_8859_1);
    byte[] file = new byte[header.length + dataBytes];
    new SplittableRandom(dataBytes).nextBytes(file);
    System.arraycopy(header, 0, file, 0, header.length);
    return file;
  }

  @Test
  void everyVectorGivesItsValuesAndItsBytes() throws IOException {
    List<Map<String, String>> rows =
        SharedFiles.table("vectors/table-files/index.tsv").stream()
            .filter(row -> row.get("file").startsWith("npy/"))
            .toList();
    assertThat(rows).isNotEmpty();
    for (Map<String, String> row : rows) {
      byte[] file = vector(row.get("file"));
      assertThat(values(file)).as(row.get("file")).isEqualTo(vector(row.get("expected")));
      assertThat(restored(file)).as(row.get("file")).isEqualTo(file);
      assertThat(open(file).schema().fields()).hasSize(Integer.parseInt(row.get("columns")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"half", "big_endian_i4", "matrix_fortran_f4", "scalar", "version3"})
  void aStandardHeaderCostsAFewBytes(String name) throws IOException {
    assertThat(open(vector("npy/" + name + ".npy")).schema().origin().layout())
        .hasSizeBetween(1, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"half", "bool", "empty", "matrix_i2", "datetime_ns", "version3"})
  void theWriterGivesTheBytesThatNumpyDoes(String name) throws IOException {
    byte[] file = vector("npy/" + name + ".npy");
    TableSource source = open(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new NpyWriter(source.schema(), null, out), 1);
    assertThat(out.toByteArray()).isEqualTo(file);
  }

  @Test
  void theWriterMovesTimesToAUnitThatNumpyHas() throws IOException {
    ColumnType tenths = ColumnType.timestamp(1, "");
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field("t", tenths)), Origin.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NpyWriter writer = new NpyWriter(schema, null, out);
    Column column = Column.of(tenths, 2, new long[] {15, 9}, new boolean[] {false, true});
    writer.write(writer.prepare(new Batch(2, List.of(column))));
    writer.finish();
    Column back = open(out.toByteArray()).next().get().columns().get(0);
    assertThat(back.type()).isEqualTo(ColumnType.timestamp(3, ""));
    assertThat(back.values()[0]).isEqualTo(1500);
    assertThat(back.isNull(1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'|b1';False;(100,);100",
        "'<i4';False;(3,);2000000",
        "'>u2';True;(3, 4, 5);127",
        "'<m8[s]';False;(2, 2);32",
        "'<f4';True;(0, 7);3",
        "'<f4';True;(2, 100);800",
        "[('a', '>i2'), ('b\\x00', '|b1')];True;(2, 3);18"
      })
  void oddFilesComeBackByteForByte(String descr, String order, String shape, int dataBytes)
      throws IOException {
    byte[] file = npy(descr, order, shape, dataBytes);
    assertThat(open(file).schema().origin().kind()).isEqualTo(NpySource.KIND);
    assertThat(restored(file)).isEqualTo(file);
  }

  @Test
  void aFortranArrayTooLargeForMemoryGoesThroughAFile() throws IOException {
    int rows = 3_000_000;
    byte[] file = npy("'<u2'", "True", "(" + rows + ", 3)", rows * 6);
    byte[] values = values(file);
    int start = file.length - rows * 6;
    for (int row = 0; row < rows; row += 9973) {
      assertThat(values[row * 6 + 4]).isEqualTo(file[start + (2 * rows + row) * 2]);
    }
    assertThat(Arrays.mismatch(restored(file), file)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'<c16'", "'<U3'", "'|O'", "[('a', '<i4', (2,))]", "[('', '|V4')]"})
  void otherTypesAreKeptAsBytesWithANote(String descr) throws IOException {
    byte[] file = npy(descr, "False", "(2,)", 32);
    assertThat(restored(file)).isEqualTo(file);
    assertThat(notes).singleElement().asString().contains("plain bytes");
  }

  @Test
  void damageGivesAClearErrorOrTheSameBytes() throws IOException {
    byte[] whole = vector("npy/structured.npy");
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> restored(cut)).isInstanceOf(CrimpException.class);
      for (byte value : "\0\u00ff9('\\]".getBytes(ISO_8859_1)) {
        byte[] altered = whole.clone();
        altered[at] = value;
        try {
          assertThat(restored(altered)).isEqualTo(altered);
        } catch (CrimpException e) {
          assertThat(e.offset()).isNotNegative();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(99999999999,)", "(999999999999, 999999999999)", "(9999999, 9)"})
  void aHugeShapeIsNotTrusted(String shape) {
    assertThatThrownBy(() -> restored(npy("'<f8'", "True", shape, 16)))
        .isInstanceOf(CrimpException.class);
  }
}
