package dev.crimp.points.internal.las;

import com.github.mreutegg.laszip4j.laszip.ByteStreamInStream;
import com.github.mreutegg.laszip4j.laszip.ByteStreamOutOstream;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import com.github.mreutegg.laszip4j.laszip.LASwritePoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.Part;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of the LAS file that a LAZ file stands for. laszip4j decodes the points. The chunks are
 * walked here, front to back, so that a pipe works and each length is checked before it is used.
 * What follows the chunk table follows the points of the LAS file.
 */
final class LazInput extends InputStream {
  // Where the fields of the LASzip VLR lie.
  private static final int CODER = 2;
  private static final int CHUNK_POINTS = 12;

  private static final int VARIABLE_CHUNKS = -1;
  private static final int POINT_LAYERS = LazRepairs.POINT_LAYERS.size();

  private static final int BLOCK_POINTS = 1 << 11;

  /** Decoded records, the last of which can be corrected. */
  private static final class Records extends ByteArrayOutputStream {
    ByteBuffer last(int size) {
      return ByteBuffer.wrap(buf, count - size, size).slice().order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  private final CloudInput in;
  private final LasHeader header;
  private final LASzip settings = new LASzip();
  private final LASpoint point = new LASpoint();
  private final LASwritePoint recordWriter = new LASwritePoint();
  private final Records records = new Records();
  private final List<String> warnings = new ArrayList<>();
  private final Consumer<String> notes;
  private final boolean chunked;
  private final boolean variable;
  private final boolean layered;
  private final long chunkPoints;

  /** Where the chunks end; 0 or less if the file does not say. */
  private final long chunkTable;

  private final long chunksStart;

  /** Where the records after the points start, or 0 if the header names none. */
  private final long tailStart;

  /** What follows the chunk table. */
  private final InputStream tail;

  private long chunks;
  private LASreadPoint chunk = new LASreadPoint(LASzip.LASZIP_DECOMPRESS_SELECTIVE_ALL);
  private @Nullable LazRepairs repairs;

  /** The first record of a layered chunk, and which of its bytes all the others share. */
  private byte[] firstRecord = new byte[0];

  private final BitSet constant = new BitSet();
  private ByteArrayInputStream ready;
  private long leftInChunk;
  private long done;
  private boolean hidesPoints;
  private boolean ended;

  /** {@code notes} takes what is left out that holds no data. */
  LazInput(CloudInput in, Consumer<String> notes, boolean keepsHierarchy) throws IOException {
    this.notes = notes;
    this.in = in;
    this.header = LasHeader.read(in);
    Vlr laszip = LaszipVlr.of(header);
    ByteBuffer vlr = LasHeader.view(laszip.content());
    int compressor = vlr.getChar(0);
    int chunkSize = vlr.getInt(CHUNK_POINTS);
    variable = chunkSize == VARIABLE_CHUNKS;
    chunked = compressor != LASzip.LASZIP_COMPRESSOR_POINTWISE;
    layered = compressor == LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED;
    if (compressor == 0
        || compressor > LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED
        || vlr.getChar(CODER) != LASzip.LASZIP_CODER_ARITHMETIC
        || layered != (header.format() >= PointFormat.FIRST_EXTENDED)
        || (chunked && !layered && variable)) {
      throw new CrimpException(
          "LAZ compressor " + compressor + " with chunks of " + chunkSize + " is not supported");
    }
    chunkPoints = chunked && chunkSize > 0 ? chunkSize : Integer.MAX_VALUE;
    settings.compressor =
        layered ? LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED : LASzip.LASZIP_COMPRESSOR_CHUNKED;
    settings.chunk_size = Integer.MAX_VALUE;
    settings.items = LaszipVlr.items(vlr, header);
    settings.num_items = (char) settings.items.length;
    point.init(null, settings.items.length, settings.items, null);
    recordWriter.setup(settings.items.length, settings.items);
    recordWriter.init(new ByteStreamOutOstream(records));
    boolean hasTable =
        chunked
            && (header.points() > 0
                || (in.fill(Long.BYTES) == Long.BYTES && in.offset() != header.evlrsStart()));
    long table = hasTable ? LittleEndian.getLong(in.require(Long.BYTES, "its points"), 0) : 0;
    chunksStart = in.offset();
    chunkTable = table < chunksStart ? 0 : table;
    tailStart = header.evlrsStart() != 0 ? header.evlrsStart() : waveformsAfterTable();
    List<Vlr> kept = new ArrayList<>();
    List<Vlr> others = new ArrayList<>(header.vlrs());
    others.remove(laszip);
    for (Vlr next : others) {
      // COPC's records describe the compressed chunks, so they go with them.
      if (next.is(LaszipVlr.USER, LaszipVlr.ID) || next.user().equals(CopcTail.USER)) {
        notes.accept(
            "the record " + next.name() + " is left out: it describes the compressed chunks");
      } else {
        kept.add(next);
      }
    }
    boolean indexed = !keepsHierarchy && CopcTail.follows(header);
    tail = indexed ? new CopcTail(in, header, warnings::add) : in;
    ready = new ByteArrayInputStream(header.uncompressed(kept, tailStart, indexed ? 1 : 0));
  }

  /** A header may still give the place that its waveforms had before it was compressed. */
  private long waveformsAfterTable() {
    long after = header.waveformsStart() - chunkTable;
    boolean follows = after > 0 && after < ChunkTable.mostBytes(header.points() / chunkPoints + 1);
    return chunkTable > 0 && follows ? header.waveformsStart() : 0;
  }

  /** Returns the list that gains a sentence for each part of the file that is left out. */
  List<String> warnings() {
    return warnings;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (ready.available() == 0 && done < header.points()) {
      ready = new ByteArrayInputStream(decodeBlock());
    }
    if (ready.available() > 0) {
      return ready.read(into, at, length);
    } else if (!ended) {
      ended = true;
      passChunkTable();
    }
    return tail.read(into, at, length);
  }

  private byte[] decodeBlock() throws IOException {
    if (leftInChunk == 0) {
      startChunk();
    }
    records.reset();
    for (long count = Math.min(BLOCK_POINTS, leftInChunk); count > 0; count--) {
      if (!decodePoint()) {
        throw damaged();
      }
      Objects.requireNonNull(repairs)
          .correct(point.PointRecords, records.last(header.recordSize()));
      leftInChunk--;
      done++;
    }
    // Only a layered chunk has a count of its own; any other is known to be short at the end.
    if (leftInChunk == 0 && (layered || done == header.points())) {
      hidesPoints |= Objects.requireNonNull(repairs).hasMorePoints();
    }
    byte[] block = records.toByteArray();
    for (int i = constant.nextSetBit(0); i >= 0; i = constant.nextSetBit(i + 1)) {
      for (int at = i; at < block.length; at += firstRecord.length) {
        block[at] = firstRecord[i];
      }
    }
    if (layered) {
      LazRepairs.checkChannels(settings.items, block, header.recordSize());
    }
    return block;
  }

  /**
   * The decoder asserts, indexes and recurses on what it reads, so damage can end in any of these.
   */
  private boolean decodePoint() {
    try {
      return chunk.read(point.PointRecords) && recordWriter.write(point.PointRecords);
    } catch (RuntimeException | AssertionError | StackOverflowError damage) {
      return false;
    }
  }

  private void startChunk() throws IOException {
    chunks++;
    long most = Math.min(chunkPoints, header.points() - done);
    leftInChunk = layered ? layeredPoints(most) : most;
    chunk = new LASreadPoint(LASzip.LASZIP_DECOMPRESS_SELECTIVE_ALL);
    if (!chunk.setup(settings.items.length, settings.items, settings)) {
      throw new CrimpException("the LAZ items have a version that is not supported");
    }
    repairs = new LazRepairs(chunk, settings.items, constant.get(settings.items[0].size));
    // The decoder expects the place of a chunk table first; zero tells it that there is none.
    InputStream noTable = new ByteArrayInputStream(new byte[Long.BYTES]);
    chunk.init(new ByteStreamInStream(new SequenceInputStream(noTable, in)));
  }

  /** Such a chunk has its first point, its count of points, then the size of each layer. */
  private long layeredPoints(long most) throws IOException {
    List<Integer> widths = LaszipVlr.laterLayers(settings.items);
    int layers = POINT_LAYERS + widths.size();
    int end = header.recordSize() + (1 + layers) * Integer.BYTES;
    if (in.fill(end) < end) {
      throw damaged();
    }
    ByteReader sizes = new ByteReader(in.peek(header.recordSize(), end));
    int points = sizes.i32();
    long size = end;
    firstRecord = in.peek(0, header.recordSize());
    for (int layer = 0, at = settings.items[0].size; layer < layers; layer++) {
      long layerSize = Integer.toUnsignedLong(sizes.i32());
      int width = layer < POINT_LAYERS ? 0 : widths.get(layer - POINT_LAYERS);
      // An empty layer repeats the first point's bytes, where laszip4j can give zeros.
      constant.set(at, at + width, layerSize == 0);
      size += layerSize;
      at += width;
    }
    if (points <= 0
        || points > most
        || size > Allocation.MAX_LENGTH
        || in.fill((int) size) < size) {
      throw damaged();
    }
    Allocation.room(size, 2, "a chunk of compressed points");
    return points;
  }

  /** LAZ has no checksum, but damaged points seldom end just where the table starts. */
  private void passChunkTable() throws IOException {
    long unread = chunkTable - in.offset();
    if (chunkTable > 0 && unread != 0) {
      // A file with no points may have one chunk, which is too short for a point or counts none.
      if (done > 0 || unread > Part.BLOCK_BYTES || !isEmptyChunk(in.take((int) unread))) {
        throw unread > 0 ? uncounted() : damaged();
      }
    }
    if (header.evlrsStart() != 0 && header.evlrsStart() < in.offset()) {
      throw new CrimpException(
          LasHeader.EVLRS_START, "the extended VLRs start before the points end");
    }
    long end = in.offset();
    boolean listed = chunks > 0 && ChunkTable.starts(in, chunks);
    int length = chunked ? ChunkTable.length(in, chunks, variable, end - chunksStart) : 0;
    in.take(length);
    if (length == 0
        && !listed
        && chunkTable == 0
        && end != tailStart
        && !Part.isFiller(in.peek(0, BLOCK_POINTS))) {
      throw uncounted();
    } else if (hidesPoints) {
      warnings.add("the points after the " + done + " that the header counts are left out");
    }
    // A writer that cannot seek puts the place of the table after it.
    byte[] place = in.peek(0, Long.BYTES);
    if (chunkTable == 0 && place.length == Long.BYTES && LittleEndian.getLong(place, 0) == end) {
      in.take(Long.BYTES);
    }
    if (header.evlrsStart() != 0 && header.evlrsStart() < in.offset()) {
      throw new CrimpException(
          LasHeader.EVLRS_START, "the extended VLRs start inside the chunk table");
    }
    passGap();
  }

  /** The header of the LAS file has gone out already, and leaves no room before these records. */
  private void passGap() throws IOException {
    long gap = tailStart - in.offset();
    boolean filler = true;
    while (in.offset() < tailStart) {
      int length = (int) Math.min(Part.BLOCK_BYTES, tailStart - in.offset());
      filler &= Part.isFiller(in.require(length, "its chunk table"));
    }
    String leftOut = " between the points and the extended VLRs are left out";
    if (!filler) {
      warnings.add(gap + " bytes" + leftOut);
    } else if (gap > 0) {
      notes.accept(gap + " bytes of padding" + leftOut);
    }
  }

  private boolean isEmptyChunk(byte[] bytes) {
    return bytes.length < header.recordSize() || Part.isFiller(bytes);
  }

  private CrimpException uncounted() {
    return new CrimpException(
        in.offset(),
        "compressed data goes on after the "
            + done
            + " points that the header counts; the file is damaged, or its writer did not close it");
  }

  private CrimpException damaged() {
    return new CrimpException(
        in.offset(),
        "the compressed points are damaged or cut short, by point "
            + done
            + " of "
            + header.points());
  }
}
