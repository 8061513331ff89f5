package dev.crimp.points.internal.las;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.ByteStreamInStream;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.file.CloudInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;

/** The list of chunks after the points of a LAZ file. Only decoding it tells where it ends. */
final class ChunkTable {
  /** A version, which is 0, and the count of chunks. */
  private static final int HEAD = 8;

  /** More than the two coded numbers of a chunk can take. */
  private static final int ENTRY_BYTES = 16;

  /** What an arithmetic coder that was given nothing leaves. */
  private static final byte[] NOTHING_CODED = {1, 0, 0, 0};

  private ChunkTable() {}

  /** Returns more bytes than a table of so many chunks takes. */
  static long mostBytes(long chunks) {
    return HEAD + (chunks + 2) * ENTRY_BYTES;
  }

  /** Returns whether what comes next starts as the table of so many chunks does. */
  static boolean starts(CloudInput in, long chunks) throws IOException {
    byte[] head = in.peek(0, HEAD);
    if (head.length < HEAD || LittleEndian.getInt(head, 0) != 0) {
      return false;
    }
    int listed = LittleEndian.getInt(head, Integer.BYTES);
    return listed == chunks || listed == chunks + 1;
  }

  /**
   * Returns the length of the table that comes next, or 0 if what comes is not the table of these
   * chunks. It may list one more, which writers leave empty.
   *
   * @param counted whether each entry has a count of points before its size
   * @param chunkBytes the bytes that all the chunks took
   */
  static int length(CloudInput in, long chunks, boolean counted, long chunkBytes)
      throws IOException {
    byte[] bytes = in.peek(0, (int) Math.min(mostBytes(chunks), Allocation.MAX_LENGTH));
    if (!starts(in, chunks)) {
      return 0;
    }
    int listed = LittleEndian.getInt(bytes, Integer.BYTES);
    if (listed == 0) {
      int end = HEAD + NOTHING_CODED.length;
      return Arrays.equals(in.peek(HEAD, end), NOTHING_CODED) ? end : HEAD;
    }
    ByteArrayInputStream coded = new ByteArrayInputStream(bytes, HEAD, bytes.length - HEAD);
    try {
      return sumOfSizes(coded, listed, counted) == chunkBytes
          ? bytes.length - coded.available()
          : 0;
    } catch (RuntimeException | AssertionError damage) {
      return 0;
    }
  }

  private static long sumOfSizes(ByteArrayInputStream coded, int listed, boolean counted) {
    ArithmeticDecoder decoder = new ArithmeticDecoder();
    decoder.init(new ByteStreamInStream(coded));
    IntegerCompressor numbers = new IntegerCompressor(decoder, Integer.SIZE, 2);
    numbers.initDecompressor();
    long sum = 0;
    for (int chunk = 0, points = 0, size = 0; chunk < listed; chunk++) {
      points = counted ? numbers.decompress(points, 0) : 0;
      size = numbers.decompress(size, 1);
      sum += Integer.toUnsignedLong(size);
    }
    return sum;
  }
}
