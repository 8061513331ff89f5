package dev.crimp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.table.Batch;
import dev.crimp.pco.Pco;
import dev.crimp.qco.Qco;
import dev.crimp.qco.QcoOptions;
import dev.crimp.testing.Shapes;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The calls on the caller's buffers neither allocate nor keep those buffers. */
final class AllocationTest {
  enum Codec {
    FAST,
    SMALL,
    PCO,
    QCO,
    QCO_2021;

    int compress(Object array, byte[] dst) {
      Mode mode = this == FAST ? Mode.FAST : Mode.SMALL;
      QcoOptions options = this == QCO ? QcoOptions.DEFAULT : QcoOptions.DEFAULT_2021;
      if (array instanceof long[] values) {
        return switch (this) {
          case FAST, SMALL -> Crimp.compress(values, 0, values.length, mode, dst, 0);
          case PCO -> Pco.compress(values, 0, values.length, ValueType.I64, 8, dst, 0);
          case QCO, QCO_2021 ->
              Qco.compress(values, 0, values.length, ValueType.I64, options, dst, 0);
        };
      } else if (array instanceof int[] values) {
        return switch (this) {
          case FAST, SMALL -> Crimp.compress(values, 0, values.length, mode, dst, 0);
          case PCO -> Pco.compress(values, 0, values.length, ValueType.U32, 8, dst, 0);
          case QCO, QCO_2021 ->
              Qco.compress(values, 0, values.length, ValueType.U32, options, dst, 0);
        };
      }
      double[] values = (double[]) array;
      return switch (this) {
        case FAST, SMALL -> Crimp.compress(values, 0, values.length, mode, dst, 0);
        case PCO -> Pco.compress(values, 0, values.length, 8, dst, 0);
        case QCO, QCO_2021 -> Qco.compress(values, 0, values.length, options, dst, 0);
      };
    }

    int decompress(byte[] src, Object array) {
      if (array instanceof long[] dst) {
        return switch (this) {
          case FAST, SMALL -> Crimp.decompress(src, 0, src.length, dst, 0);
          case PCO -> Pco.decompress(src, 0, src.length, dst, 0);
          case QCO, QCO_2021 -> Qco.decompress(src, 0, src.length, dst, 0);
        };
      } else if (array instanceof int[] dst) {
        return switch (this) {
          case FAST, SMALL -> Crimp.decompress(src, 0, src.length, dst, 0);
          case PCO -> Pco.decompress(src, 0, src.length, dst, 0);
          case QCO, QCO_2021 -> Qco.decompress(src, 0, src.length, dst, 0);
        };
      }
      return switch (this) {
        case FAST, SMALL -> Crimp.decompress(src, 0, src.length, (double[]) array, 0);
        case PCO -> Pco.decompress(src, 0, src.length, (double[]) array, 0);
        case QCO, QCO_2021 -> Qco.decompress(src, 0, src.length, (double[]) array, 0);
      };
    }
  }

  /** Counts in a JVM that has neither vectors nor escape analysis, which could hide an object. */
  @Test
  void warmCallsAllocateNothing() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                AllocationTest.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8).lines())
        .contains("FAST 0 0", "SMALL 0 0", "PCO 0 0", "QCO 0 0", "QCO_2021 0 0", "blocks 0");
    assertThat(child.waitFor()).isZero();
  }

  /** Prints the bytes that each codec allocates to encode, and to decode, all the arrays. */
  public static void main(String[] args) {
    List<Object> arrays = new ArrayList<>();
    for (Shapes.Shape shape : Shapes.all(5000)) {
      arrays.add(
          shape.domain() == Domain.F64
              ? Arrays.stream(shape.values()).mapToDouble(Double::longBitsToDouble).toArray()
              : shape.values());
    }
    arrays.add(new long[0]);
    arrays.add(new int[] {3, 1, 2});
    int[] severalChunks = new int[Batch.MAX_ROWS + 1];
    Arrays.setAll(severalChunks, i -> i / 3);
    arrays.add(severalChunks);
    byte[] buffer = new byte[Crimp.maxCompressedSize(ValueType.I64, severalChunks.length)];
    for (Codec codec : Codec.values()) {
      List<byte[]> files =
          arrays.stream()
              .map(array -> Arrays.copyOf(buffer, codec.compress(array, buffer)))
              .toList();
      long encoding = allocated(arrays.size(), i -> codec.compress(arrays.get(i), buffer));
      long decoding = allocated(arrays.size(), i -> codec.decompress(files.get(i), arrays.get(i)));
      System.out.println(codec + " " + encoding + " " + decoding);
    }
    BlockCompressor series = new BlockCompressor(Mode.SMALL);
    IntConsumer thereAndBack =
        i -> {
          if (arrays.get(i) instanceof long[] values) {
            CrimpBlock.decompress(
                buffer, 0, series.compress(values, 0, values.length, buffer, 0), values, 0);
          } else if (arrays.get(i) instanceof double[] values) {
            CrimpBlock.decompress(
                buffer, 0, series.compress(values, 0, values.length, buffer, 0), values, 0);
          }
        };
    System.out.println("blocks " + allocated(arrays.size(), thereAndBack));
  }

  /** Returns the least of a few rounds, since the JVM allocates when it first links a call. */
  private static long allocated(int calls, IntConsumer call) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      if (before <= 0) {
        throw new IllegalStateException("this JVM does not count allocated bytes");
      }
      for (int i = 0; i < calls; i++) {
        call.accept(i);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @ParameterizedTest
  @EnumSource
  void noBufferIsKeptAfterACall(Codec codec) {
    List<WeakReference<Object>> buffers = useBuffers(codec);
    System.gc();
    assertThat(buffers).allMatch(buffer -> buffer.get() == null);
  }

  private static List<WeakReference<Object>> useBuffers(Codec codec) {
    long[] values = new SplittableRandom(1).longs(3000, 0, 1000).toArray();
    byte[] room = new byte[Crimp.maxCompressedSize(ValueType.I64, 2 * values.length)];
    byte[] file = Arrays.copyOf(room, codec.compress(values, room));
    assertThat(codec.decompress(file, values)).isEqualTo(values.length);
    return List.of(
        new WeakReference<>(values), new WeakReference<>(room), new WeakReference<>(file));
  }
}
