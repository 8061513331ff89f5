package dev.crimp.points.internal.ros1;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.ChunkedReader;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Meter;
import dev.crimp.points.internal.mcap.Omissions;
import dev.crimp.points.internal.mcap.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ROS 1 bag. An exact reading also tells where each chunk and connection record stands and
 * how the fields are ordered, in which the writers of such bags differ.
 */
public final class Ros1Reader extends ChunkedReader {
  /** A connection is held as it was read, as a schema, and by whoever takes the entries. */
  private static final int HEAP_PER_BYTE = 8;

  private static final Map<Integer, List<String>> KNOWN_FIELDS =
      Map.of(
          Ros1.MESSAGE, List.of("op", "conn", "time"),
          Ros1.BAG_HEADER, List.of("op", "index_pos", "conn_count", "chunk_count"),
          Ros1.INDEX, List.of("op", "ver", "conn", "count"),
          Ros1.CHUNK, List.of("op", "compression", "size"),
          Ros1.CHUNK_INFO, List.of("op", "ver", "chunk_pos", "start_time", "end_time", "count"),
          Ros1.CONNECTION, List.of("op", "conn", "topic"));

  private final Ros1Index index;
  private final Map<Long, Defined> connections = new HashMap<>();
  private final Map<ByteBuffer, Integer> types = new HashMap<>();
  private final BitSet channels = new BitSet();
  private final Map<Integer, List<String>> orders = new HashMap<>();

  /** The channels of the index records since the last chunk, unless that has been told. */
  private @Nullable List<Integer> indexed;

  private boolean indexedByTime;
  private @Nullable Fields bagHeader;
  private String compression = "none";
  private long definitionBytes;
  private long chunkInfos;
  private long indexConnections;

  private record Defined(Connection connection, int channel) {}

  /** The index defines the connections of the chunks that are passed over, or lost. */
  public Ros1Reader(InputStream in, long size, Reading reading, Ros1Index index) {
    super(in, size, reading, index.chunks());
    this.index = index;
  }

  @Override
  protected boolean hasBegun() {
    return bagHeader != null;
  }

  @Override
  protected boolean isPastData() {
    long start = indexStart();
    return start > 0 && recordStart >= start;
  }

  private long indexStart() {
    return bagHeader == null ? 0 : bagHeader.i64("index_pos");
  }

  @Override
  protected void readRecord() throws IOException {
    if (bagHeader == null) {
      begin();
      return;
    }
    recordStart = file.count();
    if (indexStart() == 0 && !reading.salvages()) {
      throw new CrimpException(withRemedy("the bag has no index, as it was never closed"));
    }
    ByteReader length = new ByteReader(file.readNBytes(Integer.BYTES));
    if (length.remaining() == 0) {
      finish(bagHeader);
      return;
    } else if (length.remaining() < Integer.BYTES) {
      throw cutShort();
    }
    Fields header = header(file.bytes(Integer.toUnsignedLong(length.i32())));
    long size = u32(file);
    if (header.op() != Ros1.INDEX) {
      tellChunkEnd();
    }
    switch (header.op()) {
      case Ros1.CHUNK -> readChunk(header, size);
      case Ros1.INDEX -> readIndex(header, file.part(size));
      case Ros1.CHUNK_INFO -> {
        file.part(size).drain();
        chunkInfos++;
      }
      default -> {
        readContent(header, file, size);
        indexConnections += header.op() == Ros1.CONNECTION && isPastData() ? 1 : 0;
      }
    }
  }

  private void begin() throws IOException {
    if (!Ros1.matches(file.readNBytes(Ros1.MAGIC.length))) {
      throw new CrimpException("this is not a ROS 1 bag of format 2.0: its first line is missing");
    }
    recordStart = file.count();
    byte[] bytes = file.sized();
    byte[] padding = file.sized();
    emit(Entry.header(Ros1.ENCODING));
    Fields header = header(bytes);
    if (header.op() != Ros1.BAG_HEADER) {
      throw new CrimpException("a bag must have one header, at its start");
    } else if (header.has("encryptor") && header.text("encryptor").contains("Aes")) {
      throw new CrimpException("the bag is encrypted");
    }
    header.i64("index_pos");
    tell(
        Layout.ROS1_BAG_HEADER,
        out -> {
          Mcap.sized(bytes, out);
          Mcap.sized(padding, out);
        });
    if (reading.cut() != null) {
      index.connections.forEach(this::define);
    }
    bagHeader = header;
  }

  private void finish(Fields header) {
    tellChunkEnd();
    if (!isPastData()
        || chunkInfos < header.u32("chunk_count")
        || indexConnections < header.u32("conn_count")) {
      throw cutShort();
    }
    end();
  }

  private static CrimpException cutShort() {
    return new CrimpException("the bag is cut short");
  }

  private static long u32(Meter in) throws IOException {
    return Integer.toUnsignedLong(in.take(Integer.BYTES).i32());
  }

  private Fields header(byte[] bytes) {
    Fields header = Fields.parse(new ByteReader(bytes));
    List<String> known = KNOWN_FIELDS.get(header.op());
    if (known != null && !(reading.exact() && header.op() == Ros1.BAG_HEADER)) {
      omissions.add(Omissions.Kind.UNKNOWN_FIELD, header.bytesBeside(known), recordStart);
      tellOrder(header.op(), header);
    }
    return header;
  }

