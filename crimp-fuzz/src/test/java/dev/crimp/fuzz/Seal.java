package dev.crimp.fuzz;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Gives changed .crimp files their checksums and lengths, which would stop them at the door. */
final class Seal {
  private static final byte[] MAGIC = {(byte) 0x89, 'C', 'R', 'P'};
  private static final int PACKED = 0x80;
  private static final int CRC = Integer.BYTES;

  /** A constant of any length is a few bytes, and more of these would only take time. */
  private static final int MAX_CELLS = 1 << 18;

  private Seal() {}

  /**
   * Returns a file's content as {@link Pieces}: the count of tables; for each, its schema and its
   * settled types; and for each chunk an entry, its parts, and its side data unpacked.
   */
  static byte[] open(byte[] packed) throws IOException {
    List<ContainerFile> tables = new ArrayList<>(List.of(ContainerFile.of(packed)));
    tables.addAll(tables.get(0).streams());
    List<byte[]> pieces = new ArrayList<>(List.of(new byte[] {(byte) tables.size()}));
    TreeMap<Long, List<byte[]>> chunks = new TreeMap<>();
    for (int number = 0; number < tables.size(); number++) {
      ContainerFile table = tables.get(number);
      ByteWriter declaration = new ByteWriter();
      if (number > 0) {
        declaration.string(table.name());
      }
      declaration.bytes(schema(table.schema()));
      ByteWriter types = new ByteWriter();
      table.schema().fields().stream()
          .filter(field -> !field.type().valueType().isNested())
          .forEach(field -> TypeFormat.write(field.type(), types));
      pieces.addAll(List.of(declaration.toArray(), types.toArray()));
      for (Chunk chunk : table.chunks()) {
        chunks.put(chunk.offset(), open(packed, number, table, chunk));
      }
    }
    chunks.values().forEach(pieces::addAll);
    return Pieces.join(pieces);
  }

  private static byte[] schema(Schema schema) throws IOException {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    new ContainerWriter(schema, Mode.FAST, empty).finish();
    ByteReader header = new ByteReader(empty.toByteArray());
    header.take(MAGIC.length + 1);
    ByteReader body = header.slice(header.varint());
    for (long entries = body.varint(); entries > 0; entries--) {
      body.u8();
      body.string();
      body.sized();
    }
    boolean compressed = body.duplicate().u8() == PACKED && body.u8() == PACKED;
    return compressed ? Blob.read(body) : body.bytes(body.remaining());
  }

  /** An entry has the table's number, the counts of nodes and rows, the counts, and statistics. */
  private static List<byte[]> open(byte[] packed, int number, ContainerFile table, Chunk chunk)
      throws IOException {
    TypeTree tree = new TypeTree(table.schema().fields());
    ByteReader head = new ByteReader(packed);
    head.take(chunk.offset() + 1);
    // Its length, index, first row and rows, and the sizes.
    for (int i = 0; i < 4 + tree.size() + 1; i++) {
      head.varint();
    }
    int counts = head.position();
    for (int node = 0; node < tree.size(); node++) {
      if (tree.isNested(node) && (head.varint() & 1) != 0) {
        head.varint();
      }
    }
    ByteWriter entry = new ByteWriter();
    entry.varint(number);
    entry.varint(tree.size());
    entry.varint(chunk.rows());
    entry.sized(Arrays.copyOfRange(packed, counts, head.position()));
    for (int i = 0; i < tree.columns().size(); i++) {
      chunk.statistics(i).write(entry);
    }
    List<byte[]> pieces = new ArrayList<>(List.of(entry.toArray()));
    for (int i = 0, at = (int) chunk.partsOffset(); i < tree.size(); i++) {
      pieces.add(Arrays.copyOfRange(packed, at, at + Math.max(0, chunk.columnBytes(i) - CRC)));
      at += chunk.columnBytes(i);
    }
    pieces.add(table.sideData(chunk));
    return pieces;
  }

