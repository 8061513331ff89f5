package dev.crimp.internal.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The direct way with one array agrees with the general container. */
final class ArrayFileTest {
  private static byte[] direct(ValueType type, Object array, int count) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ArrayFile.write(type, array, 0, count, Mode.FAST, out);
    return out.toByteArray();
  }

  private static byte[] general(String name, ValueType valueType, long[] words) throws IOException {
    ColumnType type = ColumnType.of(valueType);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field(name, type)), Origin.NONE);
    ContainerWriter writer = new ContainerWriter(schema, Mode.FAST, out);
    writer.write(
        writer.prepare(
            new Batch(words.length, List.of(Column.of(type, words.length, words, null)))));
    writer.finish();
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(names = "[IUF]\\d+", mode = EnumSource.Mode.MATCH_ALL)
  void bothWritersGiveTheSameBytes(ValueType type) throws IOException {
    long[] words = new SplittableRandom(3).longs(3000).toArray();
    Object array = Values.newArray(type, words.length);
    Values.toArray(words, 0, array, 0, words.length);
    Values.fromArray(type, array, 0, words, 0, words.length);
    assertArrayEquals(general("", type, words), direct(type, array, words.length));
  }

  @Test
  void aColumnWithANameIsReadToo() throws IOException {
    byte[] file = general("fare", ValueType.I64, new long[] {4, 8, 15});
    long[] values = new long[4];
    assertThat(ArrayFile.read(file, 0, file.length, values, 1)).isEqualTo(3);
    assertThat(values).containsExactly(0, 4, 8, 15);
  }

  @Test
  void everyChangedByteAndEveryOtherLengthIsRefused() {
    long[] values = new SplittableRandom(4).longs(100, 0, 1000).toArray();
    byte[] good = direct(ValueType.I64, values, values.length);
    for (int at = 0; at < good.length; at++) {
      byte[] changed = good.clone();
      changed[at] ^= (byte) (1 << (at % 8));
      byte[] longer = Arrays.copyOf(good, good.length + 1);
      System.arraycopy(good, at, longer, at + 1, good.length - at);
      for (byte[] bad : List.of(changed, longer, Arrays.copyOf(good, at))) {
        assertThatThrownBy(() -> ArrayFile.read(bad, 0, bad.length, values, 0))
            .isInstanceOf(CrimpException.class);
      }
    }
  }
}
