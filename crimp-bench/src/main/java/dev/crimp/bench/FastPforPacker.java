package dev.crimp.bench;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * The bit packers of JavaFastPFOR. Its classes need JDK 21, so they are found at run time, through
 * constant handles that the compiler turns into plain calls.
 */
enum FastPforPacker {
  SCALAR("scalar", 0),
  BITS_128("128-bit", 128),
  BITS_256("256-bit", 256),
  BITS_512("512-bit", 512),
  TERSE("terse", 512);

  private static final String PACKAGE = "me.lemire.integercompression.";
  private static final int LEAST_JDK = 21;
  private static final int SCALAR_VALUES = 32;
  private static final int VECTOR_VALUES = 256;

  final String codec;
  private final int vectorBits;

  FastPforPacker(String name, int vectorBits) {
    this.codec = "fastpfor-" + name;
    this.vectorBits = vectorBits;
  }

  /** Packing takes the variants that do not mask, which are the quicker. */
  private static final class Calls {
    static final MethodHandle PACK = find("BitPacking", "fastpackwithoutmask");
    static final MethodHandle UNPACK = find("BitPacking", "fastunpack");
    static final MethodHandle PACK_128 = find("vector.VectorBitPacker128", "fastpackNoMask");
    static final MethodHandle UNPACK_128 = find("vector.VectorBitPacker128", "fastunpack");
    static final MethodHandle PACK_256 = find("vector.VectorBitPacker256", "fastpackNoMask");
    static final MethodHandle UNPACK_256 = find("vector.VectorBitPacker256", "fastunpack");
    static final MethodHandle PACK_512 = find("vector.VectorBitPacker", "fastpackNoMask");
    static final MethodHandle UNPACK_512 = find("vector.VectorBitPacker", "fastunpack");
    static final MethodHandle PACK_TERSE = find("vector.VectorBitPackerTerse", "fastpackNoMask");
    static final MethodHandle UNPACK_TERSE = find("vector.VectorBitPackerTerse", "fastunpack");

    private static MethodHandle find(String className, String name) {
      MethodType type =
          MethodType.methodType(
              void.class, int[].class, int.class, int[].class, int.class, int.class);
      try {
        Class<?> owner = Class.forName(PACKAGE + className);
        return owner.getInterfaces().length == 0
            ? MethodHandles.lookup().findStatic(owner, name, type)
            : MethodHandles.lookup().bind(owner.getConstructor().newInstance(), name, type);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("this is not the expected JavaFastPFOR", e);
      }
    }
  }

  /** Returns the scalar packer and those for vectors of this size, or none without the library. */
  static List<FastPforPacker> available(int vectorBits) {
    String probe = PACKAGE.replace('.', '/') + "BitPacking.class";
    if (Runtime.version().feature() < LEAST_JDK || ClassLoader.getSystemResource(probe) == null) {
      return List.of();
    }
    return List.of(values()).stream()
        .filter(p -> p == SCALAR || p.vectorBits == vectorBits)
        .toList();
  }

  /** Packs a multiple of 256 values into {@code count * width / 32} words. */
  void pack(int[] src, int from, int count, int width, int[] dst, int at) {
    int step = this == SCALAR ? SCALAR_VALUES : VECTOR_VALUES;
    try {
      for (int i = from; i < from + count; i += step, at += step / Integer.SIZE * width) {
        switch (this) {
          case SCALAR -> {
            Calls.PACK.invokeExact(src, i, dst, at, width);
          }
          case BITS_128 -> {
            Calls.PACK_128.invokeExact(src, i, dst, at, width);
          }
          case BITS_256 -> {
            Calls.PACK_256.invokeExact(src, i, dst, at, width);
          }
          case BITS_512 -> {
            Calls.PACK_512.invokeExact(src, i, dst, at, width);
          }
          case TERSE -> {
            Calls.PACK_TERSE.invokeExact(src, i, dst, at, width);
          }
        }
      }
    } catch (Throwable e) {
      throw new IllegalStateException(codec + " failed", e);
    }
  }

  void unpack(int[] src, int at, int width, int[] dst, int to, int count) {
    int step = this == SCALAR ? SCALAR_VALUES : VECTOR_VALUES;
    try {
      for (int i = to; i < to + count; i += step, at += step / Integer.SIZE * width) {
        switch (this) {
          case SCALAR -> {
            Calls.UNPACK.invokeExact(src, at, dst, i, width);
          }
          case BITS_128 -> {
            Calls.UNPACK_128.invokeExact(src, at, dst, i, width);
          }
          case BITS_256 -> {
            Calls.UNPACK_256.invokeExact(src, at, dst, i, width);
          }
          case BITS_512 -> {
            Calls.UNPACK_512.invokeExact(src, at, dst, i, width);
          }
          case TERSE -> {
            Calls.UNPACK_TERSE.invokeExact(src, at, dst, i, width);
          }
        }
      }
    } catch (Throwable e) {
      throw new IllegalStateException(codec + " failed", e);
    }
  }
}