  /** A table that is being put together. */
  private static final class Table {
    final ByteWriter entries = new ByteWriter();
    int chunks;
    int rows;
  }

  /** A chunk with its head still open. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Unsealed(
      int number, int index, int nodes, byte[] head, byte[] parts, byte[] entry) {}

  /** The mirror of {@link #open}. */
  static byte[] close(byte[] input) {
    List<byte[]> pieces = Pieces.split(input, 3);
    int count = new ByteReader(pieces.get(0)).count("the tables", (pieces.size() - 1) / 2);
    List<Table> tables = Stream.generate(Table::new).limit(Math.max(1, count)).toList();
    List<List<Unsealed>> groups = new ArrayList<>();
    for (int next = 1 + 2 * tables.size(); next < pieces.size(); ) {
      Unsealed chunk = unsealed(pieces.subList(next, pieces.size()), tables);
      if (chunk.number == 0 || groups.isEmpty()) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(chunk);
      next += chunk.nodes + 2;
    }

    ByteWriter out = new ByteWriter();
    out.bytes(MAGIC);
    ByteWriter body = new ByteWriter();
    body.varint(0);
    body.bytes(pieces.get(1));
    section(2, body.toArray(), 0, out);
    ByteWriter undeclared = new ByteWriter();
    for (int number = 1; number < tables.size(); number++) {
      undeclared.sized(pieces.get(1 + 2 * number));
    }
    ByteWriter members = new ByteWriter();
    for (List<Unsealed> group : groups) {
      members.bytes(group(group, tables, undeclared, out));
    }

    ByteWriter footer = new ByteWriter();
    footer.varint(tables.size() > 1 ? 1 : 0);
    if (tables.size() > 1) {
      ByteWriter streams = new ByteWriter();
      streams.varint(tables.size() - 1);
      for (int number = 1; number < tables.size(); number++) {
        streams.sized(index(tables.get(number), pieces.get(2 + 2 * number)));
      }
      streams.bytes(members.toArray());
      footer.u8(1);
      footer.string("streams");
      footer.sized(streams.toArray());
    }
    footer.bytes(index(tables.get(0), pieces.get(2)));
    footer.i32(footer.size() + Integer.BYTES);
    section('F', footer.toArray(), out.size(), out);
    return out.toArray();
  }

  private static Unsealed unsealed(List<byte[]> pieces, List<Table> tables) {
    ByteReader entry = new ByteReader(pieces.get(0));
    int number = entry.count("the table", tables.size() - 1);
    int nodes = entry.count("the count of nodes", pieces.size());
    if (nodes + 2 > pieces.size()) {
      throw entry.damaged("a chunk lacks parts");
    }
    Table table = tables.get(number);
    int rows = entry.count("the count of rows", Math.max(0, MAX_CELLS / (nodes + 1) - table.rows));
    ByteWriter shape = new ByteWriter();
    shape.varint(rows);
    ByteWriter parts = new ByteWriter();
    for (int part = 0; part <= nodes; part++) {
      int place = number * 0x85EBCA6B + place(table.chunks, part);
      shape.varint(part(pieces.get(1 + part), part == nodes, place, parts));
    }
    ByteReader counts = entry.slice(entry.varint());
    while (counts.remaining() > 0) {
      shape.varint(counts.count("a count of nested values", 2 * MAX_CELLS));
    }
    ByteWriter head = new ByteWriter();
    head.varint(table.chunks);
    head.varint(table.rows);
    head.bytes(shape.toArray());
    shape.bytes(entry.bytes(entry.remaining()));
    table.rows += rows;
    return new Unsealed(
        number, table.chunks++, nodes, head.toArray(), parts.toArray(), shape.toArray());
  }

