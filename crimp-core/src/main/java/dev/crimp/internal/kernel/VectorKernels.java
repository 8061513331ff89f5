package dev.crimp.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The vector size that all vector kernels share, and the choice of those that suit this CPU. */
final class VectorKernels {
  private static final int MIN_BITS = 128;
  private static final int MAX_BITS = 512;

  static final int BITS = Math.min(MAX_BITS, IntVector.SPECIES_PREFERRED.vectorBitSize());
  static final VectorShape SHAPE = VectorShape.forBitSize(BITS);
  static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, SHAPE);
  static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
  static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);

  /** As many ints as {@link #LONGS} has lanes. */
  static final VectorSpecies<Integer> HALF_INTS =
      VectorSpecies.of(int.class, VectorShape.forBitSize(BITS / 2));

  static final int VECTOR_BYTES = BITS / Byte.SIZE;
  static final int INTS_PER_VECTOR = BITS / Integer.SIZE;
  static final int LONGS_PER_VECTOR = BITS / Long.SIZE;

  /** Older JDKs check a shuffle's lanes at each use, which makes a chain of them slow. */
  static final boolean CHEAP_SHUFFLES = Runtime.version().feature() >= 25;

  /** Older JDKs put a mask on the heap to turn it into bits. */
  static final boolean CHEAP_MASK_BITS = Runtime.version().feature() >= 25;

  /** Some virtual machines hide the fused multiply-add, and its stand-in is very slow. */
  static final boolean HAS_FMA = vmOption("UseFMA").equals("true");

  private VectorKernels() {}

  /** Called by name from {@link VectorLoader}. */
  static @Nullable Kernels create() {
    if (BITS < MIN_BITS || !ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) || isOldX86()) {
      return null;
    }
    // Two longs at a time gain nothing, and the JVM does not compile all such operations.
    boolean wide = BITS > MIN_BITS;
    return new Kernels(
        "vector",
        new VectorPackKernels(),
        new VectorIntKernels(),
        wide ? new VectorLongKernels() : Kernels.scalar().longs(),
        wide ? new VectorCastKernels() : Kernels.scalar().casts(),
        wide ? new VectorScaleKernels() : Kernels.scalar().scales(),
        // JDK 17 often boxes the vectors of these long loops, and is then slower than without.
        Runtime.version().feature() >= 25 ? new VectorGridKernels() : Kernels.scalar().grids());
  }

  /** Before AVX2 there is no shift by a different count in each lane. */
  private static boolean isOldX86() {
    String arch = System.getProperty("os.arch", "");
    if (BITS > MIN_BITS || !(arch.equals("amd64") || arch.contains("86"))) {
      return false;
    }
    return vmOption("UseAVX").compareTo("2") < 0;
  }

  /** Returns the empty string if this JVM does not tell. */
  private static String vmOption(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (IllegalArgumentException | LinkageError e) {
      return "";
    }
  }

  static ByteVector load(byte[] src, int at) {
    return ByteVector.fromArray(BYTES, src, at);
  }
}
