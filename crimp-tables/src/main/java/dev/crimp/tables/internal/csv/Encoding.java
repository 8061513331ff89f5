package dev.crimp.tables.internal.csv;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.text.Utf8;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes relate to the text that is split into cells. UTF-16 and UTF-32 become UTF-8 as
 * a whole, lone surrogates too; encodings that agree with ASCII are left for each cell to decode.
 */
enum Encoding {
  BYTES,
  UTF_16LE,
  UTF_16BE,
  UTF_32LE,
  UTF_32BE;

  private static final int SNIFFED_BYTES = 512;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  /**
   * Each byte of a UTF-32 unit that is no code point becomes two: this with its top two bits, and a
   * continuation byte with the rest. UTF-8 has no such sequence.
   */
  private static final int ESCAPE = 0xF8;

  static boolean isSupported(Charset charset) {
    String ascii = "\t\n\r \",;|09AZaz";
    return isUtf16(charset)
        || (!charset.name().contains("2022")
            && ascii.equals(new String(ascii.getBytes(StandardCharsets.US_ASCII), charset)));
  }

  private static boolean isUtf16(Charset charset) {
    return charset.name().startsWith("UTF-16");
  }

  /** Goes by the byte order mark, then by the caller, then by where the zero bytes fall. */
  static Encoding detect(byte[] head, @Nullable Charset given) {
    for (Encoding wide : List.of(UTF_32LE, UTF_32BE)) {
      if (head.length >= Integer.BYTES && wide.longUnit(head, 0) == BYTE_ORDER_MARK) {
        return wide;
      }
    }
    int mark = head.length < 2 ? 0 : ((head[0] & 0xFF) << 8) | (head[1] & 0xFF);
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? UTF_16LE : UTF_16BE;
    }
    if (given != null && !isUtf16(given)) {
      return BYTES;
    }
    if (given != null && !given.equals(StandardCharsets.UTF_16)) {
      return given.equals(StandardCharsets.UTF_16LE) ? UTF_16LE : UTF_16BE;
    }
    int units = Math.min(head.length, SNIFFED_BYTES) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * units; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    if (given == null && Math.abs(zeros[0] - zeros[1]) <= units / 4) {
      return BYTES;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /** Appends the UTF-8 form of some text and returns how many bytes that used. */
  int decode(byte[] bytes, int length, boolean last, ByteWriter out) {
    return isUtf32() ? decodeUtf32(bytes, length, out) : decodeUtf16(bytes, length, last, out);
  }

  private boolean isUtf32() {
    return this == UTF_32LE || this == UTF_32BE;
  }

  private int decodeUtf32(byte[] bytes, int length, ByteWriter out) {
    int at = 0;
    for (; at + Integer.BYTES <= length; at += Integer.BYTES) {
      int unit = longUnit(bytes, at);
      if (Character.isValidCodePoint(unit)) {
        Utf8.write(unit, out);
        continue;
      }
      for (int i = at; i < at + Integer.BYTES; i++) {
        out.u8(ESCAPE | ((bytes[i] & 0xFF) >> 6));
        out.u8(0x80 | (bytes[i] & 0x3F));
      }
    }
    return at;
  }

  private int longUnit(byte[] bytes, int at) {
    int unit = LittleEndian.getInt(bytes, at);
    return this == UTF_32LE ? unit : Integer.reverseBytes(unit);
  }

  private int decodeUtf16(byte[] bytes, int length, boolean last, ByteWriter out) {
    int at = 0;
    // Until the end, a unit waits for the next one, which may complete it.
    while (at + (last ? 2 : 4) <= length) {
      char unit = unit(bytes, at);
      boolean pair = at + 4 <= length && Character.isSurrogatePair(unit, unit(bytes, at + 2));
      Utf8.write(pair ? Character.toCodePoint(unit, unit(bytes, at + 2)) : unit, out);
      at += pair ? 4 : 2;
    }
    return at;
  }

  private char unit(byte[] bytes, int at) {
    int high = this == UTF_16LE ? 1 : 0;
    return (char) ((bytes[at + high] << 8) | (bytes[at + 1 - high] & 0xFF));
  }

  /** Returns the file's bytes for some text. */
  ByteWriter encode(ByteWriter text) {
    if (this == BYTES) {
      return text;
    }
    ByteWriter out = new ByteWriter(2 * text.size());
    int at = 0;
    while (at < text.size()) {
      byte[] bytes = text.array();
      if (isUtf32() && (bytes[at] & 0xFC) == ESCAPE && at + 1 < text.size()) {
        out.u8(((bytes[at] & 3) << 6) | (bytes[at + 1] & 0x3F));
        at += 2;
        continue;
      }
      int point = Utf8.read(bytes, at, text.size());
      if (point < 0) {
        throw new CrimpException("the text of a UTF-16 or UTF-32 file is malformed");
      }
      if (isUtf32()) {
        writeUnit(this == UTF_32LE ? point : point >> 16, out);
        writeUnit(this == UTF_32LE ? point >> 16 : point, out);
      } else if (Character.isBmpCodePoint(point)) {
        writeUnit(point, out);
      } else {
        writeUnit(Character.highSurrogate(point), out);
        writeUnit(Character.lowSurrogate(point), out);
      }
      at += Utf8.length(point);
    }
    return out;
  }

  private void writeUnit(int unit, ByteWriter out) {
    boolean lowFirst = this == UTF_16LE || this == UTF_32LE;
    out.u8(lowFirst ? unit : unit >> 8);
    out.u8(lowFirst ? unit >> 8 : unit);
  }
}
