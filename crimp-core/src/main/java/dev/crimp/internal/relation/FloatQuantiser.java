package dev.crimp.internal.relation;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import java.util.Arrays;

/** The finest steps: every float of the type is one. A sum or product is then met exactly. */
public record FloatQuantiser(ValueType type) implements Quantiser {
  @Override
  public long[] of(long[] words, int count) {
    long[] steps = Arrays.copyOf(words, count);
    order(steps, count);
    return steps;
  }

  @Override
  public long[] nearest(double[] reals, double constant) {
    long[] steps = new long[reals.length];
    for (int i = 0; i < steps.length; i++) {
      // The bits of a NaN differ between processors.
      double real = Double.isNaN(reals[i] + constant) ? 0 : reals[i] + constant;
      steps[i] =
          type == ValueType.F32
              ? Float.floatToRawIntBits((float) real)
              : Double.doubleToRawLongBits(real);
    }
    order(steps, steps.length);
    return steps;
  }

  @Override
  public void restore(long[] steps, int count, ByteReader in) {
    order(steps, count);
  }

  private void order(long[] words, int count) {
    Domain domain = Domain.of(type);
    for (int i = 0; i < count; i++) {
      words[i] = domain.ordered(words[i]);
    }
  }

  @Override
  public void write(ByteWriter out) {
    out.u8(FLOATS);
  }
}
