package dev.crimp.points.internal.ros1;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Reading;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the very bag that an {@link Reading#exact} reading gave the entries of, if its chunks are
 * not compressed and its indexes are the usual ones. Every size is known ahead, so nothing waits.
 */
public final class Ros1Restorer implements EntryWriter {
  private static final int BUFFER_SIZE = 1 << 16;

  private final OutputStream out;
  private final Ros1Records records = new Ros1Records();
  private final ByteWriter bytes = new ByteWriter();
  private @Nullable ChunkIndex index;
  private long written;
  private long chunkStart;
  private long chunkEnd;
  private long dataEnd;
  private long indexStart = -1;

  public Ros1Restorer(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(Entry entry) throws IOException {
    switch (entry.opcode()) {
      case Mcap.HEADER -> bytes.bytes(Ros1.MAGIC);
      case Mcap.SCHEMA, Mcap.CHANNEL -> records.define(entry);
      case Mcap.MESSAGE -> {
        openChunk().add(entry.channel(), entry.logTime(), offset() - chunkStart);
        records.message(entry, bytes);
      }
      case Mcap.LAYOUT -> follow(new ByteReader(entry.data()));
      default -> throw misfit();
    }
    if (bytes.size() >= BUFFER_SIZE) {
      flush();
    }
  }

  private void follow(ByteReader layout) {
    switch (Layout.read(layout)) {
      case ROS1_BAG_HEADER -> {
        indexStart = Fields.parse(Mcap.sized(layout.duplicate())).i64("index_pos");
        bytes.bytes(layout.bytes(layout.remaining()));
        dataEnd = offset();
      }
      case ROS1_FIELD_ORDER -> {
        int op = layout.u8();
        Collection<String> names = new LinkedHashSet<>();
        while (layout.remaining() > 0) {
          names.add(layout.string());
        }
        records.order(op, new ArrayList<>(names));
      }
      case ROS1_CONNECTION -> records.connection(layout.count("a channel", Mcap.MAX_ID), bytes);
      case ROS1_CHUNK -> startChunk(layout.varint());
      case ROS1_CHUNK_END -> endChunk(layout);
      default -> throw misfit();
    }
  }

  private void startChunk(long size) {
    if (index != null) {
      throw misfit();
    }
    index = new ChunkIndex(offset());
    records.chunkHead("none", size, size, bytes);
    chunkStart = offset();
    chunkEnd = chunkStart + size;
  }

  private void endChunk(ByteReader layout) {
    if (offset() != chunkEnd) {
      throw misfit();
    }
    boolean byTime = layout.u8() != 0;
    Collection<Integer> order = new LinkedHashSet<>();
    while (layout.remaining() > 0) {
      order.add(layout.count("a channel", Mcap.MAX_ID));
    }
    records.indexes(openChunk(), List.copyOf(order), byTime, bytes);
    index = null;
    dataEnd = offset();
  }

  private ChunkIndex openChunk() {
    if (index == null) {
      throw misfit();
    }
    return index;
  }

  private long offset() {
    return written + bytes.size();
  }

  private void flush() throws IOException {
    bytes.writeTo(out);
    written += bytes.size();
    bytes.resize(0);
  }

  @Override
  public void finish() throws IOException {
    if (index != null || dataEnd != indexStart) {
      throw misfit();
    }
    records.chunkInfos(bytes);
    flush();
    out.flush();
  }

  private static CrimpException misfit() {
    return new CrimpException("the bag's records do not fit its layout");
  }
}
