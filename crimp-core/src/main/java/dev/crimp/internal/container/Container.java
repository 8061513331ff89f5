package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The start of a file: the magic number, the version and the schema as it was first known. */
public final class Container {
  public static final int VERSION = 1;
  public static final int MAX_COLUMNS = 1 << 20;

  private static final byte[] MAGIC = {(byte) 0x89, 'C', 'R', 'P'};
  static final int MAGIC_SIZE = 4;

  /** A kind's place here is its code in files. */
  private static final List<DataKind> KINDS =
      List.of(DataKind.TABLE, DataKind.POINTS, DataKind.VOXELS);

  private Container() {}

  /** Returns whether a file that starts with these bytes is a {@code .crimp} file. */
  public static boolean matches(byte[] head) {
    return head.length >= MAGIC_SIZE && Arrays.equals(head, 0, MAGIC_SIZE, MAGIC, 0, MAGIC_SIZE);
  }

  /** The header is the magic number and a {@link Section} whose tag is the version. */
  static void writeHeader(Schema schema, ByteWriter out) {
    if (schema.fields().size() > MAX_COLUMNS) {
      throw new CrimpException("a table may have at most " + MAX_COLUMNS + " columns");
    }
    int start = out.size();
    out.bytes(MAGIC);
    int body = Section.open(VERSION, out);
    out.u8(KINDS.indexOf(schema.kind()));
    writeFields(schema.fields(), out);
    out.varint(schema.facts().stored().size());
    for (Map.Entry<String, String> property : schema.facts().stored().entrySet()) {
      out.string(property.getKey());
      out.string(property.getValue());
    }
    out.string(schema.origin().kind());
    out.bytes(schema.origin().layout());
    out.prefixLength(body);
    Checksum.append(out, start);
  }

  /** Checks the magic number and the version, and returns the size of the whole header. */
  static long headerSize(ByteReader in) {
    if (in.remaining() < MAGIC_SIZE || !matches(in.bytes(MAGIC_SIZE))) {
      throw new CrimpException(
          0, "this is not a .crimp file, or it is cut short: the magic number is missing");
    }
    int version = in.duplicate().u8();
    if (version != VERSION) {
      throw in.damaged(
          "the format version is "
              + version
              + " and this release reads version "
              + VERSION
              + "; the file is damaged or needs a later Crimp");
    }
    return MAGIC_SIZE + Section.size(in);
  }

  /** Returns the bytes of a file's header. */
  static ByteReader header(RandomInput input) throws IOException {
    long size = input.size();
    long headerSize = headerSize(start(input));
    if (headerSize > size) {
      throw new CrimpException(
          size, "the file is cut short inside its header, or the header is damaged");
    }
    return input.read(0, (int) headerSize);
  }

  /** Returns whether a header's checksum holds, whatever its version and content. */
  static boolean hasWholeHeader(RandomInput input) throws IOException {
    try {
      ByteReader start = start(input);
      start.take(MAGIC_SIZE);
      long size = MAGIC_SIZE + Section.size(start);
      return size <= input.size() && Checksum.holds(input.read(0, (int) size), 0);
    } catch (CrimpException noSection) {
      return false;
    }
  }

  private static ByteReader start(RandomInput input) throws IOException {
    return input.read(0, (int) Math.min(input.size(), MAGIC_SIZE + Section.MAX_PREFIX));
  }

  static Schema readHeader(ByteReader header) {
    return Allocation.room(header.remaining(), 1, "the header", size -> parseHeader(header));
  }

  private static Schema parseHeader(ByteReader header) {
    ByteReader checked = Checksum.verify(header, 0, "the header");
    checked.take(MAGIC_SIZE);
    ByteReader in = Section.body(checked);
    int kind = in.u8();
    if (kind >= KINDS.size()) {
      throw in.damaged("data kind " + kind + " is unknown; a later release may read it");
    }
    List<Field> fields = readFields(in);
    Map<String, String> properties = new HashMap<>();
    for (int left = in.count("the count of properties", in.remaining()); left > 0; left--) {
      properties.put(in.string(), in.string());
    }
    Origin origin = new Origin(in.string(), in.bytes(in.remaining()));
    return new Schema(KINDS.get(kind), fields, origin, new Facts(properties));
  }

  private static void writeFields(List<Field> fields, ByteWriter out) {
    out.varint(fields.size());
    for (Field field : fields) {
      out.string(field.name());
      TypeFormat.write(field.type(), out);
    }
  }

  private static List<Field> readFields(ByteReader in) {
    int count = in.count("the count of columns", Math.min(MAX_COLUMNS, in.remaining()));
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      fields.add(new Field(in.string(), TypeFormat.read(in)));
    }
    return fields;
  }
}
