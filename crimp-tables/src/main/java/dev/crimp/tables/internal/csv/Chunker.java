package dev.crimp.tables.internal.csv;

import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into runs of whole records. The cuts depend on the bytes alone. */
final class Chunker {
  static final int BATCH_BYTES = 8_000_000;

  private static final int FIRST_BUFFER = 1 << 16;
  private static final int INCOMPLETE = -1;
  private static final int SPAN = 1 << 12;

  /**
   * Bytes with {@link Marks#PADDING} after them, valid until the next chunk unless they are held.
   *
   * @param records how many lines they hold, blank ones too; 0 for part of an overlong line
   * @param quoted a bit for each 64 bytes from {@code start}, set if a record with a quote starts
   *     in them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Chunk(byte[] bytes, int start, int end, int records, @Nullable BitSet quoted) {
    /** Returns true unless the record at this position is known to have no quote. */
    boolean mayBeQuoted(int record) {
      return quoted == null || quoted.get((record - start) / Long.SIZE);
    }
  }

  private final InputStream in;
  private final Dialect dialect;
  private final int batchBytes;
  private final int maxRecords;

  /** The longest record that is split into cells: the line limit, at the usual size of batch. */
  private final int longest;

  private final SpareBuffers spare = new SpareBuffers();
  private byte[] bytes = new byte[Marks.PADDING];

  /** How many read {@link #bytes}: this, and each chunk that is {@linkplain #hold held}. */
  private AtomicInteger readers = new AtomicInteger(1);

  private BitSet quoted = new BitSet();
  private int start;
  private int limit;
  private boolean ended;
  private boolean insideLongLine;

  Chunker(InputStream in, Dialect dialect, int batchBytes, int maxRecords) {
    this.in = in;
    this.dialect = dialect;
    this.batchBytes = batchBytes;
    this.maxRecords = maxRecords;
    this.longest =
        (int)
            ((long) Math.min(Limits.getInt(Limit.LINE), Blob.MAX_SIZE) * batchBytes / BATCH_BYTES);
  }

  @Nullable Chunk next() throws IOException {
    if (limit - start < batchBytes / 2) {
      fill(batchBytes);
    }
    if (start == limit) {
      return null;
    }
    if (insideLongLine) {
      return partOfLongLine();
    }
    Chunk chunk = wholeRecords();
    if (chunk == null) {
      fill(2 * batchBytes);
      chunk = wholeRecords();
    }
    while (chunk == null && !ended && limit - start < longest) {
      fill((int) Math.min(longest, 2L * (limit - start)));
      chunk = wholeRecords();
    }
    if (chunk != null) {
      return chunk;
    }
    // If an unclosed quote is to blame, it is an ordinary character.
    int end = recordEnd(new Marks(bytes, limit, (byte) '"'), start, true);
    return end == INCOMPLETE || end - start > longest ? partOfLongLine() : take(end, 1);
  }

  /** Returns whether the last chunk has been taken. */
  boolean isAtEnd() {
    return ended && start == limit;
  }

  /** Returns how many bytes have been read and are in no chunk yet. */
  int waiting() {
    return limit - start;
  }

  /** Keeps the last chunk's bytes valid past the next call, until the result is run, once. */
  Runnable hold() {
    byte[] held = bytes;
    AtomicInteger count = readers;
    count.incrementAndGet();
    return () -> release(held, count);
  }

  private void release(byte[] buffer, AtomicInteger count) {
    if (count.decrementAndGet() == 0 && buffer.length == batchBytes + Marks.PADDING) {
      spare.giveBack(buffer);
    }
  }

  /** Moves what is waiting to another buffer, since workers may still read this one. */
  private void moveTo(int capacity) {
    byte[] next = spare.take(capacity + Marks.PADDING);
    System.arraycopy(bytes, start, next, 0, limit - start);
    release(bytes, readers);
    bytes = next;
    readers = new AtomicInteger(1);
    limit -= start;
    start = 0;
  }

  /** Reads until this many bytes are waiting. */
  private void fill(int size) throws IOException {
    if (ended || limit - start >= size) {
      return;
    }
    // A small file should not pay for a large buffer.
    int capacity = limit == 0 ? Math.min(size, FIRST_BUFFER) : size;
    while (true) {
      moveTo(capacity);
      limit += in.readNBytes(bytes, limit, capacity - limit);
      ended = limit < capacity;
      if (ended || capacity == size) {
        Arrays.fill(bytes, limit, limit + Marks.PADDING, (byte) 0);
        return;
      }
      capacity = (int) Math.min(size, Math.max(4L * capacity, limit + 1L + in.available()));
    }
  }

  private @Nullable Chunk wholeRecords() {
    Marks marks = new Marks(bytes, limit, (byte) '"');
    int end = start;
    int records = 0;
    int counted = start;
    while (end < limit && end - start < batchBytes && records < maxRecords) {
      // Where no bound is near, the records of a span without quotes are only counted.
      if (end >= counted && longest > SPAN) {
        counted = end + SPAN;
        boolean clear = counted + 2 < Math.min(limit, start + batchBytes);
        int lines = clear ? Marks.countUnquotedLines(bytes, end, counted) : 0;
        if (lines > 0 && records + lines < maxRecords) {
          records += lines;
          end = afterLastLineEnd(counted);
          counted = end;
          continue;
        }
      }
      int next = recordEnd(marks, end, ended);
      if (next == INCOMPLETE || next - end > longest) {
        break;
      }
      end = next;
      records++;
    }
    return records == 0 ? null : take(end, records);
  }

  /** Returns where the last line end that is complete before a position stops. There is one. */
  private int afterLastLineEnd(int position) {
    int at = position;
    while (bytes[at - 1] != '\n' && (bytes[at - 1] != '\r' || bytes[at] == '\n')) {
      at--;
    }
    return at;
  }

  /** Returns the position after a record's line end, by the same rules as {@link Tokenizer}. */
  private int recordEnd(Marks marks, int record, boolean noMoreQuotes) {
    int at = marks.next(record);
    boolean comment = dialect.comments().opensAt(bytes, record, limit);
    while (at < limit && bytes[at] == '"') {
      quoted.set((record - start) / Long.SIZE);
      boolean opens = dialect.opensField(bytes, record, at) && !comment;
      int end = opens ? dialect.quotedEnd(bytes, at, limit) : Dialect.NOT_QUOTED;
      if (end == Dialect.UNCLOSED && !noMoreQuotes) {
        return INCOMPLETE;
      }
      at = marks.next(end < 0 ? at + 1 : end);
    }
    // The last byte may be the first half of a line end.
    return at + 1 < limit || ended ? Dialect.afterLineEnd(bytes, at, limit) : INCOMPLETE;
  }

  private Chunk partOfLongLine() {
    int most = Math.min(limit, start + batchBytes);
    int end = new Marks(bytes, most, (byte) '\n').next(start);
    insideLongLine = end == most;
    if (!insideLongLine) {
      return take(Dialect.afterLineEnd(bytes, end, limit), 0);
    }
    if (end < limit || !ended) {
      // Cut between characters, since each part is turned back into UTF-16 on its own.
      int least = Math.max(start + 1, end - 4);
      do {
        end--;
      } while (end > least && (bytes[end] & 0xC0) == 0x80);
    }
    return take(end, 0);
  }

  private Chunk take(int end, int records) {
    Chunk chunk = new Chunk(bytes, start, end, records, quoted);
    quoted = new BitSet();
    start = end;
    return chunk;
  }
}
