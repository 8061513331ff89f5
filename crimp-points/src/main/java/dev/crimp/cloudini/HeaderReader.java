package dev.crimp.cloudini;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.platform.Arithmetic;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Parses a header in either of its forms, text or binary. */
final class HeaderReader {
  private static final String DIGITS = "0123456789";
  private static final byte[] MAGIC = HeaderTemplate.MAGIC.getBytes(US_ASCII);

  /** What a byte of a text header can take once it is split into lines and keys. */
  private static final int HEAP_PER_TEXT_BYTE = 32;

  /** A parsed header of {@code length} bytes. */
  record Header(Plan plan, int width, int height, boolean text, int length) {
    CloudiniHeader describe() {
      Map<String, Float> resolutions = new HashMap<>();
      for (int i = 0; i < plan.fieldCount(); i++) {
        if (plan.resolution(i) > 0) {
          resolutions.putIfAbsent(plan.field(i).name(), plan.resolution(i));
        }
      }
      CloudiniOptions options =
          new CloudiniOptions(plan.version(), plan.encoding(), plan.compression(), resolutions);
      return new CloudiniHeader(plan.layout(), width, height, options);
    }
  }

  private final ByteReader in;
  private final List<PointField> fields = new ArrayList<>();
  private final List<Float> resolutions = new ArrayList<>();

  private HeaderReader(ByteReader in) {
    this.in = in;
  }

