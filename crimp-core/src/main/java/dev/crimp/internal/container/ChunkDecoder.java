package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.List;

/** Checks and decodes the parts of one chunk, and names the chunk and column in each fault. */
record ChunkDecoder(ChunkHead head, List<Field> fields) {

  /** Decodes every part; {@code parts} holds them all. */
  Batch all(ByteReader parts) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      columns.add(rows(i, parts.slice(head.partSizes()[i]), 0, head.rows()));
    }
    return new Batch(head.rows(), columns, residue(parts));
  }

  byte[] residue(ByteReader part) {
    if (part.remaining() == 0) {
      return new byte[0];
    }
    ByteReader in = checked(fields.size(), part);
    byte[] residue = Blob.read(in);
    in.expectEnd("the verbatim bytes of a chunk");
    return residue;
  }

  Column rows(int column, ByteReader part, int from, int to) {
    ColumnDecoder decoder = column(column, part);
    try {
      return decoder.read(from, to);
    } catch (CrimpException e) {
      throw named(column, e);
    }
  }

  ColumnDecoder column(int column, ByteReader part) {
    ByteReader in = checked(column, part);
    try {
      return new ColumnDecoder(in, head.rows());
    } catch (CrimpException e) {
      throw named(column, e);
    }
  }

  private ByteReader checked(int part, ByteReader bytes) {
    if (!Checksum.holds(bytes, Checksum.place(head.index(), part))) {
      throw Checksum.mismatch(bytes, name(part));
    }
    return Checksum.content(bytes);
  }

  private CrimpException named(int part, CrimpException fault) {
    return new CrimpException(fault.offset(), "in " + name(part) + ", " + fault.reason());
  }

  private String name(int part) {
    String chunk = "chunk " + head.index();
    if (head.rows() > 0) {
      chunk += " (rows " + head.firstRow() + " to " + (head.firstRow() + head.rows() - 1) + ")";
    }
    return part < fields.size() ? "column \"" + fields.get(part).name() + "\" of " + chunk : chunk;
  }
}
