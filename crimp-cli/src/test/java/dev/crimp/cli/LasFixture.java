package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Makes the parts of LAS 1.4 files. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
abstract class LasFixture extends CommandFixture {
  static final int HEADER = 375;

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] join(byte[]... parts) {
    ByteBuffer all = view(new byte[Arrays.stream(parts).mapToInt(part -> part.length).sum()]);
    Arrays.stream(parts).forEach(all::put);
    return all.array();
  }

  static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  static byte[] vlr(String user, int id, byte[] content) {
    return record(54, user, id, content);
  }

  static byte[] evlr(String user, int id, byte[] content) {
    return record(60, user, id, content);
  }

  private static byte[] record(int head, String user, int id, byte[] content) {
    ByteBuffer bytes = view(new byte[head]).put(2, ascii(user)).putChar(18, (char) id);
    return join(bytes.putInt(20, content.length).array(), content);
  }

  /** Returns a header with a source id, standard GPS time, ids and a date, and then its VLRs. */
  static byte[] header(int format, int recordSize, int points, byte[]... vlrs) {
    byte[] bytes = join(new byte[HEADER], join(vlrs));
    ByteBuffer header = view(bytes).put(ascii("LASF")).putChar((char) 77).putChar((char) 17);
    header.put(ascii("a project's GUID")).put((byte) 1).put((byte) 4).put(ascii("scanner"));
    header.put(58, ascii("survey suite")).putChar(90, (char) 200).putChar(92, (char) 2020);
    header.putChar(94, (char) HEADER).putInt(96, bytes.length).putInt(100, vlrs.length);
    header.put(104, (byte) format).putChar(105, (char) recordSize).putLong(247, points);
    header.putDouble(131, 0.01).putDouble(139, 0.01).putDouble(147, 0.01);
    return bytes;
  }

  static byte[] withEvlrs(byte[] file, byte[]... evlrs) {
    byte[] whole = join(file, join(evlrs));
    return view(whole).putLong(235, file.length).putInt(243, evlrs.length).array();
  }
}
