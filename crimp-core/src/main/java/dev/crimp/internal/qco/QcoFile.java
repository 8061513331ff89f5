package dev.crimp.internal.qco;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A standalone file of either layout, with all but its bodies read and checked. For one thread. */
public final class QcoFile {

  /** Up to this count, or one number for each bit, a file is believed before it is decoded. */
  private static final int BELIEVED_COUNT = 1 << 22;

  private static final Reusable<QcoFile> REUSED = new Reusable<>(scratch -> new QcoFile());

  private static final Reusable<Chunk> CHUNKS = new Reusable<>(scratch -> new Chunk());

  private static final class Chunk {
    ChunkReader reader;
    int count;
    BitReader body;

    @Initializer
    Chunk set(ChunkReader reader, int count, BitReader body) {
      this.reader = reader;
      this.count = count;
      this.body = body;
      return this;
    }
  }

  private final List<Chunk> chunks = new ArrayList<>();
  private final Destination destination = new Destination();
  private Header header;
  private int count;
  private long bodyBits;
  private int surplusBytes;

  private QcoFile() {}

  @Initializer
  QcoFile start(Header header) {
    this.header = header;
    chunks.clear();
    count = 0;
    bodyBits = 0;
    surplusBytes = 0;
    return this;
  }

  /** Returns whether these first bytes are those of a qco file. */
  public static boolean matches(byte[] head) {
    return head.length >= Integer.BYTES
        && Integer.reverseBytes(LittleEndian.getInt(head, 0)) == Header.MAGIC;
  }

  /** Opens a file. The layouts share their magic, so some files have to be tried as both. */
  public static QcoFile open(byte[] src, int at, int length) {
    return open(BitReader.of(src, at, length, Scratch.FRESH));
  }

  /** Decodes a file into the caller's array with this thread's objects, and returns the count. */
  public static int read(byte[] src, int at, int length, Object array, int to) {
    Objects.checkFromIndexSize(at, length, src.length);
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    BitReader in = BitReader.of(src, at, length, scratch);
    try {
      return open(in).read(array, to);
    } finally {
      in.close();
      scratch.release(mark);
    }
  }

  private static QcoFile open(BitReader in) {
    NumberType type = Header.readType(in);
    BitReader next = in.copy();
    int first = (int) next.read(Byte.SIZE);
    if (!type.existedIn2021() || first > Byte.MAX_VALUE) {
      return openFinal(in, type);
    }
    return Header.couldBeFinal(first, (int) next.read(Byte.SIZE))
        ? openEither(in, type)
        : open2021(in, type);
  }

  private static QcoFile openEither(BitReader in, NumberType type) {
    BitReader asFinal = in.copy();
    QcoFile file;
    try {
      file = openFinal(asFinal, type);
    } catch (CrimpException notFinal) {
      try {
        return open2021(in, type);
      } catch (CrimpException e) {
        throw new CrimpException(
            notFinal.offset(), notFinal.reason() + "; as a 2021 file, " + e.getMessage());
      }
    }
    // A 2021 file can start like an empty final one, but not like a whole chunk of one.
    return asFinal.remaining() > 0 && file.chunks.isEmpty() ? open2021(in, type) : file;
  }

  private static QcoFile open2021(BitReader in, NumberType type) {
    QcoFile file = in.memory.lend(REUSED).start(Header.of2021(type));
    long count = in.read(Integer.SIZE);
    ChunkReader reader = ChunkReader.of(file.header, in);
    reader.readRanges(in, 0);
    file.add(reader, count, in);
    return file;
  }

  private static QcoFile openFinal(BitReader in, NumberType type) {
    QcoFile file = in.memory.lend(REUSED).start(Header.readFlags(in, type));
    if (file.header.isWrapped()) {
      throw in.fault("the data is in wrapped mode, which needs its container's page counts");
    }
    for (long mark = in.read(Byte.SIZE); mark != Header.END_MARK; mark = in.read(Byte.SIZE)) {
      if (mark != Header.CHUNK_MARK) {
        throw in.fault("neither a chunk nor the end mark is here");
      }
      int count = (int) in.read(Header.CHUNK_COUNT_BITS);
      long bodyBits = Byte.SIZE * in.read(Integer.SIZE);
      ChunkReader reader = ChunkReader.of(file.header, in);
      reader.readMoments(in);
      reader.readRanges(in, count);
      file.add(reader, count, in.ahead(bodyBits));
      in.skip(bodyBits);
    }
    file.surplusBytes = (int) (in.remaining() / Byte.SIZE);
    return file;
  }

  private void add(ChunkReader reader, long numbers, BitReader body) {
    if (count + numbers > Allocation.MAX_LENGTH) {
      throw body.fault("the file has more values than a Java array holds");
    }
    chunks.add(body.memory.lend(CHUNKS).set(reader, (int) numbers, body));
    count += (int) numbers;
    bodyBits += body.remaining();
  }

  public ColumnType type() {
    return header.type().columnType();
  }

  /** Returns the count of values. One that the size makes unlikely is confirmed by decoding. */
  public int count() {
    if (count > Math.max(BELIEVED_COUNT, bodyBits)) {
      decode(destination);
    }
    return count;
  }

  /** Refuses at once a count too large to hold. A constant takes no bits, so any may be sound. */
  public void checkRoom() {
    Allocation.room(count, header.type().valueType.bytes(), "the values");
  }

  /** Returns the number of bytes after the end mark. The 2021 layout allows none. */
  public int surplusBytes() {
    return surplusBytes;
  }

  /** Returns the layout and its parameters in a few words. */
  public String describe() {
    int ranges = chunks.stream().mapToInt(chunk -> chunk.reader.codes.size()).sum();
    String layout = header.is2021() ? "2021" : "delta " + header.order();
    return "qco " + layout + ", " + ranges + (ranges == 1 ? " range" : " ranges");
  }

  /** Decodes into a new array of the kind that holds {@code type}. */
  public Object read(ValueType type) {
    Destination.checkHolds(header, Values.newArray(type, 0));
    checkRoom();
    Object array = Values.claim(type, count());

    read(array, 0);
    return array;
  }

  /** Decodes into an array from index {@code to}, and returns the count of values. */
  public int read(Object array, int to) {
    try (Destination filled = destination.open(header, array, to, count)) {
      decode(filled);
    }
    return count;
  }

  private void decode(Destination into) {
    for (int i = 0; i < chunks.size(); i++) {
      Chunk chunk = chunks.get(i);
      chunk.reader.readBody(chunk.body.copy(), chunk.count, into);
    }
  }
}
