package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Field;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The start of an npy file: a magic number, a version, a length, and a Python dictionary.
 *
 * @param descr a type code, or a list of record fields
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record NpyHeader(Object descr, boolean fortranOrder, long[] shape) {
  static final int MAX_AXES = 64;

  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

  /** Parsing takes many times a header's size, and no header of columns that we hold needs more. */
  private static final int LONGEST_PARSED = 1 << 20;

  private static final int SHORT_PREFIX = MAGIC.length + 4;
  private static final int LONG_PREFIX = MAGIC.length + 6;
  private static final int ALIGNMENT = 64;

  /** NumPy leaves room for the outer axis to grow to this many digits. */
  private static final int GROWTH_DIGITS = 21;

  static boolean matches(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Returns all the bytes that come before the values, or only the first if {@link #isLong}. */
  static byte[] readBytes(InputStream in) throws IOException {
    // No dictionary is shorter than the two bytes by which the prefixes differ.
    byte[] prefix = in.readNBytes(LONG_PREFIX);
    ByteReader reader = new ByteReader(prefix);
    int length = readPrefix(reader);
    ByteWriter header = new ByteWriter();
    header.bytes(prefix);
    header.bytes(
        in.readNBytes(length > LONGEST_PARSED ? 0 : Math.max(0, length - reader.remaining())));
    return header.toArray();
  }

  /** Returns whether a header that starts with these bytes is too long to parse. */
  static boolean isLong(byte[] start) {
    return readPrefix(new ByteReader(start)) > LONGEST_PARSED;
  }

  /** Checks the magic number and version, and returns the length of the dictionary. */
  private static int readPrefix(ByteReader in) {
    if (!matches(in.array())) {
      throw in.damaged("this is not an npy file: its magic number is missing");
    }
    in.take(MAGIC.length);
    int version = in.u8();
    if (version < 1 || version > 3) {
      throw new CrimpException(MAGIC.length, "npy version " + version + " is not supported");
    }
    in.u8();
    long length = version == 1 ? in.u8() | in.u8() << 8 : Integer.toUnsignedLong(in.i32());
    if (length > Limits.getInt(Limit.HEADER)) {
      throw in.damaged(Limits.passed(Limit.HEADER, "the npy header takes " + length + " bytes"));
    }
    return (int) length;
  }

  static NpyHeader parse(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    int length = readPrefix(in);
    int start = in.take(length);
    boolean utf8 = bytes[MAGIC.length] == 3;
    String text =
        new String(
            bytes, start, length, utf8 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
    if (PythonLiteral.parse(text, start) instanceof Map<?, ?> entries
        && entries.get("fortran_order") instanceof Boolean fortranOrder
        && entries.get("shape") instanceof List<?> axes
        && axes.size() <= MAX_AXES) {
      Object descr = entries.get("descr");
      long[] shape = new long[axes.size()];
      int known = 0;
      while (known < shape.length && axes.get(known) instanceof Long extent) {
        shape[known++] = extent;
      }
      if (descr != null && known == shape.length) {
        return new NpyHeader(descr, fortranOrder, shape);
      }
    }
    throw new CrimpException(start, "the npy header lacks a valid descr, fortran_order or shape");
  }

  /** Returns the header that NumPy writes for an array of the first field's type, or of records. */
  static byte[] standard(
      List<Field> fields, boolean records, boolean bigEndian, boolean fortranOrder, long[] shape) {
    StringJoiner descr = records ? new StringJoiner(", ", "[", "]") : new StringJoiner("");
    for (Field field : records ? fields : fields.subList(0, Math.min(1, fields.size()))) {
      String code = Dtypes.code(field.type(), bigEndian);
      if (code == null) {
        throw new CrimpException("an npy file cannot hold a column of type " + field.type());
      }
      String quoted = PythonLiteral.quote(code);
      descr.add(records ? "(" + PythonLiteral.quote(field.name()) + ", " + quoted + ")" : quoted);
    }
    return standard(descr.toString(), fortranOrder, shape);
  }

  /** Does the same for a type as Python spells it. */
  static byte[] standard(String descr, boolean fortranOrder, long[] shape) {
    String text =
        "{'descr': "
            + descr
            + ", 'fortran_order': "
            + (fortranOrder ? "True" : "False")
            + ", 'shape': "
            + tuple(shape)
            + ", }";
    if (shape.length > 0) {
      long outer = shape[fortranOrder ? shape.length - 1 : 0];
      text += " ".repeat(GROWTH_DIGITS - Long.toString(outer).length());
    }
    return frame(text);
  }

  static String tuple(long[] shape) {
    StringJoiner axes = new StringJoiner(", ", "(", shape.length == 1 ? ",)" : ")");
    for (long extent : shape) {
      axes.add(Long.toString(extent));
    }
    return axes.toString();
  }

  /** Wraps a dictionary in the oldest version that holds it. */
  private static byte[] frame(String dictionary) {
    boolean latin1 = StandardCharsets.ISO_8859_1.newEncoder().canEncode(dictionary);
    byte[] text =
        dictionary.getBytes(latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    int version = !latin1 ? 3 : paddedLength(SHORT_PREFIX, text.length) > 0xFFFF ? 2 : 1;
    int prefix = version == 1 ? SHORT_PREFIX : LONG_PREFIX;
    int length = paddedLength(prefix, text.length);
    ByteWriter out = new ByteWriter();
    out.bytes(MAGIC);
    out.u8(version);
    out.u8(0);
    out.i32(length);
    out.resize(prefix);
    out.bytes(text);
    out.bytes((" ".repeat(length - text.length - 1) + "\n").getBytes(StandardCharsets.US_ASCII));
    return out.toArray();
  }

  private static int paddedLength(int prefix, int textLength) {
    return textLength + 1 + ALIGNMENT - (prefix + textLength + 1) % ALIGNMENT;
  }
}
