package dev.crimp.flvc.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.internal.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** All that comes before the zlib stream. */
record Header(Cube root, boolean empty, Layout layout) {
  private static final byte[] MAGIC = {(byte) 0xFF, 0x11, 0x33, (byte) 0xCC, 'f', 'l', 'v', 'c'};
  private static final int VERSION_AT = 8;
  private static final int OFFSET_AT = 10;
  private static final int SIZE_AT = 22;
  private static final int EMPTY_AT = 34;
  private static final int COUNT_AT = 40;
  private static final int DEFINITIONS_AT = 42;
  private static final int SEPARATOR = '|';
  private static final int MAX_NAME_BYTES = 0xFF;
  private static final int MAX_DEFINITIONS = 0xFFFF;

  private static final Map<ValueType, Integer> TYPE_CODES =
      Map.ofEntries(
          Map.entry(ValueType.BOOL, 0x01),
          Map.entry(ValueType.I8, 0x11),
          Map.entry(ValueType.I16, 0x12),
          Map.entry(ValueType.I32, 0x14),
          Map.entry(ValueType.I64, 0x18),
          Map.entry(ValueType.U8, 0x21),
          Map.entry(ValueType.U16, 0x22),
          Map.entry(ValueType.U32, 0x24),
          Map.entry(ValueType.U64, 0x28),
          Map.entry(ValueType.F32, 0x34),
          Map.entry(ValueType.F64, 0x38));

  static boolean matches(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static Header read(FileInput in) throws IOException {
    byte[] fixed = in.upTo(DEFINITIONS_AT);
    if (!matches(fixed)) {
      throw new CrimpException(0, "the file does not start with FLVC's magic number");
    }
    if (fixed.length < DEFINITIONS_AT) {
      throw in.headerCutShort();
    }
    if (fixed[VERSION_AT] != 0 || fixed[VERSION_AT + 1] != 1) {
      throw new CrimpException(
          VERSION_AT,
          "the FLVC version is "
              + (fixed[VERSION_AT] & 0xFF)
              + "."
              + (fixed[VERSION_AT + 1] & 0xFF)
              + ", and only 0.1 is known");
    }
    int empty = fixed[EMPTY_AT] & 0xFF;
    if (empty > 1) {
      throw new CrimpException(EMPTY_AT, "the flag for an empty model is " + empty);
    }
    Cube root =
        new Cube(
            LittleEndian.getInt(fixed, OFFSET_AT),
            LittleEndian.getInt(fixed, OFFSET_AT + 4),
            LittleEndian.getInt(fixed, OFFSET_AT + 8),
            height(fixed, empty == 1));
    Layout layout = readDefinitions(in, LittleEndian.getShort(fixed, COUNT_AT) & 0xFFFF);
    if (in.header(1)[0] != SEPARATOR) {
      throw new CrimpException(in.position() - 1, "the definitions do not end with '|'");
    }
    return new Header(root, empty == 1, layout);
  }

  private static int height(byte[] fixed, boolean empty) {
    long least = Long.MAX_VALUE;
    long greatest = 0;
    for (int at = SIZE_AT; at < EMPTY_AT; at += Integer.BYTES) {
      long size = Integer.toUnsignedLong(LittleEndian.getInt(fixed, at));
      least = Math.min(least, size);
      greatest = Math.max(greatest, size);
    }
    if (least == 0 && (greatest > 0 || !empty)) {
      throw new CrimpException(SIZE_AT, "the model has a size of 0");
    }
    int height = empty ? 1 : Long.SIZE - Long.numberOfLeadingZeros(greatest - 1);
    if (height < 1 || height > Morton.LEVELS) {
      throw new CrimpException(
          SIZE_AT,
          "a size of "
              + greatest
              + " gives "
              + height
              + " levels, and FLVC has 1 to "
              + Morton.LEVELS);
    }
    return height;
  }

  private static Layout readDefinitions(FileInput in, int count) throws IOException {
    List<Attribute> definitions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = name(in.header(in.header(1)[0] & 0xFF));
      long at = in.position();
      byte[] rest = in.header(4);
      definitions.add(
          new Attribute(
              name,
              type(rest[0] & 0xFF, at),
              rest[1] & 0xFF,
              LittleEndian.getShort(rest, 2) & 0xFFFF));
    }
    if (definitions.stream().noneMatch(Layout::isPosition)) {
      throw new CrimpException(COUNT_AT, "no attribute is named 'position'");
    }
    try {
      return Layout.of(definitions);
    } catch (IllegalArgumentException e) {
      throw new CrimpException(COUNT_AT, String.valueOf(e.getMessage()));
    }
  }

  /** The format names no encoding, so what is not UTF-8 is taken as Latin-1. */
  private static String name(byte[] bytes) {
    String name = new String(bytes, UTF_8);
    return Arrays.equals(name.getBytes(UTF_8), bytes) ? name : new String(bytes, ISO_8859_1);
  }

  private static ValueType type(int code, long at) {
    for (Map.Entry<ValueType, Integer> entry : TYPE_CODES.entrySet()) {
      if (entry.getValue() == code) {
        return entry.getKey();
      }
    }
    throw new CrimpException(at, "type code 0x" + Integer.toHexString(code) + " is unknown");
  }

  byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    out.bytes(MAGIC);
    out.u8(0);
    out.u8(1);
    out.i32(root.x());
    out.i32(root.y());
    out.i32(root.z());
    for (int axis = 0; axis < 3; axis++) {
      out.i32(1 << root.height());
    }
    out.u8(empty ? 1 : 0);
    out.bytes("(def)".getBytes(UTF_8));
    if (layout.definitions().size() > MAX_DEFINITIONS) {
      throw new CrimpException("FLVC holds at most " + MAX_DEFINITIONS + " attributes");
    }
    u16(out, layout.definitions().size());
    for (Attribute attribute : layout.definitions()) {
      byte[] name = attribute.name().getBytes(UTF_8);
      if (name.length > MAX_NAME_BYTES) {
        throw new CrimpException(
            "the name '"
                + attribute.name()
                + "' is longer than FLVC's "
                + MAX_NAME_BYTES
                + " bytes");
      }
      out.u8(name.length);
      out.bytes(name);
      out.u8(Objects.requireNonNull(TYPE_CODES.get(attribute.type())));
      out.u8(attribute.cardinality());
      u16(out, attribute.modifiers());
    }
    out.u8(SEPARATOR);
    return out.toArray();
  }

  private static void u16(ByteWriter out, int value) {
    out.u8(value & 0xFF);
    out.u8(value >>> 8);
  }
}
