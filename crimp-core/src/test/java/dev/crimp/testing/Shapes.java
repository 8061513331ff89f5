package dev.crimp.testing;

import dev.crimp.internal.codec.Domain;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** Seeded sequences of the shapes that real columns have, and of the ones that trip codecs. */
@SuppressWarnings({"ArrayRecordComponent", "AssignmentExpression"}) // Walks fit on one line.
public final class Shapes {
  public record Shape(String name, Domain domain, long[] values) {
    @Override
    public String toString() {
      return name + " x " + values.length;
    }
  }

  private final int count;

  private Shapes(int count) {
    this.count = count;
  }

  public static Shape named(String name, int count) {
    return all(count).stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
  }

  public static List<Shape> all(int count) {
    return new Shapes(count).list(new SplittableRandom(count));
  }

  private List<Shape> list(SplittableRandom r) {
    long[] pool = r.longs(40).toArray();
    long[] walk = {0, 0, 50_000};
    return List.of(
        ints("constant", i -> -77),
        ints("noise", i -> r.nextLong()),
        ints("32-bit noise", i -> r.nextInt()),
        ints("small with one negative", i -> i == count / 2 ? -1 : r.nextInt(16)),
        ints("extremes", i -> r.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE),
        ints("outliers", i -> r.nextInt(50) == 0 ? r.nextLong() : r.nextInt(1 << 16)),
        ints("wrapping ramp", i -> Long.MAX_VALUE - 500 + 3L * i),
        ints("ticks", i -> 1_700_000_000_000_000_000L + 1_000_000L * (walk[0] += r.nextInt(60))),
        ints("nearly ticks", i -> 1000L * r.nextInt(1 << 20) + (r.nextInt(5000) == 0 ? 1 : 0)),
        ints("runs", i -> r.nextInt(40) == 0 ? (walk[1] = r.nextInt(1 << 20)) : walk[1]),
        ints("stairs", i -> i / 7),
        ints("sawtooth", i -> i % 300),
        ints("categories", i -> pool[r.nextInt(pool.length)]),
        ints("wave", i -> Math.round(5000 * StrictMath.sin(i / 9.0)) + r.nextInt(3)),
        ints("cycle", i -> pool[i % 37] % 100_000 + 9L * i + r.nextInt(8)),
        ints("bursts", i -> r.nextInt(i / 100 % 3 == 0 ? 4000 : 4)),
        ints(
            "four digits",
            i ->
                (r.nextLong(1000, 10_000) * (long) Math.pow(10, r.nextInt(12)))
                    * (i % 5 == 0 ? -1 : 1)),
        ints("wide bins", i -> r.nextLong() >> r.nextInt(20)),
        shape("sensor counts", Domain.F64, i -> bits(r.nextInt(1 << 15) / 4095.0)),
        shape("fixed point", Domain.F64, i -> bits(r.nextInt(-1 << 20, 1 << 20) * 0x1p-40)),
        ints("sparse", i -> r.nextInt(200) == 0 ? 1 : 0),
        shape("prices", Domain.F64, i -> bits((double) (walk[2] += r.nextInt(-20, 21)) / 100)),
        shape("products", Domain.F64, i -> bits(r.nextInt(-900_000, 900_000) * 0.001)),
        shape("widened", Domain.F64, i -> bits(r.nextFloat())),
        shape("normal", Domain.F64, i -> bits(r.nextGaussian())),
        shape(
            "prices with specials",
            Domain.F64,
            i -> r.nextInt(30) == 0 ? special(r) : bits(r.nextInt(1 << 20) / 10.0)),
        shape(
            "widened with specials",
            Domain.F64,
            i -> r.nextInt(90) == 0 ? special(r) : bits(r.nextFloat())),
        shape(
            "float decimals",
            Domain.F32,
            i -> Float.floatToRawIntBits(r.nextInt(-90_000, 90_000) / 100f)),
        shape(
            "subnormal steps",
            Domain.F32,
            i -> Float.floatToRawIntBits((float) (7e7 + r.nextInt(999)) * 1.4e-44f)),
        shape("halves", Domain.F16, i -> (short) r.nextInt()));
  }

  private static long special(SplittableRandom r) {
    long[] specials = {
      Long.MIN_VALUE,
      0x7FF0_0000_0000_0001L,
      0xFFF8_0000_DEAD_BEEFL,
      bits(Double.NEGATIVE_INFINITY),
      1,
      bits(1e300)
    };
    return specials[r.nextInt(specials.length)];
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private Shape ints(String name, IntToLongFunction value) {
    return shape(name, Domain.INTEGER, value);
  }

  private Shape shape(String name, Domain domain, IntToLongFunction value) {
    long[] values = new long[count];
    for (int i = 0; i < count; i++) {
      values[i] = value.applyAsLong(i);
    }
    return new Shape(name, domain, values);
  }
}