  static boolean hasMagic(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return length >= MAGIC.length
        && Arrays.equals(bytes, offset, offset + MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static Header read(byte[] stream, int offset, int length) {
    if (!hasMagic(stream, offset, length)) {
      throw new CrimpException(0, "not a Cloudini stream: it does not start with CLOUDINI_V");
    }
    HeaderReader reader = new HeaderReader(new ByteReader(stream, offset, length, 0));
    int version = reader.version();
    return reader.isText() ? reader.text(version) : reader.binary(version);
  }

  private int version() {
    in.take(MAGIC.length);
    String digits = new String(in.bytes(2), US_ASCII);
    if (!isWhole(digits)) {
      throw new CrimpException(MAGIC.length, "the Cloudini version is not a number");
    }
    int version = Integer.parseInt(digits);
    if (version < 1 || version > CloudiniOptions.LATEST_VERSION) {
      throw new CrimpException(
          MAGIC.length, "Cloudini version " + version + " is not supported; 1 to 5 are");
    }
    return version;
  }

  /** A binary width may start with a line feed too, but then width or height has a zero byte. */
  private boolean isText() {
    ByteReader ahead = in.duplicate();
    boolean text = ahead.u8() == '\n';
    for (int i = 1; i < 2 * Integer.BYTES; i++) {
      text &= ahead.u8() != 0;
    }
    return text;
  }

  private Header binary(int version) {
    int width = size("width", Integer.toUnsignedLong(in.i32()));
    int height = size("height", Integer.toUnsignedLong(in.i32()));
    int step = size("point_step", Integer.toUnsignedLong(in.i32()));
    Encoding encoding = choice("encoding_opt", Encoding.values(), 0, in.u8());
    Compression compression = choice("compression_opt", Compression.values(), 0, in.u8());
    for (int left = u16(); left > 0; left--) {
      String name = new String(in.bytes(u16()), UTF_8);
      int offset = size("offset", Integer.toUnsignedLong(in.i32()));
      FieldType type = choice("type", FieldType.values(), FieldType.FIRST_CODE, in.u8());
      float resolution = Float.intBitsToFloat(in.i32());
      add(name, type.valueType, offset, resolution > 0 ? resolution : Plan.NO_RESOLUTION);
    }
    return finish(plan(version, encoding, compression, step), width, height, false);
  }

  private int u16() {
    return LittleEndian.getShort(in.array(), in.take(Short.BYTES)) & 0xFFFF;
  }

  private Header text(int version) {
    int start = in.position();
    int length = 0;
    while (in.u8() != 0) {
      length++;
    }
    Limits.check(Limit.HEADER, length, "the size of the header");
    Allocation.room(length, HEAP_PER_TEXT_BYTE, "the lines of the header");
    Map<String, String> cloud = new HashMap<>();
    for (Map<String, String> field : split(new String(in.array(), start, length, UTF_8), cloud)) {
      FieldType type = choice(field, "type", FieldType.values(), FieldType.FIRST_CODE);
      add(value(field, "name"), type.valueType, size(field, "offset"), resolution(field));
    }
    value(cloud, "version");
    Encoding encoding = choice(cloud, "encoding_opt", Encoding.values(), 0);
    Compression compression = choice(cloud, "compression_opt", Compression.values(), 0);
    Plan plan = plan(version, encoding, compression, size(cloud, "point_step"));
    return finish(plan, size(cloud, "width"), size(cloud, "height"), true);
  }

  /** Puts the keys of the whole cloud in {@code cloud}, and returns those of each field. */
  private List<Map<String, String>> split(String text, Map<String, String> cloud) {
    List<Map<String, String>> entries = new ArrayList<>();
    Map<String, String> open = cloud;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      String raw = text.substring(start, end);
      int comment = raw.indexOf('#');
      String line = (comment < 0 ? raw : raw.substring(0, comment)).trim();
      if (line.isEmpty()) {
        continue;
      }
      if (line.startsWith("- ")) {
        if (entries.size() == Plan.MAX_FIELDS) {
          throw in.damaged("the header lists more than " + Plan.MAX_FIELDS + " fields");
        }
        open = new HashMap<>();
        entries.add(open);
        line = line.substring(2);
      } else if (raw.charAt(0) > ' ') {
        open = cloud;
      }
      int colon = line.indexOf(':');
      if (colon >= 0) {
        open.putIfAbsent(line.substring(0, colon).trim(), line.substring(colon + 1).trim());
      }
    }
    return entries;
  }

  private String value(Map<String, String> keys, String key) {
    String value = keys.get(key);
    if (value == null) {
      throw in.damaged("the header lacks a line for " + key);
    }
    return value;
  }

  private int size(Map<String, String> keys, String key) {
    String value = value(keys, key);
    if (!isWhole(value)) {
      throw unusable(key, value);
    }
    return size(key, Long.parseLong(value));
  }

  // No regular expressions here: they would be a fifth of the reader in WebAssembly.
  private static boolean isWhole(String text) {
    return !text.isEmpty()
        && text.length() <= 10
        && skip(text, 0, DIGITS, text.length()) == text.length();
  }

  private static boolean isDecimal(String text) {
    int all = text.length();
    int start = skip(text, 0, "+-", 1);
    int point = skip(text, start, DIGITS, all);
    int fraction = skip(text, point, ".", 1);
    int end = skip(text, fraction, DIGITS, all);
    int exponent = skip(text, skip(text, end, "eE", 1), "+-", 1);
    boolean scaled = skip(text, end, "eE", 1) > end && exponent < all;
    return (point > start || end > fraction)
        && (end == all || (scaled && skip(text, exponent, DIGITS, all) == all));
  }

  /** Returns the end of a run of at most so many of some characters. */
  private static int skip(String text, int from, String characters, int most) {
    int at = from;
    while (at < text.length() && at - from < most && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  private int size(String key, long value) {
    if (value > Integer.MAX_VALUE) {
      throw unusable(key, value);
    }
    return (int) value;
  }

  private float resolution(Map<String, String> field) {
    String value = value(field, "resolution");
    if (value.equals("null")) {
      return Plan.NO_RESOLUTION;
    }
    if (!isDecimal(value)) {
      throw unusable("resolution", value);
    }
    return Arithmetic.parseFloat(value);
  }

  private <E extends Enum<E>> E choice(
      Map<String, String> keys, String key, E[] choices, int firstCode) {
    for (E choice : choices) {
      if (choice.name().equals(value(keys, key))) {
        return choice;
      }
    }
    return choice(key, choices, firstCode, size(keys, key));
  }

  private <E> E choice(String key, E[] choices, int firstCode, int code) {
    if (code < firstCode || code - firstCode >= choices.length) {
      throw unusable(key, code);
    }
    return choices[code - firstCode];
  }

  private CrimpException unusable(String key, Object value) {
    return in.damaged("the header's " + key + " cannot be " + value);
  }

  private void add(String name, ValueType type, int offset, float resolution) {
    if (Float.isInfinite(resolution)) {
      throw unusable("resolution", resolution);
    }
    fields.add(new PointField(name, type, offset));
    resolutions.add(resolution);
  }

  private Plan plan(int version, Encoding encoding, Compression compression, int step) {
    try {
      return new Plan(version, encoding, compression, new PointLayout(fields, step), resolutions);
    } catch (IllegalArgumentException e) {
      throw in.damaged(String.valueOf(e.getMessage()));
    }
  }

  private Header finish(Plan plan, int width, int height, boolean text) {
    for (int i = 0; i < plan.fieldCount(); i++) {
      if (plan.isQuantised(i) && plan.resolution(i) <= 0) {
        throw unusable("resolution of " + plan.field(i).name(), plan.resolution(i));
      }
    }
    return new Header(plan, width, height, text, (int) in.fileOffset());
  }
}
