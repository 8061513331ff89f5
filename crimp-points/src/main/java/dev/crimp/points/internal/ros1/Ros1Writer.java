package dev.crimp.points.internal.ros1;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Unplaced;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a ROS 1 bag with chunks and fields as ROS's own recorder has them. The header says where
 * the index is, so all that follows it waits in a temporary file.
 */
public final class Ros1Writer implements EntryWriter {
  private static final int CHUNK_SIZE = 768 << 10;

  /** The header's fields and padding; ROS relies on it when it appends to a bag. */
  private static final int HEADER_SIZE = 4096;

  private static final int BODY_START = Ros1.MAGIC.length + HEADER_SIZE + 2 * Integer.BYTES;

  private final OutputStream out;
  private final TemporaryFile spool;
  private final Destination body;
  private final Ros1Records records = new Ros1Records();
  private final Unplaced unplaced = new Unplaced("a ROS 1 bag");
  private final BitSet defined = new BitSet();
  private final ByteWriter chunk = new ByteWriter();
  private @Nullable ChunkIndex index;
  private String compression = "none";
  private long offset = BODY_START;

  public Ros1Writer(OutputStream out) throws IOException {
    this.out = out;
    spool = TemporaryFile.scratch();
    try {
      body = Destination.scratch(spool.path());
    } catch (IOException | RuntimeException e) {
      try (spool) {
        throw e;
      }
    }
  }

  @Override
  public void write(Entry entry) throws IOException {
    switch (entry.opcode()) {
      case Mcap.HEADER -> {}
      case Mcap.SCHEMA, Mcap.CHANNEL -> records.define(entry);
      case Mcap.MESSAGE -> writeMessage(entry);
      case Mcap.LAYOUT -> {
        ByteReader data = new ByteReader(entry.data());
        if (Layout.read(data) == Layout.ROS1_COMPRESSION) {
          endChunk();
          compression = data.string();
        }
      }
      default -> unplaced.add(entry);
    }
  }

  private void writeMessage(Entry message) throws IOException {
    index = index != null ? index : new ChunkIndex(offset);
    if (!defined.get(message.channel())) {
      records.connection(message.channel(), chunk);
      defined.set(message.channel());
    }
    index.add(message.channel(), message.logTime(), chunk.size());
    records.message(message, chunk);
    unplaced.add(message);
    if (chunk.size() > CHUNK_SIZE) {
      endChunk();
    }
  }

  private void endChunk() throws IOException {
    if (index != null) {
      byte[] stored = Ros1.codec(compression).encode(chunk.array(), chunk.size());
      ByteWriter bytes = new ByteWriter();
      records.chunkHead(compression, chunk.size(), stored.length, bytes);
      bytes.bytes(stored);
      records.indexes(index, index.connections(), true, bytes);
      emit(bytes);
      chunk.resize(0);
      index = null;
    }
  }

  private void emit(ByteWriter bytes) throws IOException {
    bytes.writeTo(body.stream());
    offset += bytes.size();
  }

  @Override
  public void finish() throws IOException {
    endChunk();
    ByteWriter start = new ByteWriter();
    start.bytes(Ros1.MAGIC);
    Fields header =
        Fields.of(Ros1.BAG_HEADER)
            .putI64("index_pos", offset)
            .putU32("conn_count", records.channels().size())
            .putU32("chunk_count", records.chunks());
    records.header(header, start);
    byte[] padding = new byte[BODY_START - start.size() - Integer.BYTES];
    Arrays.fill(padding, (byte) ' ');
    Mcap.sized(padding, start);

    ByteWriter end = new ByteWriter();
    for (Channel channel : records.channels()) {
      records.connection(channel.id(), end);
    }
    records.chunkInfos(end);
    emit(end);
    body.commit();
    start.writeTo(out);
    Files.copy(spool.path(), out);
    out.flush();
  }

  @Override
  public List<String> warnings() {
    return unplaced.sentences();
  }

  @Override
  public void close() throws IOException {
    try (spool) {
      body.close();
    }
  }
}
