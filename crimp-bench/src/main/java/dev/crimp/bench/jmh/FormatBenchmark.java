package dev.crimp.bench.jmh;

import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.cascaded.Scheme;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** BP128 and Cascaded 2,1,1 on a random walk, through the caller's-buffer calls. */
@OperationsPerInvocation(FormatBenchmark.COUNT)
public class FormatBenchmark extends KernelChoice {
  static final int COUNT = 1 << 16;

  private final int[] values = new int[COUNT];
  private final int[] decoded = new int[COUNT];
  private final byte[] buffer = new byte[Bp128.maxCompressedSize(COUNT)];
  private byte[] bp128;
  private byte[] cascaded;

  @Setup
  public void setUp() {
    useKernels();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 1; i < COUNT; i++) {
      values[i] = Math.max(0, values[i - 1] + random.nextInt(-4, 5));
    }
    bp128 = Bp128.compress(values);
    cascaded = Cascaded.compress(values, ValueType.I32, Scheme.NVCOMP_DEFAULT);
  }

  @Benchmark
  public int bp128Encode() {
    return Bp128.compress(values, 0, COUNT, buffer, 0);
  }

  @Benchmark
  public int bp128Decode() {
    return Bp128.decompress(bp128, 0, bp128.length, decoded, 0);
  }

  @Benchmark
  public int cascadedEncode() {
    return Cascaded.compress(values, 0, COUNT, ValueType.I32, Scheme.NVCOMP_DEFAULT, buffer, 0);
  }

  @Benchmark
  public int cascadedDecode() {
    return Cascaded.decompress(cascaded, 0, cascaded.length, decoded, 0);
  }
}
