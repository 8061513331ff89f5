package dev.crimp.internal.io;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unwraps the members of a gzip file (RFC 1952), and accounts for every byte around them. The JDK's
 * stream cannot: it takes whatever follows a member, a damaged one included, for the end.
 */
final class Gunzip extends InputStream {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int MAGIC = 0x088B1F;
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xE0;

  /** BGZF's only extra field: "BC" and a length of 2, before the size of the member. */
  private static final long BLOCK_SIZE_FIELD = 0x0002_4342;

  /** How much of a name or comment, and how many of them, a message shows. */
  private static final int SHOWN_BYTES = 255;

  private static final int SHOWN_FIELDS = 8;

  private final InputStream in;
  private final String fileName;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private final Set<String> fields = new LinkedHashSet<>();
  private long bufferOffset;
  private int position;
  private int limit;
  private boolean inMember;
  private boolean ended;
  private long padding;
  private long tailOffset = -1;

  /** A name in a header is no news if it is {@code fileName} less its extension. */
  Gunzip(InputStream in, String fileName) {
    this.in = in;
    this.fileName = fileName;
  }

  static boolean matches(byte[] head) {
    return head.length >= 3 && head[0] == 0x1F && head[1] == (byte) 0x8B && head[2] == 8;
  }

  /** Returns a sentence for each thing met so far that the content does not hold. */
  List<String> losses() {
    List<String> losses = new ArrayList<>();
    if (!fields.isEmpty()) {
      losses.add("not kept from the gzip header: " + String.join(", ", fields));
    }
    if (padding > 0) {
      losses.add(padding + " zero bytes of padding after the gzip data are not kept");
    }
    return losses;
  }

  /**
   * Fails if the content ended at bytes that are neither a member nor padding. Reading does not
   * fail there, since a caller may yet choose to keep the file with its wrapping.
   */
  void requireNoTail() {
    if (tailOffset >= 0) {
      throw new CrimpException(
          tailOffset,
          "the gzip data is followed by a damaged member or other bytes; only storing the file as"
              + " plain bytes keeps them");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    while (length > 0 && !ended) {
      if (!inMember) {
        startMember();
      } else if (inflater.finished()) {
        endMember();
      } else {
        int count = inflate(bytes, offset, length);
        if (count > 0) {
          return count;
        }
      }
    }
    return length == 0 ? 0 : -1;
  }

  private int inflate(byte[] bytes, int offset, int length) throws IOException {
    requireByte();
    inflater.setInput(buffer, position, limit - position);
    try {
      int count = inflater.inflate(bytes, offset, length);
      crc.update(bytes, offset, count);
      return count;
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    } finally {
      position = limit - inflater.getRemaining();
    }
  }

  private void startMember() throws IOException {
    long start = offset();
    while (hasByte() && buffer[position] == 0) {
      position++;
    }
    padding += offset() - start;
    if (!hasByte()) {
      ended = true;
      return;
    }
    start = offset();
    crc.reset();
    for (int shift = 0; shift < 24; shift += 8) {
      if (!hasByte() || number(1) != ((MAGIC >> shift) & 0xFF)) {
        tailOffset = start;
        ended = true;
        return;
      }
    }
    readHeader();
    crc.reset();
    inflater.reset();
    inMember = true;
  }

  private void readHeader() throws IOException {
    long flags = number(1);
    if ((flags & RESERVED) != 0) {
      throw damaged("its header has an unknown flag");
    }
    number(6); // The time, the level and the system.
    if ((flags & EXTRA) != 0) {
      readExtra();
    }
    if ((flags & NAME) != 0) {
      String name = text();
      if (!name.isEmpty() && !fileName.equals(name) && !fileName.startsWith(name + ".")) {
        found("the name '" + name + "'");
      }
    }
    if ((flags & COMMENT) != 0) {
      found("the comment '" + text() + "'");
    }
    long expected = crc.getValue() & 0xFFFF;
    if ((flags & HEADER_CRC) != 0 && number(2) != expected) {
      throw damaged("its header's checksum does not match");
    }
  }

  private void readExtra() throws IOException {
    long length = number(2);
    long end = offset() + length;
    if (length > 0 && (length != 6 || number(4) != BLOCK_SIZE_FIELD)) {
      found("an extra field");
    }
    while (offset() < end) {
      number(1);
    }
  }

  private void found(String field) {
    fields.add(fields.size() < SHOWN_FIELDS || fields.contains(field) ? field : "and more");
  }

  private void endMember() throws IOException {
    long expected = crc.getValue() | (inflater.getBytesWritten() << 32);
    if (number(8) != expected) {
      throw damaged("its checksum or length does not match");
    }
    inMember = false;
  }

  /** Reads up to a zero byte, and returns the start of what it read. */
  private String text() throws IOException {
    byte[] shown = new byte[SHOWN_BYTES];
    int length = 0;
    for (long next = number(1); next != 0; next = number(1)) {
      if (length < shown.length) {
        shown[length++] = (byte) next;
      }
    }
    // The specification says Latin-1, but gzip copies the bytes of the file's name.
    return new String(shown, 0, length, StandardCharsets.UTF_8);
  }

  /** Reads a little-endian number, and adds its bytes to the checksum. */
  private long number(int size) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      requireByte();
      crc.update(buffer[position]);
      value |= (buffer[position++] & 0xFFL) << (8 * i);
    }
    return value;
  }

  private void requireByte() throws IOException {
    if (!hasByte()) {
      throw new CrimpException(offset(), "the gzip data is cut short");
    }
  }

  private boolean hasByte() throws IOException {
    if (position == limit) {
      bufferOffset += limit;
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit;
  }

  private long offset() {
    return bufferOffset + position;
  }

  private CrimpException damaged(String fault) {
    return new CrimpException(offset(), "the gzip data is damaged: " + fault);
  }

  /** Frees the inflater. Closing does not, since a reader may close before the end is checked. */
  void release() {
    ended = true;
    inflater.end();
  }
}
