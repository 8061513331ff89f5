package dev.crimp.cloudini;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.platform.Arithmetic;
import dev.crimp.points.PointField;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * A header with gaps for its width and height, which are all that changes between the frames of one
 * sensor. It writes a header, or recognises one, without allocating.
 */
final class HeaderTemplate {
  static final String MAGIC = "CLOUDINI_V";

  private static final int MAX_DIGITS = 10;
  private static final int MAX_NAME_BYTES = 0xFFFF;

  /** The precision of C's {@code %g}. */
  private static final int USUAL_DIGITS = 6;

  private static final int LEAST_PLAIN_EXPONENT = -4;

  private final boolean text;
  private final byte[] beforeWidth;
  private final byte[] beforeHeight;
  private final byte[] rest;

  /** The size in the header that {@link #match} last recognised. */
  int width;

  int height;

  HeaderTemplate(Plan plan, boolean text) {
    this.text = text;
    String magic = MAGIC + "0" + plan.version();
    beforeWidth =
        (text ? magic + "\nversion: " + plan.version() + "\nwidth: " : magic).getBytes(UTF_8);
    beforeHeight = (text ? "\nheight: " : "").getBytes(UTF_8);
    rest = text ? textRest(plan) : binaryRest(plan);
  }

  /** Returns the form that the plan's version uses, after checking that it can hold the names. */
  static HeaderTemplate forWriting(Plan plan) {
    boolean text = plan.isChunked();
    for (PointField field : plan.layout().fields()) {
      String name = field.name();
      if (text ? !isBareName(name) : name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
        throw new CrimpException(
            "a Cloudini header cannot hold the field name \"" + name + "\"; rename the field");
      }
    }
    return new HeaderTemplate(plan, text);
  }

  private static boolean isBareName(String name) {
    return !name.isEmpty()
        && name.equals(name.trim())
        && name.chars().noneMatch(c -> c == '#' || c == '\n' || c == 0);
  }

  private static byte[] textRest(Plan plan) {
    StringBuilder out = new StringBuilder();
    out.append("\npoint_step: ").append(plan.layout().pointStep());
    out.append("\nencoding_opt: ").append(plan.encoding());
    out.append("\ncompression_opt: ").append(plan.compression());
    out.append("\nfields:");
    for (int i = 0; i < plan.fieldCount(); i++) {
      out.append("\n  - name: ").append(plan.field(i).name());
      out.append("\n    offset: ").append(plan.field(i).offset());
      out.append("\n    type: ").append(FieldType.of(plan.field(i).type()));
      out.append("\n    resolution: ");
      out.append(plan.hasResolution(i) ? spell(plan.resolution(i)) : "null");
    }
    return out.append("\n\0").toString().getBytes(UTF_8);
  }

  /** Spells a float as C's {@code %g} does, with more digits where six would change it. */
  static String spell(float value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded;
    int digits = USUAL_DIGITS;
    do {
      rounded = exact.round(new MathContext(digits++, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    } while (Arithmetic.parseFloat(rounded.toString()) != value);
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= LEAST_PLAIN_EXPONENT && exponent < USUAL_DIGITS) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static byte[] binaryRest(Plan plan) {
    ByteWriter out = new ByteWriter();
    out.i32(plan.layout().pointStep());
    out.u8(Arrays.asList(Encoding.values()).indexOf(plan.encoding()));
    out.u8(Arrays.asList(Compression.values()).indexOf(plan.compression()));
    u16(out, plan.fieldCount());
    for (int i = 0; i < plan.fieldCount(); i++) {
      PointField field = plan.field(i);
      byte[] name = field.name().getBytes(UTF_8);
      u16(out, name.length);
      out.bytes(name);
      out.i32(field.offset());
      int type = Arrays.asList(FieldType.values()).indexOf(FieldType.of(field.type()));
      out.u8(FieldType.FIRST_CODE + type);
      out.i32(Float.floatToRawIntBits(plan.hasResolution(i) ? plan.resolution(i) : -1));
    }
    return out.toArray();
  }

  private static void u16(ByteWriter out, int value) {
    out.u8(value);
    out.u8(value >>> Byte.SIZE);
  }

  int maxLength() {
    return beforeWidth.length + beforeHeight.length + rest.length + 2 * MAX_DIGITS;
  }

  /** Writes a header at {@code at} and returns its end. */
  int write(int width, int height, byte[] dst, int at) {
    at = putNumber(width, dst, put(beforeWidth, dst, at));
    at = putNumber(height, dst, put(beforeHeight, dst, at));
    return put(rest, dst, at);
  }

  private static int put(byte[] part, byte[] dst, int at) {
    System.arraycopy(part, 0, dst, at, part.length);
    return at + part.length;
  }

  private int putNumber(int value, byte[] dst, int at) {
    if (!text) {
      LittleEndian.putInt(dst, at, value);
      return at + Integer.BYTES;
    }
    int end = at + 1;
    for (int left = value; left >= 10; left /= 10) {
      end++;
    }
    for (int i = end - 1; i >= at; i--, value /= 10) {
      dst[i] = (byte) ('0' + value % 10);
    }
    return end;
  }

  /** Returns the end of the header at {@code at}, or -1 if {@link #write} could not give it. */
  int match(byte[] src, int at, int end) {
    int widthAt = skip(beforeWidth, src, at, end);
    int widthEnd = skipNumber(src, widthAt, end);
    int heightAt = skip(beforeHeight, src, widthEnd, end);
    int heightEnd = skipNumber(src, heightAt, end);
    int headerEnd = skip(rest, src, heightEnd, end);
    if (headerEnd < 0) {
      return -1;
    }
    width = number(src, widthAt, widthEnd);
    height = number(src, heightAt, heightEnd);
    return width < 0 || height < 0 ? -1 : headerEnd;
  }

  private static int skip(byte[] part, byte[] src, int at, int end) {
    boolean fits = at >= 0 && part.length <= end - at;
    return fits && Arrays.equals(src, at, at + part.length, part, 0, part.length)
        ? at + part.length
        : -1;
  }

  private int skipNumber(byte[] src, int at, int end) {
    if (at < 0 || end - at < Integer.BYTES) {
      return -1;
    }
    if (!text) {
      return at + Integer.BYTES;
    }
    int stop = at;
    while (stop < end && src[stop] >= '0' && src[stop] <= '9') {
      stop++;
    }
    return stop > at && stop - at < MAX_DIGITS ? stop : -1;
  }

  private int number(byte[] src, int at, int end) {
    if (!text) {
      return LittleEndian.getInt(src, at);
    }
    int value = 0;
    for (int i = at; i < end; i++) {
      value = value * 10 + src[i] - '0';
    }
    return value;
  }
}
