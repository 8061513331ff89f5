package dev.crimp.points.internal.cloudini;

import dev.crimp.ValueType;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * What became of the resolutions that a user asked for: the fields that were rounded, and those
 * that moved too far. Threads may share it.
 */
public final class RoundingLog {
  /** Float arithmetic adds a little to half a step at any size. Up to a tenth more is not told. */
  private static final double TOLERATED_STEPS = 0.55;

  /** The most that Cloudini's arithmetic adds, in units of the last place. */
  private static final int ULPS = 3;

  private static final int SLICE_SIZE = 1 << 20;
  private static final MathContext SHOWN = new MathContext(4);

  private final Resolutions asked;
  private final Set<String> rounded = new HashSet<>();
  private final Map<String, Double> largestErrors = new TreeMap<>();
  private boolean sawCloud;

  public RoundingLog(Resolutions asked) {
    this.asked = asked;
  }

  public Resolutions asked() {
    return asked;
  }

  /** Takes note of a cloud, of which these fields were rounded. */
  public synchronized void add(Collection<String> fields) {
    sawCloud = true;
    rounded.addAll(fields);
  }

  /** Takes note of a Cloudini stream and of the points that it was made from. */
  public void add(CloudiniHeader header, byte[] points) {
    Map<String, Float> steps =
        header.options().encoding() == CloudiniOptions.Encoding.LOSSY
            ? header.options().resolutions()
            : Map.of();
    add(steps.keySet());
    PointLayout layout = header.layout();
    List<PointField> fields =
        layout.fields().stream()
            .filter(field -> field.type().isFloat() && steps.containsKey(field.name()))
            .toList();
    int step = layout.pointStep();
    int size = (int) header.pointCount() * step;
    int sliceSize = Math.max(1, SLICE_SIZE / step) * step;
    for (int at = 0; !fields.isEmpty() && at < size; ) {
      int end = at + Math.min(sliceSize, size - at);
      measure(Arrays.copyOfRange(points, at, end), fields, header);
      at = end;
    }
  }

  /** A value is rounded whatever its neighbours, so a slice alone shows what the stream holds. */
  private void measure(byte[] slice, List<PointField> fields, CloudiniHeader header) {
    int step = header.layout().pointStep();
    if (fields.stream().noneMatch(field -> mayMoveFar(slice, step, field))) {
      return;
    }
    CloudiniOptions quick = header.options().withCompression(CloudiniOptions.Compression.NONE);
    byte[] stream = Cloudini.compress(slice, header.layout(), quick);
    byte[] back = new byte[slice.length];
    try (CloudiniDecoder decoder = new CloudiniDecoder()) {
      decoder.decode(stream, 0, stream.length, back, 0);
    }
    for (PointField field : fields) {
      double largest = 0;
      for (int at = field.offset(); at < slice.length; at += step) {
        double error = Math.abs(value(slice, at, field) - value(back, at, field));
        largest = error > largest ? error : largest;
      }
      if (largest > TOLERATED_STEPS * asked.step(field.name())) {
        moved(field.name(), largest);
      }
    }
  }

  private boolean mayMoveFar(byte[] points, int step, PointField field) {
    double largest = 0;
    for (int at = field.offset(); at < points.length; at += step) {
      double size = Math.abs(value(points, at, field));
      largest = size > largest ? size : largest;
    }
    double ulp = field.type() == ValueType.F32 ? Math.ulp((float) largest) : Math.ulp(largest);
    return ULPS * ulp > (TOLERATED_STEPS - 0.5) * asked.step(field.name());
  }

  private static double value(byte[] points, int at, PointField field) {
    return field.type() == ValueType.F32
        ? Float.intBitsToFloat(LittleEndian.getInt(points, at))
        : Double.longBitsToDouble(LittleEndian.getLong(points, at));
  }

  private synchronized void moved(String field, double error) {
    largestErrors.merge(field, error, Math::max);
  }

  /** Returns, once every cloud is noted, the resolutions that rounded nothing. */
  public synchronized List<String> idleOptions() {
    List<String> warnings = new ArrayList<>();
    Resolutions axes = new Resolutions(asked.coordinates(), Map.of());
    if (!axes.isEmpty() && rounded.stream().noneMatch(field -> axes.step(field) > 0)) {
      warnings.add(noEffect("x, y and z"));
    }
    for (String field : asked.byField().keySet()) {
      if (!rounded.contains(field)) {
        warnings.add(noEffect("'" + field + "'"));
      }
    }
    return warnings;
  }

  /** Returns, once every cloud is noted, which fields moved further than was asked for. */
  public synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!largestErrors.isEmpty()) {
      StringJoiner errors = new StringJoiner(", ");
      largestErrors.forEach(
          (field, error) ->
              errors.add(
                  field + " " + new BigDecimal(error, SHOWN).stripTrailingZeros().toPlainString()));
      warnings.add(
          "values moved by more than half the resolution, since Cloudini's float arithmetic is too coarse at their size; the largest errors are "
              + errors);
    }
    return warnings;
  }

  private String noEffect(String fields) {
    return "the resolution of "
        + fields
        + " had no effect: "
        + (sawCloud
            ? "no cloud has such a field that this format can round"
            : "there is no ROS 2 cloud that can be rounded");
  }
}