  private void readChunk(Fields header, long stored) throws IOException {
    long size = header.u32("size");
    String name = header.text("compression");
    // A recorder writes the two sizes as 0, and fills them in once the chunk is complete.
    boolean unfinished = size == 0 && stored == 0 && indexStart() == 0;
    openChunk(enterChunk(unfinished ? -1 : stored), Ros1.codec(name), size, 0);
    if (!name.equals(compression)) {
      compression = name;
      emit(Layout.ROS1_COMPRESSION.entry(out -> out.string(name)));
    }
    tell(Layout.ROS1_CHUNK, out -> out.varint(size));
    indexed = reading.exact() ? new ArrayList<>() : null;
    indexedByTime = false;
  }

  private void readIndex(Fields header, Meter items) throws IOException {
    Defined defined = connections.get(header.u32("conn"));
    if (indexed != null && defined != null && indexed.size() <= Mcap.MAX_ID) {
      indexed.add(defined.channel());
      for (long last = 0; items.remaining() >= Ros1.INDEX_ITEM_SIZE; ) {
        ByteReader item = items.take(Ros1.INDEX_ITEM_SIZE);
        item.i64();
        long offset = Integer.toUnsignedLong(item.i32());
        indexedByTime |= offset < last;
        last = offset;
      }
    }
    items.drain();
  }

  @Override
  protected void readInChunk(Meter records) throws IOException {
    Fields header = header(records.sized());
    readContent(header, records, u32(records));
  }

  private void readContent(Fields header, Meter in, long size) throws IOException {
    switch (header.op()) {
      case Ros1.MESSAGE -> readMessage(header, in.bytes(size));
      case Ros1.CONNECTION -> readConnection(header, Connection.parse(header, take(in, size)));
      default -> {
        in.part(size).drain();
        long bytes = 2 * Integer.BYTES + header.bytesBeside(List.of()) + size;
        omissions.add(Omissions.Kind.UNKNOWN_RECORD, bytes, recordStart);
      }
    }
  }

  private static ByteReader take(Meter in, long size) throws IOException {
    return new ByteReader(in.bytes(size));
  }

  private void readMessage(Fields header, byte[] data) {
    long id = header.u32("conn");
    Defined defined = connections.get(id);
    Connection listed = defined == null ? index.connections.get(id) : null;
    defined = listed != null ? define(id, listed) : defined;
    if (defined != null) {
      emit(Entry.message(defined.channel(), Ros1.nanos(header.i64("time")), data));
    } else if (reading.salvages()) {
      orphan();
    } else {
      throw new CrimpException("connection " + id + " is used before it is defined");
    }
  }

  private void readConnection(Fields header, Connection found) {
    long id = header.u32("conn");
    // ROS goes by the copy in the index.
    Defined defined = define(id, index.connections.getOrDefault(id, found));
    if (!defined.connection().includes(found)) {
      omissions.add(
          Omissions.Kind.OTHER_CONNECTION, found.fields().bytesBeside(List.of()), recordStart);
    }
    tellOrder(Ros1.CONNECTION_DATA, found.fields());
    tell(Layout.ROS1_CONNECTION, out -> out.varint(defined.channel()));
  }

  private Defined define(long id, Connection connection) {
    Defined known = connections.get(id);
    if (known != null) {
      return known;
    }
    definitionBytes += ENTRY_OVERHEAD + connection.fields().bytesBeside(List.of());
    Allocation.room(definitionBytes, HEAP_PER_BYTE, "the bag's connections");
    int number = id <= Mcap.MAX_ID && !channels.get((int) id) ? (int) id : channels.nextClearBit(0);
    if (connections.size() >= Mcap.MAX_ID) {
      throw new CrimpException("a bag holds at most " + Mcap.MAX_ID + " connections");
    }
    ByteBuffer content = ByteBuffer.wrap(connection.type(0).content());
    int schema = types.getOrDefault(content, types.size() + 1);
    MessageType type = connection.type(schema);
    Channel channel = connection.channel(number, schema);
    // It is kept as a writer will see it, so that a field which is no text shows as a difference.
    Defined defined = new Defined(Connection.of(channel, type), number);
    if (types.putIfAbsent(content, schema) == null) {
      emit(type.entry());
    }
    emit(channel.entry());
    channels.set(number);
    connections.put(id, defined);
    return defined;
  }

  private void tellOrder(int op, Fields fields) {
    if (!reading.exact()) {
      return;
    }
    List<String> order = List.copyOf(fields.names());
    if (!order.equals(orders.put(op, order))) {
      tell(
          Layout.ROS1_FIELD_ORDER,
          out -> {
            out.u8(op);
            order.forEach(out::string);
          });
    }
  }

  private void tellChunkEnd() {
    List<Integer> order = indexed;
    if (order != null) {
      tell(
          Layout.ROS1_CHUNK_END,
          out -> {
            out.u8(indexedByTime ? 1 : 0);
            order.forEach(out::varint);
          });
    }
    indexed = null;
  }

  private void tell(Layout layout, Consumer<ByteWriter> body) {
    if (reading.exact()) {
      emit(layout.entry(body));
    }
  }

  @Override
  public List<String> warnings() {
    return omissions.sentences(
        Omissions.Kind.UNKNOWN_RECORD,
        Omissions.Kind.UNKNOWN_FIELD,
        Omissions.Kind.OTHER_CONNECTION);
  }

  @Override
  public List<String> ignored() {
    return List.of();
  }
}
