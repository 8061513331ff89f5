package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Scope;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of records front to back, some of which are chunks of further records. It passes
 * over the chunks that a cut has no use for, and salvages. Closing it leaves the stream open.
 */
public abstract class ChunkedReader implements Entries, Closeable {
  /** The size of a chunk's records where it is not known, since the chunk was never finished. */
  protected static final long UNFINISHED = Long.MAX_VALUE;

  protected static final int ENTRY_OVERHEAD = 64;

  private static final int BUFFER_SIZE = 1 << 16;

  /** A chunk up to this size is checked before any of its entries is handed out. */
  private static final int READ_AHEAD = 1 << 24;

  /** This many zeros at the end of a damaged file are taken for space that was never written. */
  private static final int UNWRITTEN = 512;

  private static final int MAX_FAULTS = 20;

  protected final Meter file;
  protected final Omissions omissions = new Omissions();
  protected final Reading reading;

  /** The offset of the record, outside any chunk, that is being read. */
  protected long recordStart;

  private final BagIndex index;
  private final Queue<Entry> ready = new ArrayDeque<>();
  private final List<String> damage = new ArrayList<>();
  private @Nullable Meter chunkContent;
  private @Nullable OpenChunk chunk;
  private boolean chunkIsCut;
  private boolean chunkIsChecked;
  private long held;
  private long faults;
  private long orphans;
  private boolean jumped;
  private boolean ended;

  private record OpenChunk(InputStream decoder, Meter records, int crc) {}

  /** Takes the {@link #writtenSize} to salvage, and otherwise any size that is large enough. */
  protected ChunkedReader(InputStream in, long size, Reading reading, BagIndex index) {
    this.file = new Meter(new BufferedInputStream(in, BUFFER_SIZE), size);
    this.reading = reading;
    this.index = index;
  }

  /**
   * Returns the size of a file without a run of zeros at its end, which a power failure leaves in
   * place of the last bytes. Read as data, they would complete a message wrongly.
   */
  public static long writtenSize(RandomInput file) throws IOException {
    long end = file.size();
    while (end > 0) {
      int length = (int) Math.min(end, BUFFER_SIZE);
      byte[] block = file.read(end - length, length).bytes(length);
      for (; length > 0; length--, end--) {
        if (block[length - 1] != 0) {
          return file.size() - end < UNWRITTEN ? file.size() : end;
        }
      }
    }
    return 0;
  }

  /** Reads the next record outside a chunk, or the next piece of a long one. */
  protected abstract void readRecord() throws IOException;

  /** Reads the next record of a chunk. */
  protected abstract void readInChunk(Meter records) throws IOException;

  /** Returns whether the file has its header, without which it is no bag and cannot be salvaged. */
  protected abstract boolean hasBegun();

  /** Returns whether all messages have been read, and only the index is left. */
  protected abstract boolean isPastData();

  /** Is told of the bytes, if any, that a chunk has after its records. */
  protected void endChunk(Meter rest) throws IOException {
    omissions.add(Omissions.Kind.CHUNK_TAIL, rest.remaining(), recordStart);
  }

  @Override
  public final @Nullable Entry next() throws IOException {
    while (ready.isEmpty() && !ended) {
      try {
        if (chunk != null) {
          continueChunk(chunk);
        } else if (!skipChunk()) {
          readRecord();
        }
      } catch (CrimpException e) {
        fault(e.reason());
      }
    }
    return ready.poll();
  }

  private boolean skipChunk() throws IOException {
    Cut cut = reading.cut();
    BagIndex.Chunk next = cut == null || !hasBegun() ? null : index.chunks().get(file.count());
    if (cut == null
        || next == null
        || reading.salvages()
        || !cut.skips(next.first(), next.last(), next.counts())) {
      return false;
    }
    file.jump(next.length());
    jumped = true;
    return true;
  }

