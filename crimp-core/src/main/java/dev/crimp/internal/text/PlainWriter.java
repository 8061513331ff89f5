package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * Writes runs of signed integers or decimals whose style is just places, a mark and a frame. The
 * sign is always stored and stepped over only if negative, which avoids a branch.
 */
final class PlainWriter {
  static final int MAX_PLACES = 16;

  /** Room for a sign, 19 digits, a mark, 16 places and a frame. */
  static final int MAX_BYTES = 48 + Style.MAX_FRAME_BYTES;

  private PlainWriter() {}

  /**
   * Appends rows to reserved room, with their ends at {@code ends[row + shift]}. Returns the row
   * where it stopped: {@code to}, or one that holds the least {@code long}.
   */
  static int write(
      long[] values,
      int from,
      int to,
      int scale,
      long style,
      ByteWriter out,
      int[] ends,
      int shift) {
    int row = from;
    if (scale == 0 && !Style.has(style, Style.PLACES | Style.FRAME)) {
      row = writeShortIntegers(values, from, to, out, ends, shift);
    } else if (scale > 0
        && scale < Long.BYTES
        && !Style.has(style, Style.FRAME)
        && Style.get(style, Style.PLACES) <= scale) {
      row = writeShortDecimals(values, from, to, scale, style, out, ends, shift);
    }
    byte[] bytes = out.array();
    int at = out.size();
    int places = Style.get(style, Style.PLACES);
    byte mark = Style.mark(style);
    long unit = Digits.power(scale);
    for (; row < to && values[row] != Long.MIN_VALUE; row++) {
      int start = at;
      long magnitude = Math.abs(values[row]);
      long units = magnitude / unit;
      bytes[at] = '-';
      at = Digits.write(bytes, at + (int) (values[row] >>> 63), units);
      if ((scale | places) != 0) {
        at = Digits.writeFraction(bytes, at, mark, magnitude - units * unit, scale, places);
      }
      at = Style.has(style, Style.FRAME) ? Style.frame(bytes, start, at, style) : at;
      ends[row + shift] = at;
    }
    out.resize(at);
    return row;
  }

  /** Takes the digits before and after the mark from one word, with no division. */
  private static int writeShortDecimals(
      long[] values,
      int from,
      int to,
      int scale,
      long style,
      ByteWriter out,
      int[] ends,
      int shift) {
    byte[] bytes = out.array();
    int at = out.size();
    int wholeBits = Long.SIZE - 8 * scale;
    long units = 1L << (wholeBits - 8);
    long markAndZeros = (Digits.ZEROS << 8) | Style.mark(style);
    int fewest = Style.get(style, Style.PLACES);
    long lastKept = fewest == 0 ? 0 : 1L << (8 * fewest);
    int row = from;
    for (; row < to; row++) {
      long value = values[row];
      if (value <= -Digits.E8 || value >= Digits.E8) {
        break;
      }
      long digits = Digits.spread(Math.abs(value));
      int skipped = Long.numberOfTrailingZeros(digits | units) & ~7;
      long fraction = (digits >>> wholeBits) << 8;
      bytes[at] = '-';
      at += (int) (value >>> 63);
      LittleEndian.putLong(bytes, at, (digits >>> skipped) | Digits.ZEROS);
      at += (wholeBits - skipped) >>> 3;
      LittleEndian.putLong(bytes, at, fraction | markAndZeros);
      at += Long.BYTES - (Long.numberOfLeadingZeros(fraction | lastKept) >>> 3);
      ends[row + shift] = at;
    }
    out.resize(at);
    return row;
  }

  private static int writeShortIntegers(
      long[] values, int from, int to, ByteWriter out, int[] ends, int shift) {
    byte[] bytes = out.array();
    int at = out.size();
    int row = from;
    for (; row < to; row++) {
      long value = values[row];
      if (value <= -Digits.E8 || value >= Digits.E8) {
        break;
      }
      bytes[at] = '-';
      at = Digits.writeShort(bytes, at + (int) (value >>> 63), Math.abs(value));
      ends[row + shift] = at;
    }
    out.resize(at);
    return row;
  }
}
