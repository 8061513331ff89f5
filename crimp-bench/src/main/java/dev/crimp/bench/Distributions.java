package dev.crimp.bench;

import dev.crimp.ValueType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** The 18 distributions of q_compress's first benchmark, a million seeded values each. */
final class Distributions {
  private static final int COUNT = 1_000_000;
  private static final double[] CENT_SHARES = {0.15, 0.25, 0.4, 0.45, 0.6, 0.75, 0.9};
  private static final int[] USUAL_CENTS = {0, 25, 50, 75, 95, 98, 99};

  private final SplittableRandom random = new SplittableRandom(1);

  private Distributions() {}

  static List<String> names() {
    return List.copyOf(new Distributions().generators().keySet());
  }

  static NumberArray generate(String name) {
    LongSupplier next = Objects.requireNonNull(new Distributions().generators().get(name));
    long[] words = new long[COUNT];
    Arrays.setAll(words, i -> next.getAsLong());
    return new NumberArray(name, name.startsWith("f64") ? ValueType.F64 : ValueType.I64, words);
  }

  private Map<String, LongSupplier> generators() {
    Map<String, LongSupplier> all = new LinkedHashMap<>();
    all.put("i64_lomax05", () -> lomax(0.5, 1000));
    all.put("i64_dollars", () -> lomax(1.5, 5));
    all.put("i64_cents", this::cents);
    all.put("i64_total_cents", () -> 100 * lomax(1.5, 5) + cents());
    all.put("f64_normal_at_0", () -> Double.doubleToRawLongBits(normal()));
    all.put("i64_sparse", () -> uniform() < 0.01 ? 1 : 0);
    all.put("i64_normal1", () -> floor(normal()));
    all.put("i64_normal10", () -> floor(10 * normal()));
    all.put("i64_normal1M", () -> floor(1e6 * normal()));
    all.put("i64_geo2", () -> geometric(0.5));
    all.put("i64_geo1M", () -> geometric(1e-6));
    all.put("i64_lomax15", () -> lomax(1.5, 1000));
    all.put("i64_lomax25", () -> lomax(2.5, 1000));
    all.put("i64_uniform", random::nextLong);
    all.put("i64_constant", () -> 77777);
    all.put("i64_extremes", () -> uniform() < 0.5 ? Long.MIN_VALUE : Long.MAX_VALUE);
    all.put("f64_normal_at_1000", () -> Double.doubleToRawLongBits(1000 + normal()));
    all.put("f64_edge_cases", this::edge);
    return all;
  }

  private static long floor(double value) {
    return (long) Math.floor(value);
  }

  private double uniform() {
    return (double) ((random.nextLong() >>> 11) + 1) * 0x1p-53;
  }

  private double normal() {
    return StrictMath.sqrt(-2 * StrictMath.log(uniform()))
        * StrictMath.cos(2 * Math.PI * uniform());
  }

  private long geometric(double p) {
    return 1 + floor(StrictMath.log(uniform()) / StrictMath.log1p(-p));
  }

  private long lomax(double shape, double median) {
    return floor(
        (StrictMath.pow(uniform(), -1 / shape) - 1) / (StrictMath.pow(2, 1 / shape) - 1) * median);
  }

  private long cents() {
    double p = uniform();
    for (int i = 0; i < CENT_SHARES.length; i++) {
      if (p < CENT_SHARES[i]) {
        return USUAL_CENTS[i];
      }
    }
    return (random.nextLong() >>> 1) % 100;
  }

  private long edge() {
    double z = normal();
    double p = uniform();
    if (p < 0.2) {
      return p < 0.1 ? 0xFFF0_0000_0000_0000L : 0xFFF8_0000_0000_0000L;
    } else if (p < 0.4) {
      return p < 0.3 ? 0x7FF8_0000_0000_0000L : 0x7FF0_0000_0000_0000L;
    }
    return Double.doubleToRawLongBits(p < 0.5 ? z * 0x1p-1022 : z);
  }
}