  private void fault(String reason) throws IOException {
    if (!reading.salvages() || !hasBegun()) {
      throw new CrimpException(
          recordStart, hasBegun() && file.ranOut() ? withRemedy(reason) : reason);
    }
    close();
    Meter rest = chunkContent;
    chunkContent = null;
    if (rest == null || chunkIsCut) {
      ended = true;
      damage.add(
          (isPastData() ? "its index is lost" : "it breaks off")
              + (rest == null ? " at byte " : " in the chunk at byte ")
              + recordStart
              + (rest == null && file.remaining() > 0 ? " (" + reason + ")" : "")
              + "; every whole message before that is kept");
      return;
    }
    // Where a checksum failed, or was not reached, any of the messages may be the wrong one.
    if (chunkIsChecked) {
      ready.removeIf(entry -> entry.opcode() == Mcap.MESSAGE);
    }
    rest.transferTo(OutputStream.nullOutputStream());
    if (++faults <= MAX_FAULTS) {
      damage.add("messages of the chunk at byte " + recordStart + " are lost: " + reason);
    }
  }

  /** Returns the reason why a bag is not whole, and what can be done about that. */
  public static String withRemedy(String reason) {
    return reason + "; " + Scope.option("salvage") + " takes every whole message";
  }

  @Override
  public final List<String> damage() {
    List<String> all = new ArrayList<>(damage);
    if (faults > MAX_FAULTS) {
      all.add("messages of " + (faults - MAX_FAULTS) + " more chunks are lost");
    }
    if (orphans > 0) {
      all.add("messages are lost with the definition of their topic: " + orphans);
    }
    return all;
  }

  protected final void emit(Entry entry) {
    held += ENTRY_OVERHEAD + entry.data().length;
    ready.add(entry);
  }

  /** Counts a salvaged message whose channel is not known. */
  protected final void orphan() {
    orphans++;
  }

  protected final void end() {
    ended = true;
  }

  /** Returns whether some bytes were passed over unread. */
  protected final boolean hasJumped() {
    return jumped;
  }

  /** Starts on a chunk, and returns its next {@code length} bytes, or those that a cut has left. */
  protected final Meter enterChunk(long length) {
    chunkIsCut = reading.salvages() && (length < 0 || length > file.remaining());
    chunkIsChecked = false;
    Meter content = file.part(chunkIsCut ? file.remaining() : length);
    chunkContent = content;
    return content;
  }

  protected final boolean chunkIsCut() {
    return chunkIsCut;
  }

  /** Goes on with the records of that chunk; a {@code crc} of 0 is none. */
  protected final void openChunk(Meter stored, ChunkCodec codec, long size, int crc)
      throws IOException {
    chunkIsChecked = crc != 0 || codec != ChunkCodec.NONE;
    InputStream decoder = stored.remaining() == 0 ? stored : new Decoder(stored, codec);
    chunk = new OpenChunk(decoder, new Meter(decoder, chunkIsCut ? UNFINISHED : size), crc);
  }

  private void continueChunk(OpenChunk open) throws IOException {
    Meter records = open.records();
    for (held = 0; records.remaining() > 0; readInChunk(records)) {
      if (held > READ_AHEAD) {
        return;
      }
    }
    if (open.decoder().read() >= 0) {
      throw new CrimpException("a chunk holds more than its stated size");
    }
    check(open.crc(), records.crc(), "a chunk");
    if (chunkContent != null) {
      endChunk(chunkContent);
      chunkContent.drain();
    }
    chunkContent = null;
    close();
  }

  static void check(int stated, int found, String what) {
    if (stated != 0 && stated != found) {
      throw new CrimpException(what + " is damaged: its CRC does not match");
    }
  }

  /** Frees the decoder of the current chunk. */
  @Override
  public final void close() throws IOException {
    if (chunk != null) {
      chunk.decoder().close();
      chunk = null;
    }
  }

  /** Tells a library's complaints about the data from a failure to read the file. */
  private final class Decoder extends InputStream {
    private final Meter stored;
    private final ChunkCodec codec;
    private @Nullable InputStream records;

    Decoder(Meter stored, ChunkCodec codec) {
      this.stored = stored;
      this.codec = codec;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        records = records != null ? records : codec.decoder(stored, chunkIsCut);
        return records.read(bytes, offset, length);
      } catch (IOException | IndexOutOfBoundsException e) {
        if (stored.hasFailed()) {
          throw e;
        }
        String name = codec.name().toLowerCase(Locale.ROOT);
        throw new CrimpException("a chunk's " + name + " frame is damaged: " + e.getMessage());
      }
    }

    @Override
    public void close() throws IOException {
      if (records != null) {
        records.close();
      }
    }
  }
}
