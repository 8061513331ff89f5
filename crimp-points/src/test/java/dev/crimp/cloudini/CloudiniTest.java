package dev.crimp.cloudini;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
class CloudiniTest {
  private static final CloudiniOptions MILLIMETRE = CloudiniOptions.DEFAULT.withResolution(0.001f);
  private static final PointLayout XYZ = layout("x:F32 y:F32 z:F32");
  private static final PointLayout LIDAR = layout("x:F32 y:F32 z:F32 ring:U16 time:F64");

  private final SplittableRandom random = new SplittableRandom(3);

  private static PointLayout layout(String fields) {
    List<PointField> list = new ArrayList<>();
    int offset = 0;
    for (String field : fields.split(" ", -1)) {
      String[] parts = field.split(":", -1);
      list.add(new PointField(parts[0], ValueType.valueOf(parts[1]), offset));
      offset += ValueType.valueOf(parts[1]).bytes();
    }
    return new PointLayout(list, offset);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] floats(double... values) {
    ByteBuffer bytes = buffer(values.length * Float.BYTES);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return bytes.array();
  }

  private byte[] scan(int count) {
    ByteBuffer points = buffer(count * LIDAR.pointStep());
    for (int i = 0; i < count; i++) {
      float range = random.nextInt(50) == 0 ? Float.NaN : (float) random.nextDouble(20, 21);
      points.putFloat(range * (float) Math.cos(i * 1e-3)).putFloat(range + i / 8f).putFloat(-range);
      points.putShort((short) (i % 64)).putDouble(1.7e9 + i * 1e-6);
    }
    return points.array();
  }

  private static String text(byte[] stream) {
    return new String(stream, ISO_8859_1);
  }

  @Test
  void countsAndReadsASliceExactlyByDefault() {
    byte[] points = scan(70);
    byte[] stream = Cloudini.compress(points, LIDAR);
    assertThat(Cloudini.count(stream)).isEqualTo(70);
    byte[] padded = new byte[stream.length + 9];
    System.arraycopy(stream, 0, padded, 4, stream.length);
    assertThat(Cloudini.count(padded, 4, stream.length)).isEqualTo(70);
    assertThat(Cloudini.decompress(padded, 4, stream.length)).isEqualTo(points);
  }

  @Test
  void randomBitsComeBackExactlyThoughStageOneOutgrowsThem() {
    PointLayout layout = layout("a:I8 b:U8 c:I16 d:U16 e:I32 f:U32 g:F32 h:F64 i:I64 j:U64");
    for (int count : new int[] {0, 1, 100, 257}) {
      byte[] points = new byte[count * layout.pointStep()];
      random.nextBytes(points);
      for (int version = 2; version <= 5; version++) {
        for (Encoding encoding : Encoding.values()) {
          for (Compression compression : Compression.values()) {
            CloudiniOptions options = new CloudiniOptions(version, encoding, compression, Map.of());
            byte[] stream = Cloudini.compress(points, layout, options);
            assertThat(Cloudini.decompress(stream)).as("%s", options).isEqualTo(points);
            assertThat(Cloudini.header(stream).layout()).isEqualTo(layout);
            assertThat(Cloudini.header(stream).pointCount()).isEqualTo(count);
          }
        }
      }
    }
  }

  @Test
  void coordinatesOfAnySizeKeepTheirBound() {
    double[] values = new double[3 * 5000];
    Arrays.setAll(values, i -> random.nextDouble(-1, 1) * Math.pow(2, 21.0 * i / values.length));
    for (PointLayout layout : List.of(XYZ, layout("x:F32"))) {
      byte[] stream = Cloudini.compress(floats(values), layout, MILLIMETRE);
      ByteBuffer back = ByteBuffer.wrap(Cloudini.decompress(stream)).order(ByteOrder.LITTLE_ENDIAN);
      for (double value : values) {
        double error = Math.abs((double) back.getFloat() - (float) value);
        assertThat(error).isLessThanOrEqualTo(0.0005 + 3 * Math.ulp((float) value));
      }
    }
  }

  @Test
  void theStreamDependsOnNeitherThreadsNorKernelsNorItsPlaceInABuffer() {
    byte[] points = scan(100_000);
    byte[] stream = Cloudini.compress(points, LIDAR, 1000, 100, MILLIMETRE);
    byte[] shifted = buffer(points.length + 3).put(3, points).array();
    try (CloudiniEncoder encoder = new CloudiniEncoder(LIDAR, MILLIMETRE, 3);
        CloudiniDecoder decoder = new CloudiniDecoder(3)) {
      byte[] expected = Cloudini.decompress(stream);
      Kernels.use(Kernels.vector());
      byte[] dst = new byte[5 + encoder.maxCompressedSize(100_000)];
      int size = encoder.encode(shifted, 3, 1000, 100, dst, 5);
      assertThat(Arrays.copyOfRange(dst, 5, 5 + size)).isEqualTo(stream);
      assertThat(decoder.decode(dst, 5, size, shifted, 3)).isEqualTo(points.length);
      assertThat(Arrays.copyOfRange(shifted, 3, shifted.length)).isEqualTo(expected);
    } finally {
      Kernels.use(null);
    }
  }

