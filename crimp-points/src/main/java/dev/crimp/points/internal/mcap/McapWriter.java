package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.zip.CRC32;

/**
 * Writes a bag in one pass, with zstd chunks, every index and every CRC. It refuses entries that
 * make no valid bag, since they may come from a damaged file.
 */
public final class McapWriter implements EntryWriter {
  private static final int CHUNK_SIZE = 1 << 20;
  private static final int MAX_CHUNKS_IN_WORK = 4;

  private final OutputStream out;
  private final int chunksInWork;
  private final Catalog catalog = new Catalog();
  private final Summary summary = new Summary();
  private final Queue<CompletableFuture<ChunkBuilder>> compressing = new ArrayDeque<>();
  private final CRC32 crc = new CRC32();
  private final CRC32 attachmentCrc = new CRC32();
  private ChunkBuilder chunk = new ChunkBuilder();
  private long attachmentLeft;
  private long offset;

  /** With several threads, chunks are compressed in the background; the bytes are the same. */
  public McapWriter(OutputStream out, int threads) {
    this.out = out;
    this.chunksInWork = Math.min(threads - 1, MAX_CHUNKS_IN_WORK);
  }

  @Override
  public void write(Entry entry) throws IOException {
    int opcode = entry.opcode();
    if ((opcode == Mcap.HEADER) != (offset == 0)
        || (opcode == Mcap.ATTACHMENT_DATA) != (attachmentLeft > 0)) {
      throw new CrimpException("a record of opcode " + opcode + " is out of place in the bag");
    }
    switch (opcode) {
      case Mcap.HEADER -> {
        emit(Mcap.MAGIC);
        emitRecord(opcode, entry.data());
      }
      case Mcap.SCHEMA, Mcap.CHANNEL -> define(entry);
      case Mcap.MESSAGE -> addToChunk(entry);
      case Mcap.LAYOUT -> {}
      case Mcap.ATTACHMENT -> startAttachment(entry.data());
      case Mcap.ATTACHMENT_DATA -> continueAttachment(entry.data());
      case Mcap.METADATA -> writeMetadata(entry.data());
      default -> {
        if (opcode <= Mcap.DATA_END) {
          throw new CrimpException("a record of opcode " + opcode + " is not content of a bag");
        }
        endChunk(0);
        emitRecord(opcode, entry.data());
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (offset == 0 || attachmentLeft > 0) {
      throw new CrimpException("the bag is cut short");
    }
    endChunk(0);
    emitRecord(Mcap.DATA_END, value(crc));
    crc.reset();
    emit(summary.finish(catalog, offset));
    emit(value(crc));
    emit(Mcap.MAGIC);
    out.flush();
  }

  private void define(Entry definition) throws IOException {
    if (!Extensions.isExtended(definition)) {
      addToChunk(definition);
    } else if (catalog.add(definition)) {
      // Inside a chunk, MCAP's Python reader takes an extension for the start of the next record.
      endChunk(0);
      emitRecord(definition.opcode(), definition.data());
    }
  }

  private void addToChunk(Entry entry) throws IOException {
    if (catalog.add(entry)) {
      chunk.add(entry);
    }
    if (entry.opcode() == Mcap.MESSAGE) {
      summary.count(entry);
    }
    if (chunk.size() >= CHUNK_SIZE) {
      endChunk(chunksInWork);
    }
  }

  /** Ends the open chunk, and writes all but the last {@code leave} chunks. */
  private void endChunk(int leave) throws IOException {
    if (chunk.size() > 0) {
      compressing.add(
          leave == 0
              ? CompletableFuture.completedFuture(chunk.compress())
              : CompletableFuture.supplyAsync(chunk::compress));
      chunk = new ChunkBuilder();
    }
    while (compressing.size() > leave) {
      ByteWriter bytes = new ByteWriter();
      summary.add(Mcap.CHUNK_INDEX, compressing.remove().join().write(offset, bytes));
      emit(bytes);
    }
  }

  private void writeMetadata(byte[] content) throws IOException {
    endChunk(0);
    long nameEnd =
        content.length < Integer.BYTES
            ? Long.MAX_VALUE
            : Integer.BYTES + Integer.toUnsignedLong(LittleEndian.getInt(content, 0));
    // The reader takes the record as it is, so one with a damaged name must come back too.
    if (nameEnd <= content.length) {
      ByteWriter index = indexOfNext(content.length);
      index.bytes(content, 0, (int) nameEnd);
      summary.add(Mcap.METADATA_INDEX, index.toArray());
    }
    emitRecord(Mcap.METADATA, content);
  }

  private void startAttachment(byte[] head) throws IOException {
    endChunk(0);
    ByteReader in = new ByteReader(head);
    byte[] times = in.bytes(2 * Long.BYTES);
    byte[] names = in.bytes(in.remaining() - Long.BYTES);
    attachmentLeft = in.i64();
    long length = head.length + attachmentLeft + Integer.BYTES;
    if (attachmentLeft < 0 || length < 0) {
      throw new CrimpException("an attachment's size is damaged");
    }
    ByteWriter index = indexOfNext(length);
    index.bytes(times);
    index.i64(attachmentLeft);
    index.bytes(names);
    summary.add(Mcap.ATTACHMENT_INDEX, index.toArray());
    emitPrefix(Mcap.ATTACHMENT, length);
    attachmentCrc.reset();
    attachmentLeft += head.length;
    continueAttachment(head);
  }

  private void continueAttachment(byte[] piece) throws IOException {
    attachmentLeft -= piece.length;
    if (attachmentLeft < 0) {
      throw new CrimpException("an attachment holds more than its stated size");
    }
    attachmentCrc.update(piece);
    emit(piece);
    if (attachmentLeft == 0) {
      emit(value(attachmentCrc));
    }
  }

  /** Starts the index of the record that is written next. */
  private ByteWriter indexOfNext(long contentLength) {
    ByteWriter index = new ByteWriter();
    index.i64(offset);
    index.i64(Mcap.PREFIX_SIZE + contentLength);
    return index;
  }

  private static byte[] value(CRC32 sum) {
    byte[] bytes = new byte[Integer.BYTES];
    LittleEndian.putInt(bytes, 0, (int) sum.getValue());
    return bytes;
  }

  private void emitRecord(int opcode, byte[] content) throws IOException {
    emitPrefix(opcode, content.length);
    emit(content);
  }

  private void emitPrefix(int opcode, long length) throws IOException {
    ByteWriter prefix = new ByteWriter();
    Mcap.prefix(opcode, length, prefix);
    emit(prefix);
  }

  private void emit(ByteWriter bytes) throws IOException {
    emit(bytes.array(), bytes.size());
  }

  private void emit(byte[] bytes) throws IOException {
    emit(bytes, bytes.length);
  }

  private void emit(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
    crc.update(bytes, 0, length);
    offset += length;
  }
}
