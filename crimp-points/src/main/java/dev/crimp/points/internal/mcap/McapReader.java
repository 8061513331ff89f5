package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads an MCAP file and checks every CRC that it gives. Chunks and attachments of any size are
 * streamed.
 */
public final class McapReader extends ChunkedReader {
  private static final int ATTACHMENT_PIECE = 1 << 20;

  private final Catalog catalog = new Catalog();
  private final List<Entry> indexed;

  /** A topic with no messages may be defined only in the summary, and before its schema. */
  private final List<Placed> summaryChannels = new ArrayList<>();

  private @Nullable OpenAttachment attachment;
  private long summaryHeld;
  private long summaryStart = -1;
  private boolean begun;

  private record Placed(Entry entry, long offset) {}

  private record OpenAttachment(Meter content, Meter data) {}

  public McapReader(InputStream in) {
    this(in, Long.MAX_VALUE, Reading.WHOLE, BagIndex.NONE);
  }

  /** The index defines the channels of the chunks that are passed over, or lost. */
  public McapReader(InputStream in, long size, Reading reading, BagIndex index) {
    super(in, size, reading, index);
    indexed = index.definitions();
  }

  @Override
  protected boolean hasBegun() {
    return begun;
  }

  @Override
  protected boolean isPastData() {
    return summaryStart >= 0;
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

  @Override
  protected void readRecord() throws IOException {
    if (attachment != null) {
      continueAttachment(attachment);
      return;
    } else if (file.count() == 0 && !Mcap.matches(file.readNBytes(Mcap.MAGIC.length))) {
      throw new CrimpException("this is not an MCAP file: the magic number is missing");
    }
    recordStart = file.count();
    int crcBefore = file.crc();
    ByteReader prefix = file.take(Mcap.PREFIX_SIZE);
    int opcode = prefix.u8();
    Meter content = opcode == Mcap.CHUNK ? enterChunk(prefix.i64()) : file.part(prefix.i64());
    if ((opcode == Mcap.HEADER) != (recordStart == Mcap.MAGIC.length)) {
      throw new CrimpException("a bag must have one header, at its start");
    }
    switch (opcode) {
      case Mcap.HEADER -> {
        emit(readEntry(opcode, content, content.remaining()));
        indexed.forEach(definition -> offer(definition, recordStart));
        begun = true;
      }
      case Mcap.FOOTER -> readFooter(content);
      case Mcap.DATA_END -> {
        int stated = content.take(Integer.BYTES).i32();
        summaryStart = file.count() + content.remaining();
        check(hasJumped() ? 0 : stated, crcBefore, "the data section");
        skipExtension(content);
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
    if (reading.salvages() && entry.opcode() == Mcap.MESSAGE && !catalog.has(entry.channel())) {
      orphan();
      return;
    } else if (catalog.add(entry)) {
      emit(entry);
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
    long length = content.take(Long.BYTES).i64();
    Meter stored = content.part(chunkIsCut() ? content.remaining() : length);
    if (size < 0 && !chunkIsCut()) {
      throw new CrimpException("a chunk's size is damaged");
    }
    openChunk(stored, length == 0 ? ChunkCodec.NONE : codec(compression), size, head.i32());
  }

  private static ChunkCodec codec(String compression) {
    return switch (compression) {
      case "" -> ChunkCodec.NONE;
      case "lz4" -> ChunkCodec.LZ4;
      case "zstd" -> ChunkCodec.ZSTD;
      default -> throw new CrimpException("a chunk's compression is neither zstd, lz4 nor none");
    };
  }

  @Override
  protected void readInChunk(Meter records) throws IOException {
    ByteReader prefix = records.take(Mcap.PREFIX_SIZE);
    int opcode = prefix.u8();
    if (opcode <= Mcap.DATA_END && (opcode < Mcap.SCHEMA || opcode > Mcap.MESSAGE)) {
      throw new CrimpException("a chunk holds a record of opcode " + opcode);
    }
    offer(readEntry(opcode, records, prefix.i64()), recordStart);
  }

  private void openAttachment(Meter content) throws IOException {
    ByteWriter head = new ByteWriter();
    head.bytes(content.bytes(2 * Long.BYTES));
    Mcap.sized(content.sized(), head);
    Mcap.sized(content.sized(), head);
    long size = content.take(Long.BYTES).i64();
    head.i64(size);
    attachment = new OpenAttachment(content, content.part(size));
    emit(new Entry(Mcap.ATTACHMENT, head.toArray()));
  }

  private void continueAttachment(OpenAttachment open) throws IOException {
    long piece = Math.min(ATTACHMENT_PIECE, open.data().remaining());
    if (piece > 0) {
      emit(new Entry(Mcap.ATTACHMENT_DATA, open.data().bytes(piece)));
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
    end();
  }
}
