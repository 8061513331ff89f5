package dev.crimp.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Files were written with tables from {@link StrictMath}, so every entry must have those bits. */
class ExponentialTest {
  @Test
  void theMixersTablesAreThoseOfStrictMath() throws ReflectiveOperationException {
    check(BitMixer.class, "LOG_ODDS", 4096, i -> StrictMath.log((i + 0.5) / (4096 - i - 0.5)));
    check(
        BitMixer.class, "CHANCE", 4096, i -> 1 / (1 + StrictMath.exp(12 - (i + 0.5) * 24 / 4096)));
  }

  @Test
  void theTableOfLogarithmsIsThatOfStrictMath() throws ReflectiveOperationException {
    check(Log2.class, "TABLE", 257, i -> StrictMath.log(1 + i / 256.0) / StrictMath.log(2));
  }

  private static void check(Class<?> owner, String name, int size, IntToDoubleFunction entry)
      throws ReflectiveOperationException {
    float[] expected = new float[size];
    for (int i = 0; i < size; i++) {
      expected[i] = (float) entry.applyAsDouble(i);
    }
    Field table = owner.getDeclaredField(name);
    table.setAccessible(true);
    assertThat((float[]) table.get(null)).isEqualTo(expected);
  }
}
