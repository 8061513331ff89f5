package dev.crimp.bench.jmh;

import static dev.crimp.internal.kernel.PackKernels.BLOCK;

import dev.crimp.internal.kernel.Kernels;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Kernels on one block in the cache. */
@OperationsPerInvocation(BLOCK)
public class KernelBenchmark extends KernelChoice {
  @Param("11")
  public int width;

  private final int[] ints = new SplittableRandom(1).ints(BLOCK).toArray();
  private final long[] longs = new SplittableRandom(1).longs(BLOCK).toArray();
  private final long[] result = new long[BLOCK];
  private final byte[] bytes = new byte[BLOCK * Long.BYTES];
  private Kernels kernels;

  @Setup
  public void setUp() {
    kernels = useKernels();
  }

  @Benchmark
  public void pack() {
    kernels.pack().pack(ints, 0, BLOCK, width, bytes, 0);
  }

  @Benchmark
  public void unpack() {
    kernels.pack().unpack(bytes, 0, width, ints, 0, BLOCK);
  }

  @Benchmark
  public void packInterleaved() {
    kernels.pack().packInterleaved(ints, 0, width, bytes, 0);
  }

  @Benchmark
  public void unpackInterleaved() {
    kernels.pack().unpackInterleaved(bytes, 0, width, ints, 0);
  }

  @Benchmark
  public void unpackInterleavedLongs() {
    kernels.pack().unpackInterleaved(bytes, 0, width, result, 0);
  }

  @Benchmark
  public void minMax() {
    kernels.longs().minMax(longs, 0, BLOCK, result);
  }

  @Benchmark
  public void delta() {
    kernels.longs().delta(longs, 0, 0, result, 0, BLOCK);
  }

  @Benchmark
  public int countRuns() {
    return kernels.longs().countRuns(longs, 0, BLOCK);
  }

  @Benchmark
  public void widen() {
    kernels.casts().widen(ints, 0, 1, result, 0, BLOCK);
  }
}
