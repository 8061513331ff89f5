package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * All of a header but the cloud's size: what stays the same from frame to frame.
 *
 * @param resolutions one for each field, or {@link #NO_RESOLUTION}
 */
record Plan(
    int version,
    Encoding encoding,
    Compression compression,
    PointLayout layout,
    List<Float> resolutions) {
  static final float NO_RESOLUTION = Float.NaN;
  static final int CHUNK_POINTS = 32_768;
  static final int MAX_FIELDS = 0xFFFF;

  private static final int XOR_DOUBLES_SINCE = 2;
  private static final int CHUNKS_SINCE = 3;
  private static final int GORILLA_SINCE = 4;
  private static final int SECTIONS_SINCE = 5;

  /** Within these, neither the inverse of a resolution nor a restored value overflows a float. */
  private static final float FINEST = 1e-18f;

  private static final float COARSEST = (float) 1e18;

  /** Returns a plan that every reader decodes to the right points, or says why there is none. */
  static Plan forWriting(PointLayout layout, CloudiniOptions options) {
    if (options.version() == 1) {
      throw new IllegalArgumentException("Cloudini version 1 is read but not written");
    }
    if (layout.pointStep() == 0 || layout.fields().size() > MAX_FIELDS) {
      throw new CrimpException("Cloudini cannot hold " + layout.fields().size() + " fields");
    }
    // Readers disagree on LOSSLESS floats before version 4. LOSSY without resolutions is as exact.
    boolean ambiguous =
        options.encoding() == Encoding.LOSSLESS && options.version() < GORILLA_SINCE;
    List<Float> resolutions = new ArrayList<>();
    for (PointField field : layout.fields()) {
      resolutions.add(
          ambiguous || isPackedColour(field)
              ? NO_RESOLUTION
              : options.resolutions().getOrDefault(field.name(), NO_RESOLUTION));
    }
    Encoding encoding = ambiguous ? Encoding.LOSSY : options.encoding();
    Plan plan = new Plan(options.version(), encoding, options.compression(), layout, resolutions);
    for (int i = 0; i < resolutions.size(); i++) {
      if (plan.isQuantised(i)) {
        plan.checkQuantisable(i);
      }
    }
    return plan;
  }

  private static boolean isPackedColour(PointField field) {
    String name = field.name().toLowerCase(Locale.ROOT);
    return field.type() == ValueType.F32 && (name.equals("rgb") || name.equals("rgba"));
  }

  private void checkQuantisable(int index) {
    PointField field = field(index);
    if (resolution(index) < FINEST || resolution(index) > COARSEST) {
      throw new CrimpException(
          "field " + field.name() + ": Cloudini needs a resolution from 1e-18 to 1e18");
    }
    for (int i = 0; i < fieldCount(); i++) {
      PointField other = field(i);
      if (i != index && other.offset() < end(field) && field.offset() < end(other)) {
        throw new CrimpException(
            "field " + field.name() + " cannot be rounded: it shares bytes with " + other.name());
      }
    }
  }

  private static int end(PointField field) {
    return field.offset() + field.type().bytes();
  }

  Plan withoutCompression() {
    return new Plan(version, encoding, Compression.NONE, layout, resolutions);
  }

  int fieldCount() {
    return resolutions.size();
  }

  PointField field(int index) {
    return layout.fields().get(index);
  }

  float resolution(int index) {
    return resolutions.get(index);
  }

  boolean hasResolution(int index) {
    return !Float.isNaN(resolution(index));
  }

  boolean isQuantised(int index) {
    return encoding == Encoding.LOSSY && field(index).type().isFloat() && hasResolution(index);
  }

  /** Returns whether the body is chunks with sizes rather than one bare block. */
  boolean isChunked() {
    return version >= CHUNKS_SINCE;
  }

  int blockCount(int points) {
    return isChunked() ? (int) ((points + CHUNK_POINTS - 1L) / CHUNK_POINTS) : 1;
  }

  int blockPoints(int points, int block) {
    return isChunked() ? Math.min(CHUNK_POINTS, points - block * CHUNK_POINTS) : points;
  }

  /** {@code alwaysXor} takes LOSSLESS floats as XOR before version 4 too. */
  Coding coding(int index, boolean alwaysXor) {
    ValueType type = field(index).type();
    if (encoding == Encoding.NONE || type.bytes() == 1) {
      return Coding.COPY;
    }
    if (type.isInteger()) {
      boolean section = encoding == Encoding.LOSSY && version >= SECTIONS_SINCE;
      return section ? Coding.SECTION : Coding.DELTA;
    }
    if (isQuantised(index)) {
      return index < leadingGroup() ? Coding.QUANT32 : Coding.QUANT64;
    }
    if (type == ValueType.F32) {
      boolean xor = encoding == Encoding.LOSSLESS && (version >= GORILLA_SINCE || alwaysXor);
      return xor ? Coding.XOR : Coding.COPY;
    }
    if (version >= GORILLA_SINCE && !hasResolution(index)) {
      return Coding.GORILLA;
    }
    return version >= XOR_DOUBLES_SINCE ? Coding.XOR : Coding.COPY;
  }

  /** Returns the number of rounded floats that lead the point if that is 3 or 4, or else 0. */
  private int leadingGroup() {
    int size = 0;
    while (size < Math.min(5, fieldCount())
        && field(size).type() == ValueType.F32
        && hasResolution(size)) {
      size++;
    }
    return size == 3 || size == 4 ? size : 0;
  }

  /** Returns whether a point may have bytes that no field covers. */
  boolean hasPadding() {
    int covered = 0;
    for (PointField field : layout.fields()) {
      if (field.offset() == covered) {
        covered = end(field);
      }
    }
    return covered < layout.pointStep();
  }
}
