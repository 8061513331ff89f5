package dev.crimp.internal.column;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Texts;

/**
 * A list of texts: its count, then one {@link Blob} of the entries, each closed by the byte 0xFF.
 * End marks compress better than lengths. UTF-8 has neither 0xFE nor 0xFF; in other bytes, 0xFE is
 * put before each of the two. Long entries, such as pictures, have lengths instead.
 */
public final class TextsFormat {
  private static final byte END = (byte) 0xFF;
  private static final byte ESCAPE = (byte) 0xFE;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** One long list may have all the cells of a chunk but its own. */
  private static final int MAX_ENTRIES = Batch.MAX_CELLS - 1;

  /** Added to the count if lengths follow. */
  private static final int WITH_LENGTHS = 1 << 23;

  /** From this mean size on, a length costs less than looking at every byte and escaping some. */
  private static final int LONG_ENTRY = 1024;

  private TextsFormat() {}

  public static void write(Texts texts, Mode mode, ByteWriter out) {
    if (texts.count() > 0 && texts.size() / texts.count() >= LONG_ENTRY) {
      out.varint(WITH_LENGTHS + texts.count());
      for (int entry = 0; entry < texts.count(); entry++) {
        out.varint(texts.length(entry));
      }
      Blob.write(texts.bytes(), texts.size(), mode, out);
      return;
    }
    out.varint(texts.count());
    if (texts.count() == 0) {
      return;
    }
    byte[] bytes = texts.bytes();
    int escapes = escapes(texts);
    byte[] joined = new ByteWriter(0).reserve((long) texts.size() + escapes + texts.count());
    int size = 0;
    for (int entry = 0; entry < texts.count(); entry++) {
      if (escapes == 0) {
        System.arraycopy(bytes, texts.start(entry), joined, size, texts.length(entry));
        size += texts.length(entry);
      } else {
        for (int i = texts.start(entry), end = texts.start(entry + 1); i < end; i++) {
          if ((bytes[i] | 1) == END) {
            joined[size++] = ESCAPE;
          }
          joined[size++] = bytes[i];
        }
      }
      joined[size++] = END;
    }
    Blob.write(joined, size, mode, out);
  }

  private static int escapes(Texts texts) {
    byte[] bytes = texts.bytes();
    int ascii = 0;
    while (ascii <= texts.size() - Long.BYTES
        && (LittleEndian.getLong(bytes, ascii) & HIGH_BITS) == 0) {
      ascii += Long.BYTES;
    }
    int escapes = 0;
    for (int i = ascii; i < texts.size(); i++) {
      escapes += (bytes[i] | 1) == END ? 1 : 0;
    }
    return escapes;
  }

  /** Reads only a count, and returns that many empty texts. */
  static Texts readBlank(ByteReader in) {
    int count = in.count("the count of texts", MAX_ENTRIES);
    return new Texts(
        new byte[0],
        Allocation.room(count + 1L, Integer.BYTES, "the texts of a chunk", int[]::new),
        count);
  }

  public static Texts read(ByteReader in) {
    int count = in.count("the count of texts", WITH_LENGTHS + MAX_ENTRIES);
    if (count == 0) {
      return Texts.EMPTY;
    } else if (count > WITH_LENGTHS) {
      return readWithLengths(in, count - WITH_LENGTHS);
    } else if (count > MAX_ENTRIES) {
      throw in.damaged("there are more texts than a chunk can have");
    }
    byte[] bytes = Blob.read(in);
    if (count > bytes.length) {
      throw in.damaged("there are fewer texts than stated");
    }
    int[] starts = new int[count + 1];
    int found = 0;
    int size = 0;
    int at = 0;
    while (at < bytes.length && found < count) {
      byte next = bytes[at++];
      if (next == END) {
        starts[++found] = size;
      } else {
        bytes[size++] = next == ESCAPE && at < bytes.length ? bytes[at++] : next;
      }
    }
    if (found != count || at != bytes.length) {
      throw in.damaged("the texts do not match their stated count");
    }
    return new Texts(bytes, starts, count);
  }

  private static Texts readWithLengths(ByteReader in, int count) {
    if (count > in.remaining()) {
      throw in.damaged("there are fewer texts than stated");
    }
    int[] starts = new int[count + 1];
    for (int entry = 0; entry < count; entry++) {
      starts[entry + 1] =
          starts[entry] + in.count("the length of a text", Blob.MAX_SIZE - starts[entry]);
    }
    byte[] bytes = Blob.read(in);
    if (bytes.length != starts[count]) {
      throw in.damaged("the texts do not match their stated lengths");
    }
    return new Texts(bytes, starts, count);
  }
}
