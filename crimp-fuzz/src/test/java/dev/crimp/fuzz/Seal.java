package dev.crimp.fuzz;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
   * Returns a file's content as {@link Pieces}: the header's schema, the footer's types, and for
   * each chunk its rows and statistics, its columns, and its side data unpacked.
   */
  static byte[] open(byte[] packed) throws IOException {
    ContainerFile file = ContainerFile.of(packed);
    List<Field> fields = file.schema().fields();
    ByteReader header = new ByteReader(packed);
    header.take(MAGIC.length + 1);
    ByteReader body = header.slice(header.varint());
    if (packed[MAGIC.length] > 1) {
      body.u8(); // It has no entries.
    }
    boolean compressed = body.duplicate().u8() == PACKED && body.u8() == PACKED;
    byte[] schema = compressed ? Blob.read(body) : body.bytes(body.remaining());
    ByteWriter types = new ByteWriter();
    fields.forEach(field -> TypeFormat.write(field.type(), types));
    List<byte[]> pieces = new ArrayList<>(List.of(schema, types.toArray()));
    for (Chunk chunk : file.chunks()) {
      ByteWriter entry = new ByteWriter();
      entry.varint(chunk.rows());
      for (int i = 0; i < fields.size(); i++) {
        chunk.statistics(i).write(entry);
      }
      pieces.add(entry.toArray());
      for (int i = 0, at = (int) chunk.partsOffset(); i < fields.size(); i++) {
        pieces.add(Arrays.copyOfRange(packed, at, at + Math.max(0, chunk.columnBytes(i) - CRC)));
        at += chunk.columnBytes(i);
      }
      pieces.add(file.sideData(chunk));
    }
    return Pieces.join(pieces);
  }

  /** The mirror of {@link #open}. */
  static byte[] close(byte[] input) {
    List<byte[]> pieces = Pieces.split(input, 2);
    ByteReader header = new ByteReader(pieces.get(0));
    header.u8();
    int columns = header.count("the count of columns", input.length);
    int chunks = (pieces.size() - 2) / (columns + 2);
    ByteWriter out = new ByteWriter();
    out.bytes(MAGIC);
    ByteWriter body = new ByteWriter();
    body.varint(0);
    body.bytes(pieces.get(0));
    section(2, body.toArray(), 0, out);
    ByteWriter footer = new ByteWriter();
    footer.varint(0);
    footer.bytes(pieces.get(1));
    footer.varint(chunks);
    for (int index = 0, firstRow = 0, next = 2; index < chunks; index++) {
      ByteReader entry = new ByteReader(pieces.get(next++));
      int rows = entry.count("the count of rows", MAX_CELLS / (columns + 1) - firstRow);
      ByteWriter shape = new ByteWriter();
      shape.varint(rows);
      ByteWriter parts = new ByteWriter();
      for (int part = 0; part <= columns; part++) {
        shape.varint(part(pieces.get(next++), part == columns, place(index, part), parts));
      }
      ByteWriter head = new ByteWriter();
      head.varint(index);
      head.varint(firstRow);
      head.bytes(shape.toArray());
      footer.varint(section('C', head.toArray(), out.size(), out));
      footer.bytes(shape.toArray());
      footer.bytes(entry.bytes(entry.remaining()));
      out.bytes(parts.toArray());
      firstRow += rows;
    }
    footer.i32(footer.size() + Integer.BYTES);
    section('F', footer.toArray(), out.size(), out);
    return out.toArray();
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
      return file;
    }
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