  /** Writes a group, and returns its list of members. The first with any declares every stream. */
  private static byte[] group(
      List<Unsealed> group, List<Table> tables, ByteWriter undeclared, ByteWriter out) {
    Unsealed main = group.get(0);
    ByteWriter members = new ByteWriter();
    ByteWriter rest = new ByteWriter();
    members.varint(group.size() - 1);
    if (group.size() > 1 && undeclared.size() > 0) {
      ByteWriter declarations = new ByteWriter();
      declarations.varint(1);
      declarations.varint(undeclared.size());
      declarations.sized(undeclared.toArray());
      part(declarations.toArray(), false, place(main.index, main.nodes + 1), rest);
      undeclared.resize(0);
    }
    if (group.size() > 1) {
      members.varint(rest.size());
    }
    for (Unsealed member : group.subList(1, group.size())) {
      int start = rest.size();
      seal('S', member, new byte[0], tables, rest);
      members.varint(member.number);
      members.varint(rest.size() - start);
    }
    boolean alone = group.size() == 1;
    seal(alone ? 'C' : 'G', main, alone ? new byte[0] : members.toArray(), tables, out);
    out.bytes(rest.toArray());
    return members.toArray();
  }

  private static void seal(
      int tag, Unsealed chunk, byte[] members, List<Table> tables, ByteWriter out) {
    ByteWriter head = new ByteWriter();
    head.bytes(chunk.head);
    head.bytes(members);
    ByteWriter entries = tables.get(chunk.number).entries;
    entries.varint(section(tag, head.toArray(), out.size(), out));
    entries.bytes(chunk.entry);
    out.bytes(chunk.parts);
  }

  private static byte[] index(Table table, byte[] types) {
    ByteWriter index = new ByteWriter();
    index.bytes(types);
    index.varint(table.chunks);
    index.bytes(table.entries.toArray());
    return index.toArray();
  }

  private static int part(byte[] content, boolean blob, int place, ByteWriter out) {
    int start = out.size();
    if (content.length > 0) {
      if (blob) {
        out.varint(content.length);
        out.varint(content.length);
      }
      out.bytes(content);
      out.i32(crc(out.array(), start, out.size()) ^ place);
    }
    return out.size() - start;
  }

  private static int section(int tag, byte[] body, int start, ByteWriter out) {
    out.u8(tag);
    out.sized(body);
    out.i32(crc(out.array(), start, out.size()));
    return out.size() - start;
  }

  /** Returns a copy with each checksum made right, as far as the lengths lead. */
  static byte[] repair(byte[] input) {
    byte[] file = input.clone();
    ByteReader in = new ByteReader(file);
    try {
      in.take(MAGIC.length);
      for (int start = 0; in.remaining() > 0; start = in.position()) {
        int tag = in.u8();
        ByteReader body = in.slice(in.varint());
        stamp(file, start, in.take(CRC), 0);
        if (tag == 'G') {
          return withFooter(file);
        }
        if (tag == 'C') {
          int index = (int) body.varint();
          body.varint();
          body.varint();
          for (int part = 0; body.remaining() > 0; part++) {
            int from = in.take(body.varint());
            if (in.position() - from >= CRC) {
              stamp(file, from, in.position() - CRC, place(index, part));
            }
          }
        }
      }
      return file;
    } catch (CrimpException lost) {
      return withFooter(file);
    }
  }

  /** Groups and nested chunks lead astray, but the last bytes still lead to the footer. */
  private static byte[] withFooter(byte[] file) {
    int end = file.length - CRC;
    int body = end < Integer.BYTES ? -1 : LittleEndian.getInt(file, end - Integer.BYTES);
    if (body >= 0 && body < end - 1 - ByteWriter.varintSize(body)) {
      stamp(file, end - body - 1 - ByteWriter.varintSize(body), end, 0);
    }
    return file;
  }

  private static void stamp(byte[] file, int from, int to, int place) {
    LittleEndian.putInt(file, to, crc(file, from, to) ^ place);
  }

  private static int place(int chunk, int part) {
    return chunk * 0x9E3779B1 + part + 1;
  }

  private static int crc(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
