package dev.crimp.points.internal.pcd;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.record.Spool;
import dev.crimp.points.internal.file.CloudInput;
import java.io.IOException;
import java.util.Arrays;

/**
 * LZF. A control byte below 32 is followed by that many literals and one more. Any other starts a
 * match: three bits of length, where 7 adds the next byte, and thirteen bits of distance.
 */
final class Lzf {
  private static final int MAX_LITERALS = 32;
  private static final int WINDOW = 1 << 13;
  private static final int LENGTH_SHIFT = 5;
  private static final int LONG_MATCH = 7;
  private static final int MIN_MATCH = 3;
  private static final int MAX_MATCH = 2 + LONG_MATCH + 255;
  private static final int HASH_BITS = 14;
  private static final int BLOCK = 1 << 18;

  private Lzf() {}

  /** Returns a stream that decodes to {@code bytes}. Such streams can be joined end to end. */
  static byte[] compress(byte[] bytes) {
    ByteWriter out = new ByteWriter(bytes.length + bytes.length / MAX_LITERALS + 16);
    int[] seen = new int[1 << HASH_BITS];
    int literals = 0;
    for (int at = 0; at <= bytes.length - Integer.BYTES; ) {
      int next = LittleEndian.getInt(bytes, at) << Byte.SIZE;
      int slot = (next * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
      int from = seen[slot];
      seen[slot] = at;
      if (from == at
          || at - from > WINDOW
          || LittleEndian.getInt(bytes, from) << Byte.SIZE != next) {
        at++;
        continue;
      }
      int most = Math.min(MAX_MATCH, bytes.length - at);
      int length = MIN_MATCH;
      while (length < most && bytes[from + length] == bytes[at + length]) {
        length++;
      }
      writeLiterals(bytes, literals, at, out);
      writeMatch(length - 2, at - from - 1, out);
      at += length;
      literals = at;
    }
    writeLiterals(bytes, literals, bytes.length, out);
    return out.toArray();
  }

  private static void writeLiterals(byte[] bytes, int from, int to, ByteWriter out) {
    for (int at = from; at < to; at += MAX_LITERALS) {
      int count = Math.min(MAX_LITERALS, to - at);
      out.u8(count - 1);
      out.bytes(bytes, at, count);
    }
  }

  private static void writeMatch(int length, int distance, ByteWriter out) {
    out.u8((Math.min(length, LONG_MATCH) << LENGTH_SHIFT) | (distance >> Byte.SIZE));
    if (length >= LONG_MATCH) {
      out.u8(length - LONG_MATCH);
    }
    out.u8(distance);
  }

  /** Decodes the next {@code packed} bytes, which must give {@code size}, into a spool. */
  static void decompress(CloudInput in, long packed, long size, Spool out) throws IOException {
    long end = in.offset() + packed;
    byte[] window = new byte[WINDOW + BLOCK + MAX_MATCH];
    int kept = 0;
    while (in.offset() < end) {
      int wanted = (int) Math.min(end - in.offset(), 2 * BLOCK + MAX_MATCH);
      ByteReader tokens = new ByteReader(in.peek(0, wanted), 0, in.fill(wanted), in.offset());
      if (tokens.remaining() < wanted) {
        throw tokens.damaged("the file is cut short inside its compressed points");
      }
      int filled = decodeBlock(tokens, window, kept);
      if (out.size() + filled - kept > size) {
        throw tokens.damaged("the compressed points hold more than their " + size + " bytes");
      }
      in.take(tokens.position());
      out.write(Arrays.copyOfRange(window, kept, filled));
      kept = Math.min(WINDOW, filled);
      System.arraycopy(window, filled - kept, window, 0, kept);
    }
    if (out.size() != size) {
      throw new CrimpException(
          end, "the compressed points hold " + out.size() + " of their " + size + " bytes");
    }
  }

  /** Decodes a block or a little more, which takes at most twice as many bytes of tokens. */
  private static int decodeBlock(ByteReader tokens, byte[] window, int start) {
    int at = start;
    while (at < start + BLOCK && tokens.remaining() > 0) {
      int control = tokens.u8();
      if (control < MAX_LITERALS) {
        System.arraycopy(tokens.array(), tokens.take(control + 1), window, at, control + 1);
        at += control + 1;
        continue;
      }
      int length = control >> LENGTH_SHIFT;
      length += 2 + (length == LONG_MATCH ? tokens.u8() : 0);
      int distance = ((control % MAX_LITERALS) << Byte.SIZE) + tokens.u8() + 1;
      if (distance > at) {
        throw tokens.damaged("the compressed points refer to bytes before their start");
      }
      for (int stop = at + length; at < stop; at++) {
        window[at] = window[at - distance];
      }
    }
    return at;
  }
}
