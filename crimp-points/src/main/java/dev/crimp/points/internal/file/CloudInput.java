package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream that can be looked into ahead of its place. Closing it leaves its source open. */
public final class CloudInput extends InputStream {
  private static final int FIRST_BUFFER = 1 << 16;

  /** A length above this is believed once this many of its bytes have arrived. */
  private static final int LONG_TAKE = 1 << 20;

  /** A larger buffer is given up once it is taken, to leave room for the work on its bytes. */
  private static final int KEPT_BUFFER = 40 << 20;

  private static final String HELD = "a part of the file that is read whole";

  private final InputStream in;
  private byte[] bytes = new byte[FIRST_BUFFER];
  private int start;
  private int limit;
  private long offset;
  private boolean ended;

  public CloudInput(InputStream in) {
    this.in = in;
  }

  public CloudInput(byte[] content) {
    this(new ByteArrayInputStream(content));
  }

  /** Returns the offset in the file of the next byte. */
  public long offset() {
    return offset;
  }

  /**
   * Returns how many of the next {@code wanted} bytes exist. Memory grows with the bytes that
   * arrive, so a damaged length costs nothing.
   */
  public int fill(int wanted) throws IOException {
    while (limit - start < wanted && !ended) {
      if (limit == bytes.length) {
        makeRoom(wanted);
      }
      int count = in.read(bytes, limit, Math.min(LONG_TAKE, bytes.length - limit));
      ended = count < 0;
      limit += Math.max(0, count);
    }
    return Math.min(wanted, limit - start);
  }

  private void makeRoom(int wanted) {
    int held = limit - start;
    Allocation.room(held + 1L, 1, HELD);
    boolean grows = held > bytes.length / 2 && wanted > bytes.length;
    long larger = Math.min(Allocation.MAX_LENGTH, bytes.length + bytes.length / 2L);
    byte[] room = grows ? Allocation.room(larger, 1, HELD, byte[]::new) : bytes;
    System.arraycopy(bytes, start, room, 0, held);
    bytes = room;
    start = 0;
    limit = held;
  }

  /** Returns the byte that lies {@code ahead} bytes on, or -1 if the file ends before it. */
  public int peek(int ahead) throws IOException {
    return ahead < limit - start || fill(ahead + 1) > ahead ? bytes[start + ahead] & 0xFF : -1;
  }

  /** Returns the bytes from {@code from} up to {@code to} ahead, or as many as there are. */
  public byte[] peek(int from, int to) throws IOException {
    int end = fill(to);
    int first = start + Math.min(from, end);
    return Allocation.room(
        start + end - first, 1, HELD, size -> Arrays.copyOfRange(bytes, first, first + size));
  }

  /** Returns how far ahead the next CR, LF or end of file is, or {@code most} if it is further. */
  int lineEnd(int from, int most) throws IOException {
    int ahead = from;
    while (ahead < most && peek(ahead) >= 0) {
      int stop = start + Math.min(most, limit - start);
      for (int at = start + ahead; at < stop; at++) {
        byte next = bytes[at];
        if (next <= '\r' && (next == '\n' || next == '\r')) {
          return at - start;
        }
      }
      ahead = stop - start;
    }
    return ahead;
  }

  /** Returns the next {@code length} bytes, or all that are left, and moves past them. */
  public byte[] take(int length) throws IOException {
    if (length > LONG_TAKE && fill(LONG_TAKE) == LONG_TAKE && length > limit - start) {
      return takeUnbuffered(length);
    }
    byte[] taken = peek(0, length);
    start += taken.length;
    offset += taken.length;
    if (bytes.length > KEPT_BUFFER && limit - start <= LONG_TAKE) {
      bytes = Arrays.copyOf(Arrays.copyOfRange(bytes, start, limit), LONG_TAKE);
      limit -= start;
      start = 0;
    }
    return taken;
  }

  /** Spares the buffer from growing to a whole batch, which would then be held twice. */
  private byte[] takeUnbuffered(int length) throws IOException {
    byte[] taken = Allocation.room(length, 1, HELD, byte[]::new);
    int held = limit - start;
    System.arraycopy(bytes, start, taken, 0, held);
    start = limit;
    // In pieces, since a file's stream copies through a native buffer of the size asked for.
    while (held < length && !ended) {
      int count = in.read(taken, held, Math.min(LONG_TAKE, length - held));
      ended = count < 0;
      held += Math.max(0, count);
    }
    offset += held;
    return held == length ? taken : Arrays.copyOf(taken, held);
  }

  /** Returns the next {@code length} bytes, or says that the file ends inside {@code what}. */
  public byte[] require(int length, String what) throws IOException {
    byte[] taken = take(length);
    if (taken.length < length) {
      throw new CrimpException(offset, "the file is cut short inside " + what);
    }
    return taken;
  }

  @Override
  public int read() throws IOException {
    int next = peek(0);
    if (next >= 0) {
      start++;
      offset++;
    }
    return next;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count = fill(Math.min(length, FIRST_BUFFER));
    System.arraycopy(bytes, start, into, at, count);
    start += count;
    offset += count;
    return count == 0 && length > 0 ? -1 : count;
  }
}
