package dev.crimp.points.internal.mcap;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.Lz4FrameInput;
import dev.crimp.internal.limit.Allocation;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads a bag front to back and checks every CRC that it gives. Chunks and attachments of any size
 * are streamed. Closing it leaves the stream open.
 */
public final class McapReader implements Entries, Closeable {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int ATTACHMENT_PIECE = 1 << 20;

  /** A chunk up to this size is checked before any of its entries is handed out. */
  private static final int READ_AHEAD = 1 << 24;

  private static final int ENTRY_OVERHEAD = 64;

  private final Meter file;
  private final Catalog catalog = new Catalog();
  private final Queue<Entry> ready = new ArrayDeque<>();
  private final Omissions omissions = new Omissions();

  /** A topic with no messages may be defined only in the summary, and before its schema. */
  private final List<Placed> summaryChannels = new ArrayList<>();

  private @Nullable OpenChunk chunk;
  private @Nullable OpenAttachment attachment;
  private long summaryHeld;
  private long recordStart;
  private long summaryStart = -1;
  private boolean ended;

  private record Placed(Entry entry, long offset) {}

  private record OpenChunk(Meter content, InputStream decoder, Meter records, int crc) {}

  private record OpenAttachment(Meter content, Meter data) {}

  public McapReader(InputStream in) {
    file = new Meter(new BufferedInputStream(in, BUFFER_SIZE), Long.MAX_VALUE);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    try {
      while (ready.isEmpty() && !ended) {
        if (chunk != null) {
          continueChunk(chunk);
        } else if (attachment != null) {
          continueAttachment(attachment);
        } else {
          readRecord();
        }
      }
    } catch (CrimpException e) {
      throw new CrimpException(recordStart, e.reason());
    } catch (ZstdIOException e) {
      throw new CrimpException(recordStart, "a chunk's zstd frame is damaged: " + e.getMessage());
    }
    return ready.poll();
  }

  @Override
  public List<String> warnings() {
    return omissions.sentences(
        Omissions.Kind.CHUNK_TAIL, Omissions.Kind.SUMMARY_RECORD, Omissions.Kind.SCHEMA_ZERO);
  }

  @Override
  public List<String> ignored() {
    return omissions.sentences(Omissions.Kind.EXTENSION);
  }

  private void readRecord() throws IOException {
    if (file.count() == 0 && !Mcap.matches(file.readNBytes(Mcap.MAGIC.length))) {
      throw new CrimpException("this is not an MCAP file: the magic number is missing");
    }
    recordStart = file.count();
    int crcBefore = file.crc();
    ByteReader prefix = file.take(Mcap.PREFIX_SIZE);
    int opcode = prefix.u8();
    Meter content = file.part(prefix.i64());
    if ((opcode == Mcap.HEADER) != (recordStart == Mcap.MAGIC.length)) {
      throw new CrimpException("a bag must have one header, at its start");
    }
    switch (opcode) {
      case Mcap.FOOTER -> readFooter(content);
      case Mcap.DATA_END -> {
        check(content.take(Integer.BYTES).i32(), crcBefore, "the data section");
        skipExtension(content);
        summaryStart = file.count();
        file.resetCrc();
      }
      case Mcap.CHUNK -> openChunk(content);
      case Mcap.ATTACHMENT -> openAttachment(content);
      case Mcap.MESSAGE_INDEX,
          Mcap.CHUNK_INDEX,
          Mcap.ATTACHMENT_INDEX,
          Mcap.STATISTICS,
          Mcap.METADATA_INDEX,
          Mcap.SUMMARY_OFFSET -> {
        Extensions.skipIndex(opcode, content);
        skipExtension(content);
      }
      default -> {
        Entry entry = readEntry(opcode, content, content.remaining());
        if (summaryStart >= 0 && opcode == Mcap.CHANNEL) {
          summaryHeld += ENTRY_OVERHEAD + entry.data().length;
          Allocation.room(summaryHeld, 2, "the channels of the bag's summary");
          summaryChannels.add(new Placed(entry, recordStart));
        } else if (summaryStart < 0 || opcode <= Mcap.DATA_END) {
          offer(entry, recordStart);
        } else {
          omissions.add(Omissions.Kind.SUMMARY_RECORD, file.count() - recordStart, recordStart);
        }
      }
    }
  }

  private static Entry readEntry(int opcode, Meter in, long length) throws IOException {
    if (opcode == Mcap.ATTACHMENT_DATA) {
      throw new CrimpException("a record has the opcode 0");
    } else if (opcode != Mcap.MESSAGE) {
      return new Entry(opcode, in.bytes(length));
    }
    ByteReader head = in.take(Mcap.MESSAGE_HEAD_SIZE);
    byte[] data = in.bytes(length - Mcap.MESSAGE_HEAD_SIZE);
    return new Entry(opcode, Mcap.u16(head), head.i32(), head.i64(), head.i64(), data);
  }