  @Test
  void framesOfVaryingSizeAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] points = scan(1100);
    byte[] back = new byte[points.length];
    // Vectors are objects until the JVM has compiled their loops.
    Kernels.use(Kernels.scalar());
    for (Compression method : Compression.values()) {
      if (method == Compression.ZSTD && Runtime.version().feature() >= 22) {
        continue; // There zstd-jni has other classes, which allocate for each call.
      }
      try (CloudiniEncoder encoder =
              new CloudiniEncoder(LIDAR, MILLIMETRE.withCompression(method));
          CloudiniDecoder decoder = new CloudiniDecoder()) {
        byte[] stream = new byte[encoder.maxCompressedSize(1100)];
        int quietFrames = 0;
        for (int width = 1100; width > 900; width--) {
          long before = threads.getCurrentThreadAllocatedBytes();
          int size = encoder.encode(points, 0, width, 1, stream, 0);
          int restored = decoder.decode(stream, 0, size, back, 0);
          quietFrames += threads.getCurrentThreadAllocatedBytes() == before ? 1 : 0;
          assertThat(restored).isEqualTo(width * LIDAR.pointStep());
        }
        // The first frame sizes the buffers, and the JVM's own linking shows in a few others.
        assertThat(quietFrames).as("%s", method).isGreaterThan(150);
      }
    }
    Kernels.use(null);
  }

  @Test
  void packedColourIsNeverRounded() {
    byte[] points = buffer(16).putInt(12, 0xFFC01234).array();
    PointLayout layout = layout("x:F32 y:F32 z:F32 rgb:F32");
    byte[] stream = Cloudini.compress(points, layout, MILLIMETRE.withResolution("rgb", 0.001f));
    assertThat(Cloudini.decompress(stream)).isEqualTo(points);
  }

  @Test
  void aProjectedCoordinateIsRefusedByNameAndNeverWrapped() {
    byte[] points = floats(1, 2, 3, 207628.825, 7691239.553, 0);
    assertThatThrownBy(() -> Cloudini.compress(points, XYZ, MILLIMETRE))
        .isInstanceOf(CrimpException.class)
        .hasMessageStartingWith("field y of point 1: Cloudini cannot hold 7691239.5 ");
  }

  @Test
  void aStepOfTwoToThe63IsKeptInSectionsAndRefusedElsewhere() {
    ByteBuffer points = buffer(Long.BYTES * 10_000).putLong(Long.BYTES * 9000, Long.MIN_VALUE);
    for (int i = 0; i < 5000; i++) {
      points.putLong(i);
    }
    PointLayout layout = layout("id:I64");
    byte[] stream = Cloudini.compress(points.array(), layout, CloudiniOptions.DEFAULT);
    assertThat(Cloudini.decompress(stream)).isEqualTo(points.array());
    assertThatThrownBy(() -> Cloudini.compress(points.array(), layout, MILLIMETRE.withVersion(4)))
        .isInstanceOf(CrimpException.class)
        .hasMessageStartingWith("field id of point 9000");
  }

  @Test
  void layoutsThatWouldBeDamagedAreRefusedByName() {
    for (String name : List.of("", "a#b", " a", "a\nb", "a\0")) {
      PointLayout layout = new PointLayout(List.of(new PointField(name, ValueType.U8, 0)), 1);
      assertThatThrownBy(() -> Cloudini.compress(new byte[1], layout, MILLIMETRE))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("\"" + name + "\"");
    }
    List<PointField> union = List.of(new PointField("id", ValueType.U8, 1), XYZ.fields().get(0));
    assertThatThrownBy(() -> Cloudini.compress(new byte[4], new PointLayout(union, 4), MILLIMETRE))
        .hasMessage("field x cannot be rounded: it shares bytes with id");
  }

  @Test
  void aHeaderSpellsEveryDigitOfAResolutionInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      CloudiniOptions options = MILLIMETRE.withResolution("y", 1 / 3f).withResolution("z", 2.5e-7f);
      byte[] stream = Cloudini.compress(new byte[0], XYZ, options);
      assertThat(text(stream)).contains(": 0.001\n", ": 0.33333334\n", ": 2.5e-07\n");
      assertThat(Cloudini.header(stream).options()).isEqualTo(options);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aHeaderMayHaveCommentsNumbersAndKeysInAnyOrder() {
    String header =
        """
        CLOUDINI_V05
        fields: # one
          - type: 2
            colour: red
            resolution: null
            name: a: b
            offset: 1
        compression_opt: 0
        encoding_opt:  LOSSY\r
        point_step: 2
        height: 1
        width: 1
        version: 9
        """;
    byte[] stream = (header + "\0\1\0\0\0*").getBytes(ISO_8859_1);
    assertThat(Cloudini.decompress(stream)).containsExactly(0, '*');
    assertThat(Cloudini.header(stream).layout().fields().get(0).name()).isEqualTo("a: b");
  }

  @Test
  void anImpossibleHeaderIsRefusedBeforeAnyAllocation() {
    Map<String, String> causes =
        Map.of(
            "width: 100000000", "too small",
            "height: 2000000000", "past the limit",
            "point_step: 11", "ends outside",
            "offset: 4294967295", "offset cannot be",
            "resolution: 0", "resolution of x cannot be",
            "type: FLOAT16", "type cannot be");
    String sound = text(Cloudini.compress(floats(1, 2, 3), XYZ, MILLIMETRE));
    causes.forEach(
        (line, cause) -> {
          String key = line.substring(0, line.indexOf(' '));
          byte[] stream = sound.replaceFirst(key + ".*", line).getBytes(ISO_8859_1);
          assertThatThrownBy(() -> Cloudini.decompress(stream))
              .isInstanceOf(CrimpException.class)
              .hasMessageContaining(cause);
        });
  }
}
