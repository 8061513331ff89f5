package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A buffered stream that knows its offset. It allocates only for bytes that have arrived. */
final class VoxelInput {
  /** The most that {@link #take} gives at once. */
  private static final int BUFFER = 1 << 16;

  /** What is gathered grows by doubling, and is copied once more. */
  private static final int COPIES = 3;

  private final InputStream in;
  private final int maxLine = Limits.getInt(Limit.LINE);
  private final byte[] bytes = new byte[BUFFER];
  private int start;
  private int limit;
  private long bufferOffset;
  private long lines;
  private final Map<String, Long> leftOut = new LinkedHashMap<>();

  VoxelInput(InputStream in) {
    this.in = in;
  }

  long offset() {
    return bufferOffset + start;
  }

  CrimpException damaged(String reason) {
    return new CrimpException(offset(), reason);
  }

  /** Returns a fault in the line that was read last. */
  CrimpException badLine(String reason) {
    return new CrimpException("line " + lines + ": " + reason);
  }

  /** Counts things that a restored file will not have; {@code what} names them in the plural. */
  void leaveOut(String what, long count) {
    if (count > 0) {
      leftOut.merge(what, count, Long::sum);
    }
  }

  /** Returns a sentence for each kind of thing that was left out. */
  List<String> warnings() {
    return leftOut.entrySet().stream()
        .map(kind -> kind.getKey() + " are left out: " + kind.getValue())
        .toList();
  }

  private boolean has(int wanted) throws IOException {
    return limit - start >= wanted || refill(wanted);
  }

  private boolean refill(int wanted) throws IOException {
    System.arraycopy(bytes, start, bytes, 0, limit - start);
    bufferOffset += start;
    limit -= start;
    start = 0;
    limit += in.readNBytes(bytes, limit, BUFFER - limit);
    return limit >= wanted;
  }

  boolean atEnd() throws IOException {
    return !has(1);
  }

  /** Returns the buffer that {@link #take} points into. */
  byte[] array() {
    return bytes;
  }

  /** Steps over a few bytes of {@code what}, and returns the index of the first. */
  int take(int length, String what) throws IOException {
    if (!has(length)) {
      throw new CrimpException(bufferOffset + limit, "the file is cut short inside " + what);
    }
    start += length;
    return start - length;
  }

  int u8(String what) throws IOException {
    return bytes[take(1, what)] & 0xFF;
  }

  int i32(String what) throws IOException {
    return LittleEndian.getInt(bytes, take(Integer.BYTES, what));
  }

  long u32(String what) throws IOException {
    return Integer.toUnsignedLong(i32(what));
  }

  /** Reads a line that ends in LF or at the end of the file, and strips its blank space. */
  String line(String what) throws IOException {
    if (atEnd()) {
      throw damaged("the file is cut short before " + what);
    }
    lines++;
    int end = lineEnd();
    if (end == limit) {
      return longLine().strip();
    }
    checkLine(end - start);
    String line = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    start = end + 1;
    return line.strip();
  }

  private int lineEnd() {
    int end = start;
    while (end < limit && bytes[end] != '\n') {
      end++;
    }
    return end;
  }

  /** Reads a line that does not end in the buffer. */
  private String longLine() throws IOException {
    ByteWriter line = new ByteWriter();
    for (boolean ended = false; !ended && !atEnd(); ) {
      int end = lineEnd();
      checkLine((long) line.size() + end - start);
      Allocation.room((long) line.size() + end - start, COPIES, "a line");
      line.bytes(bytes, start, end - start);
      ended = end < limit;
      start = ended ? end + 1 : end;
    }
    return new String(line.array(), 0, line.size(), StandardCharsets.ISO_8859_1);
  }

  private void checkLine(long length) {
    if (length > maxLine) {
      throw badLine(Limits.passed(Limit.LINE, "the line has no end"));
    }
  }

  /** Reads all that is left, which must be at most {@code most} bytes. */
  byte[] rest(int most) throws IOException {
    ByteWriter all = new ByteWriter();
    while (!atEnd()) {
      if (limit - start > most - all.size()) {
        throw damaged("the file is past the limit of " + most + " bytes");
      }
      Allocation.room((long) all.size() + limit - start, COPIES, "the file");
      all.bytes(bytes, start, limit - start);
      start = limit;
    }
    return all.toArray();
  }

  /** Reads to the end, which lets a gzip stream check itself, and returns the bytes passed. */
  long skipRest() throws IOException {
    long from = offset();
    while (!atEnd()) {
      start = limit;
    }
    return offset() - from;
  }
}