  private void offer(Entry entry, long offset) {
    if (catalog.add(entry)) {
      ready.add(entry);
      return;
    }
    byte[] data = entry.data();
    byte[] first = catalog.first(entry);
    if (first == null) {
      omissions.add(Omissions.Kind.SCHEMA_ZERO, data.length, offset);
    } else if (!Arrays.equals(first, data)) {
      int known = Extensions.strip(entry.opcode(), data).length;
      omissions.add(Omissions.Kind.EXTENSION, data.length - known, offset);
    }
  }

  private void skipExtension(Meter content) throws IOException {
    omissions.add(Omissions.Kind.EXTENSION, content.remaining(), recordStart);
    content.drain();
  }

  private void openChunk(Meter content) throws IOException {
    content.bytes(2 * Long.BYTES);
    ByteReader head = content.take(Long.BYTES + Integer.BYTES);
    long size = head.i64();
    String compression = new String(content.sized(), StandardCharsets.UTF_8);
    Meter stored = content.part(content.take(Long.BYTES).i64());
    if (size < 0) {
      throw new CrimpException("a chunk's size is damaged");
    }
    InputStream decoder = stored.remaining() == 0 ? stored : decoder(compression, stored);
    chunk = new OpenChunk(content, decoder, new Meter(decoder, size), head.i32());
  }

  private static InputStream decoder(String compression, Meter stored) throws IOException {
    return switch (compression) {
      case "" -> stored;
      case "lz4" ->
          new Lz4FrameInput(
              stored, () -> XXHashFactory.safeInstance().newStreamingHash32(0).asChecksum());
      case "zstd" ->
          new BufferedInputStream(
              new ZstdInputStreamNoFinalizer(stored, RecyclingBufferPool.INSTANCE), BUFFER_SIZE);
      default -> throw new CrimpException("a chunk's compression is neither zstd, lz4 nor none");
    };
  }

  private void continueChunk(OpenChunk open) throws IOException {
    Meter records = open.records();
    for (long held = 0; records.remaining() > 0; ) {
      if (held > READ_AHEAD) {
        return;
      }
      ByteReader prefix = records.take(Mcap.PREFIX_SIZE);
      int opcode = prefix.u8();
      if (opcode <= Mcap.DATA_END && (opcode < Mcap.SCHEMA || opcode > Mcap.MESSAGE)) {
        throw new CrimpException("a chunk holds a record of opcode " + opcode);
      }
      Entry entry = readEntry(opcode, records, prefix.i64());
      held += ENTRY_OVERHEAD + entry.data().length;
      offer(entry, recordStart);
    }
    if (open.decoder().read() >= 0) {
      throw new CrimpException("a chunk holds more than its stated size");
    }
    check(open.crc(), records.crc(), "a chunk");
    omissions.add(Omissions.Kind.CHUNK_TAIL, open.content().remaining(), recordStart);
    open.content().drain();
    close();
  }

  private void openAttachment(Meter content) throws IOException {
    ByteWriter head = new ByteWriter();
    head.bytes(content.bytes(2 * Long.BYTES));
    Mcap.sized(content.sized(), head);
    Mcap.sized(content.sized(), head);
    long size = content.take(Long.BYTES).i64();
    head.i64(size);
    attachment = new OpenAttachment(content, content.part(size));
    ready.add(new Entry(Mcap.ATTACHMENT, head.toArray()));
  }

  private void continueAttachment(OpenAttachment open) throws IOException {
    long piece = Math.min(ATTACHMENT_PIECE, open.data().remaining());
    if (piece > 0) {
      ready.add(new Entry(Mcap.ATTACHMENT_DATA, open.data().bytes(piece)));
      return;
    }
    int found = open.content().crc();
    check(open.content().take(Integer.BYTES).i32(), found, "an attachment");
    skipExtension(open.content());
    attachment = null;
  }

  private void readFooter(Meter content) throws IOException {
    long stated = content.take(2 * Long.BYTES).i64();
    int found = file.crc();
    int crc = content.take(Integer.BYTES).i32();
    if (summaryStart >= 0) {
      if (stated != 0 && stated != summaryStart) {
        throw new CrimpException("the footer does not point at the summary");
      }
      check(crc, found, "the summary");
    }
    skipExtension(content);
    if (!Mcap.matches(file.bytes(Mcap.MAGIC.length)) || file.read() >= 0) {
      throw new CrimpException("the footer is not followed by the magic number alone");
    }
    summaryChannels.forEach(channel -> offer(channel.entry(), channel.offset()));
    ended = true;
  }

  private static void check(int stated, int found, String what) {
    if (stated != 0 && stated != found) {
      throw new CrimpException(what + " is damaged: its CRC does not match");
    }
  }

  /** Frees the decoder of the current chunk. */
  @Override
  public void close() throws IOException {
    if (chunk != null) {
      chunk.decoder().close();
      chunk = null;
    }
  }
}
