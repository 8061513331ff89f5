package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The magic number, the opcodes and the plain types of an MCAP file. */
public final class Mcap {
  /** No opcode of the format: a piece of the data of the attachment before it. */
  public static final int ATTACHMENT_DATA = 0x00;

  public static final int HEADER = 0x01;
  static final int FOOTER = 0x02;
  public static final int SCHEMA = 0x03;
  public static final int CHANNEL = 0x04;
  public static final int MESSAGE = 0x05;
  static final int CHUNK = 0x06;

  /** A chunk is never an entry, so its opcode is free for those that tell a {@link Layout}. */
  public static final int LAYOUT = CHUNK;

  static final int MESSAGE_INDEX = 0x07;
  static final int CHUNK_INDEX = 0x08;
  public static final int ATTACHMENT = 0x09;
  static final int ATTACHMENT_INDEX = 0x0A;
  static final int STATISTICS = 0x0B;
  public static final int METADATA = 0x0C;
  static final int METADATA_INDEX = 0x0D;
  static final int SUMMARY_OFFSET = 0x0E;
  static final int DATA_END = 0x0F;

  /** The opcode and the length that start a record. */
  static final int PREFIX_SIZE = 9;

  /** The channel, sequence and two times that start a message. */
  static final int MESSAGE_HEAD_SIZE = 22;

  public static final int MAX_ID = 0xFFFF;
  static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};

  /** Half of what the side data of one chunk of a {@code .crimp} file holds. */
  private static final int MAX_RECORD_SIZE = 1 << 29;

  /** Several records are in work at once, each in several forms. */
  private static final int HEAP_PER_RECORD_BYTE = 16;

  private Mcap() {}

  /** Returns whether a file that starts with these bytes is an MCAP file. */
  public static boolean matches(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Returns the size of the largest record or message that the memory limit allows. */
  public static int maxRecordSize() {
    return (int) Math.min(MAX_RECORD_SIZE, Limits.get(Limit.MEMORY) / HEAP_PER_RECORD_BYTE);
  }

  /** Returns an unsigned size as an int, or refuses one that cannot be held. */
  public static int holdable(long size, long offset, String what) {
    if (size >= 0 && size <= maxRecordSize()) {
      return (int) size;
    }
    String takes = what + " takes " + Long.toUnsignedString(size) + " bytes";
    throw new CrimpException(
        offset,
        size < 0 || size > MAX_RECORD_SIZE
            ? takes + ", above the limit of " + MAX_RECORD_SIZE
            : Limits.passed(
                Limit.MEMORY, takes + " and " + HEAP_PER_RECORD_BYTE + " times that in memory"));
  }

  static int u16(ByteReader in) {
    return in.u8() | in.u8() << Byte.SIZE;
  }

  static void u16(int value, ByteWriter out) {
    out.u8(value);
    out.u8(value >>> Byte.SIZE);
  }

  /** Reads a u32 length, and returns a reader of that many bytes. */
  public static ByteReader sized(ByteReader in) {
    return in.slice(Integer.toUnsignedLong(in.i32()));
  }

  /** Writes a u32 length and the bytes. */
  public static void sized(byte[] bytes, ByteWriter out) {
    out.i32(bytes.length);
    out.bytes(bytes);
  }

  public static String string(ByteReader in) {
    return new String(in.bytes(Integer.toUnsignedLong(in.i32())), StandardCharsets.UTF_8);
  }

  public static void string(String text, ByteWriter out) {
    sized(text.getBytes(StandardCharsets.UTF_8), out);
  }

  static void prefix(int opcode, long length, ByteWriter out) {
    out.u8(opcode);
    out.i64(length);
  }

  static void record(int opcode, byte[] content, ByteWriter out) {
    prefix(opcode, content.length, out);
    out.bytes(content);
  }
}
