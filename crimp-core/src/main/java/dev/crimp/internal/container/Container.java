package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.util.Arrays;

/** The start of a file: the magic number, the version and the schema as it was first known. */
public final class Container {
  public static final int MAX_COLUMNS = 1 << 20;

  private static final byte[] MAGIC = {(byte) 0x89, 'C', 'R', 'P'};
  static final int MAGIC_SIZE = 4;

  /** Stands in the place of a schema that follows as a {@link Blob}. */
  private static final int PACKED = 0x80;

  /** A shorter schema is never packed, so that most tables of numbers need no zstd. */
  private static final int WORTH_PACKING = 1024;

  record Header(FormatVersion version, Schema schema) {}

  private Container() {}

  /** Returns whether a file that starts with these bytes is a {@code .crimp} file. */
  public static boolean matches(byte[] head) {
    return head.length >= MAGIC_SIZE && Arrays.equals(head, 0, MAGIC_SIZE, MAGIC, 0, MAGIC_SIZE);
  }

  /** The header is the magic number and a {@link Section} whose tag is the version. */
  static void writeHeader(Schema schema, ByteWriter out) {
    byte[] plain = SchemaFormat.bytes(schema);
    int start = out.size();
    out.bytes(MAGIC);
    int body = Section.open(FormatVersion.WRITTEN.number(), out);
    if (new TypeTree(schema.fields()).isFlat()) {
      Entries.writeNone(out);
    } else {
      Entries.writeNeeded(Entries.NESTED, new byte[0], out);
    }
    if (plain.length >= WORTH_PACKING && Blob.canCompress()) {
      out.u8(PACKED);
      Blob.write(plain, plain.length, Mode.SMALL, out);
    } else {
      out.bytes(plain);
    }
    out.prefixLength(body);
    Checksum.append(out, start);
  }

  /** Checks the magic number and the version, and returns the size of the whole header. */
  static long headerSize(ByteReader in) {
    if (in.remaining() < MAGIC_SIZE || !matches(in.bytes(MAGIC_SIZE))) {
      throw new CrimpException(
          0, "this is not a .crimp file, or it is cut short: the magic number is missing");
    }
    FormatVersion.read(in);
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

  static Header readHeader(ByteReader header) {
    return Allocation.room(header.remaining(), 1, "the header", size -> parseHeader(header));
  }

  private static Header parseHeader(ByteReader header) {
    ByteReader checked = Checksum.verify(header, 0, "the header");
    checked.take(MAGIC_SIZE);
    FormatVersion version = FormatVersion.read(checked);
    ByteReader in = Section.body(checked);
    Entries.read(in, version);
    if (version == FormatVersion.V1 || in.duplicate().u8() != PACKED) {
      return new Header(version, SchemaFormat.read(in));
    }
    in.u8();
    byte[] plain = Blob.read(in);
    in.expectEnd("the header");
    return new Header(version, SchemaFormat.read(new ByteReader(plain)));
  }
}
