package dev.crimp.tables.internal.csv;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.text.RowPrinter;
import dev.crimp.io.Limit;

/**
 * The bytes of a batch that are neither cells nor the usual separators and line ends: what comes
 * before its first row, what ends the file, and how each irregular row ends.
 */
final class SideData {
  private final ByteWriter out = new ByteWriter();
  private int nextRow;

  /** Starts side data with the text before the first row. */
  SideData(byte[] bytes, int start, int end) {
    out.varint(end - start);
    out.bytes(bytes, start, end - start);
    out.varint(0);
  }

  /** Returns the side data of a batch with nothing but bytes that are not text in the encoding. */
  static byte[] ofTrailer(byte[] trailer) {
    ByteWriter out = new ByteWriter();
    out.varint(0);
    out.sized(trailer);
    return out.toArray();
  }

  /** Notes a row that has only {@code fields} cells, followed by the given bytes. */
  void addRow(int row, int fields, byte[] bytes, int start, int end) {
    out.varint(row - nextRow);
    out.varint(fields);
    out.varint(end - start);
    out.bytes(bytes, start, end - start);
    nextRow = row + 1;
  }

  byte[] toBytes() {
    // Two bytes are just the lengths of an empty lead and trailer.
    return out.size() == 2 ? new byte[0] : out.toArray();
  }

  /** Returns whether side data has extra fields or a part of a line that is in no row. */
  static boolean holdsValues(byte[] sideData, byte separator) {
    ByteReader in = new ByteReader(sideData);
    byte[] text = in.sized();
    in.sized();
    while (!holdsValue(text, 0, text.length, separator)) {
      if (in.remaining() == 0) {
        return false;
      }
      in.varint();
      in.varint();
      text = in.sized();
    }
    return true;
  }

  /** Returns whether some text is more than separators, blanks, line ends and {@code ""}. */
  static boolean holdsValue(byte[] bytes, int start, int end, byte separator) {
    int quotes = 0;
    for (int at = start; at < end; at++) {
      byte next = bytes[at];
      if (next == '"' && quotes < 2) {
        quotes++;
      } else if (quotes != 1 && (next == separator || next == ' ' || Dialect.isLineEnd(next))) {
        quotes = 0;
      } else {
        return true;
      }
    }
    return quotes == 1;
  }

  /** Prints the rows with their side data, and returns the trailer. */
  static byte[] restore(
      byte[] sideData, RowPrinter printer, int rows, int columns, byte[] lineEnd, ByteWriter out) {
    ByteReader in = new ByteReader(sideData.length == 0 ? new byte[2] : sideData);
    out.bytes(in.sized());
    byte[] trailer = in.sized();
    while (in.remaining() > 0) {
      int regular = in.count("the gap before an irregular row", Integer.MAX_VALUE);
      if (regular >= rows - printer.row()) {
        throw in.damaged("an irregular row lies past the end of its chunk");
      }
      print(printer, printer.row() + regular, columns, lineEnd, out);
      int fields = in.count("the count of a row's fields", columns);
      print(printer, printer.row() + 1, fields, in.sized(), out);
    }
    print(printer, rows, columns, lineEnd, out);
    return trailer;
  }

  private static void print(RowPrinter printer, int stop, int fields, byte[] end, ByteWriter out) {
    while (printer.row() < stop) {
      printer.print(stop, fields, end, out);
      if (out.size() > 2 * Chunker.BATCH_BYTES
          && out.size() - Chunker.BATCH_BYTES > Limits.get(Limit.LINE)) {
        throw new CrimpException(
            Limits.passed(Limit.LINE, "a chunk restores to more text than its lines can have"));
      }
    }
  }
}
