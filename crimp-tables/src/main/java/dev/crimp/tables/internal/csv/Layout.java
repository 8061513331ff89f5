package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * What restoring a file needs beyond its batches.
 *
 * @param preamble all that precedes the first row: byte order mark, titles and header
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Layout(Encoding encoding, byte separator, LineEnd lineEnd, byte[] preamble) {
  enum LineEnd {
    LF("\n"),
    CRLF("\r\n"),
    CR("\r");

    private final String text;

    LineEnd(String text) {
      this.text = text;
    }

    byte[] bytes() {
      return text.getBytes(StandardCharsets.US_ASCII);
    }
  }

  /** How the end of the preamble follows from the column names, so as not to store them twice. */
  private enum Header {
    STORED,
    BARE,
    QUOTED
  }

  byte[] toBytes(List<Field> fields) {
    Header form = Header.STORED;
    int stored = preamble.length;
    for (Header candidate : List.of(Header.BARE, Header.QUOTED)) {
      byte[] line = header(candidate, fields, separator, lineEnd);
      int start = preamble.length - line.length;
      if (start >= 0 && Arrays.equals(preamble, start, preamble.length, line, 0, line.length)) {
        form = candidate;
        stored = start;
      }
    }
    ByteWriter out = new ByteWriter();
    out.u8(code(Encoding.values(), encoding));
    out.u8(separator);
    out.u8(code(LineEnd.values(), lineEnd));
    out.u8(code(Header.values(), form));
    out.bytes(preamble, 0, stored);
    return out.toArray();
  }

  private static <T> int code(T[] choices, T choice) {
    return Arrays.asList(choices).indexOf(choice);
  }

  static Layout read(byte[] bytes, List<Field> fields) {
    ByteReader in = new ByteReader(bytes);
    Encoding encoding = choice(in, "the CSV encoding", Encoding.values());
    byte separator = (byte) in.u8();
    LineEnd lineEnd = choice(in, "the CSV line end", LineEnd.values());
    Header form = choice(in, "the CSV header form", Header.values());
    ByteWriter preamble = new ByteWriter();
    preamble.bytes(in.bytes(in.remaining()));
    if (form != Header.STORED) {
      preamble.bytes(header(form, fields, separator, lineEnd));
    }
    return new Layout(encoding, separator, lineEnd, preamble.toArray());
  }

  private static <T> T choice(ByteReader in, String what, T[] choices) {
    return choices[in.count(what, choices.length - 1)];
  }

  private static byte[] header(Header form, List<Field> fields, byte separator, LineEnd lineEnd) {
    String quote = form == Header.QUOTED ? "\"" : "";
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < fields.size(); i++) {
      if (i > 0) {
        line.append((char) separator);
      }
      line.append(quote).append(fields.get(i).name()).append(quote);
    }
    return line.append(lineEnd.text).toString().getBytes(StandardCharsets.UTF_8);
  }
}
