package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnReader;
import dev.crimp.ColumnType;
import dev.crimp.Crimp;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import dev.crimp.pco.Pco;
import dev.crimp.qco.Qco;
import dev.crimp.qco.QcoOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits on tables and arrays, under this module's heap of 256 MB. */
class TableLimitsTest {
  private static final byte[] TABLE = "one,two,three\n1,2,3\n4,5,6\n".getBytes(UTF_8);

  private static final ColumnType I64 = ColumnType.of(ValueType.I64);

  @AfterEach
  void liftLimits() {
    for (Limit limit : Limit.values()) {
      System.clearProperty(Limits.property(limit));
    }
  }

  private static void refuses(Limit limit, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("past the " + limit + " limit");
  }

  @Test
  void aFewBytesThatStandForBillionsOfValuesAreRefused() {
    byte[] packed = Qco.compress(new long[1000], ValueType.I64, QcoOptions.DEFAULT_2021);
    LittleEndian.putInt(packed, 5, Integer.reverseBytes(2_000_000_000));
    refuses(Limit.MEMORY, () -> Qco.decompressLongs(packed));
    refuses(Limit.MEMORY, () -> Commands.run("cat -", packed));
  }

  @Test
  void allTheRowsOfAVastFileAreRefusedAndSomeAreRead() throws IOException {
    byte[] file =
        repeated(
            new Batch(1 << 20, List.of(Column.of(I64, 1 << 20, new long[1 << 20], null))), 2100);
    try (CrimpReader reader = CrimpReader.of(file)) {
      ColumnReader column = reader.column(0);
      assertThatThrownBy(() -> column.longs(0, reader.rows())).isInstanceOf(CrimpException.class);
      refuses(Limit.MEMORY, () -> column.doubles(0, 1 << 30));
      assertThat(column.longs(reader.rows() - 2, reader.rows())).containsExactly(0, 0);
    }
    assertThatThrownBy(() -> Crimp.decompressLongs(file)).isInstanceOf(CrimpException.class);
  }

  private static byte[] repeated(Batch batch, int times) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer =
        new ContainerWriter(
            new Schema(DataKind.TABLE, List.of(new Field("a", I64)), Origin.NONE), Mode.FAST, out);
    ContainerWriter.Encoded chunk = writer.prepare(batch);
    for (int i = 0; i < times; i++) {
      writer.write(chunk);
    }
    writer.finish();
    return Seal.repair(out.toByteArray());
  }

  @Test
  void theHarnessLetsOtherFaultsThrough() {
    assertThatThrownBy(() -> Commands.tryEach(TABLE, "cat no-such-file"))
        .isInstanceOf(IOException.class);
  }

  @Test
  void everyCallThatReturnsAnArrayKeepsToTheMemoryLimit() throws IOException {
    int[] values = new int[5000];
    byte[] crimp = Crimp.compress(values);
    byte[] bp128 = Bp128.compress(values);
    byte[] cascaded = Cascaded.compress(values);
    byte[] qco = Qco.compress(values);
    byte[] pco = Pco.compress(values);
    byte[] blob = Commands.run("compress - --from bytes", new byte[20_000]);
    System.setProperty(Limits.property(Limit.MEMORY), "19k");
    refuses(Limit.MEMORY, () -> Crimp.decompressInts(crimp));
    refuses(Limit.MEMORY, () -> Bp128.decompress(bp128));
    refuses(Limit.MEMORY, () -> Cascaded.decompressInts(cascaded));
    refuses(Limit.MEMORY, () -> Qco.decompressInts(qco));
    refuses(Limit.MEMORY, () -> Pco.decompressInts(pco));
    refuses(Limit.MEMORY, () -> Commands.run("cat - --from bp128", bp128));
    refuses(Limit.MEMORY, () -> Commands.run("verify -", crimp));
    refuses(Limit.MEMORY, () -> Commands.run("decompress - -o -", blob));
  }

  @Test
  void aTextTablePastALimitStillRestores() throws IOException {
    refuses(Limit.COLUMNS, () -> Commands.run("cat - --limit columns=2", TABLE));
    Commands.restores(TABLE, "--limit columns=2");
    byte[] text = ("a,b\n" + "1,x\n".repeat(9) + "2," + "y".repeat(50) + "\n3,z\n").getBytes(UTF_8);
    assertThat(Commands.run("cat - --limit line=53", text)).isEqualTo(text);
    assertThat(new String(Commands.run("cat - --limit line=52", text), UTF_8))
        .endsWith("1,x\n3,z\n");
    Commands.restores(text, "--limit line=52");
  }

  @Test
  void aRaisedLineLimitMakesALongLineARow() throws IOException {
    byte[] text =
        ("a,b\n" + "1,x\n".repeat(9) + "2," + "y".repeat(16_000_000) + "\n3,z\n").getBytes(UTF_8);
    assertThat(Commands.run("cat - --columns a", text)).asString().endsWith("1\n3\n");
    assertThat(Commands.run("cat - --columns a --limit line=17m", text))
        .asString()
        .endsWith("1\n2\n3\n");
  }

  @Test
  void anNpyHeaderKeepsToItsLimits() throws IOException {
    byte[] npy = Commands.run("decompress - --to npy -o -", TABLE);
    refuses(Limit.HEADER, () -> Commands.run("cat - --limit header=50", npy));
    refuses(Limit.NESTING, () -> Commands.run("cat - --limit nesting=2", npy));
    byte[] deep = ("\u0093NUMPY\1\0\0@" + "[".repeat(0x4000)).getBytes(ISO_8859_1);
    refuses(Limit.NESTING, () -> Commands.run("cat -", deep));
    byte[] longHeader = "\u0093NUMPY\2\0\0\0 \0{".getBytes(ISO_8859_1);
    Commands.restores(longHeader, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "feather", "arrows"})
  void aColumnarSchemaKeepsToItsLimits(String kind) throws IOException {
    byte[] file = Commands.run("decompress - -o - --to " + kind, TABLE);
    assertThat(Commands.run("cat - --limit columns=3 --limit name=5", file)).isEqualTo(TABLE);
    refuses(Limit.COLUMNS, () -> Commands.run("cat - --limit columns=2", file));
    refuses(Limit.COUNT, () -> Commands.run("cat - --limit count=1", file));
    refuses(Limit.NAME, () -> Commands.run("cat - --limit name=4", file));
    refuses(Limit.HEADER, () -> Commands.run("cat - --limit header=50", file));
  }
}
