package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .crimp} file read through its footer, so that only what is asked for is touched. Threads
 * may share it. Batches come as they were stored; the schema has the types that suit them all.
 */
public final class ContainerFile implements Closeable {
  /** What is fetched of each end, in the hope that it holds the whole header or footer. */
  private static final int HEAD_BYTES = 8 << 10;

  private static final int TAIL_BYTES = 32 << 10;

  /** A footer of up to this size is fetched on the word of its last bytes. */
  private static final int TRUSTED_BYTES = 4 << 20;

  private final RandomInput input;
  private final long size;
  private final Schema schema;
  private final TypeTree tree;
  private final ChunkIndex index;

  /** What this stream is called; empty for the main table. */
  private final String name;

  private final List<ByteReader> streamIndexes;
  private final Streams streams = new Streams();

  /** How many chunks have been asked for their declarations. */
  private int declaring;

  private @Nullable List<ContainerFile> opened;

  ContainerFile(RandomInput bytes) throws IOException {
    size = bytes.size();
    input = bytes.longestGap() < 0 ? bytes : withEnds(bytes, size);
    ByteReader header = Container.header(input);
    long headerSize = header.remaining();
    Container.Header first = Container.readHeader(header);
    Footer footer = Footer.read(footerSection(size - headerSize), first, headerSize);
    index = footer.main();
    streamIndexes = footer.streams();
    name = "";
    schema = settled(first.schema(), index);
    tree = new TypeTree(index.fields());
  }

  private ContainerFile(RandomInput input, Streams.Declared stream, ChunkIndex index) {
    this.input = input;
    this.index = index;
    streamIndexes = List.of();
    name = stream.name();
    schema = settled(stream.schema(), index);
    tree = new TypeTree(index.fields());
    size = index.chunks().stream().mapToLong(Chunk::bytes).sum();
  }

  private static Schema settled(Schema first, ChunkIndex index) {
    return new Schema(first.kind(), index.fields(), first.origin(), first.facts());
  }

  private static RandomInput withEnds(RandomInput bytes, long size) {
    Prefetch ends = new Prefetch(bytes);
    ends.expect(0, Math.min(size, HEAD_BYTES));
    ends.expect(Math.max(0, size - TAIL_BYTES), size);
    return ends;
  }

  private ByteReader footerSection(long room) throws IOException {
    if (room >= Footer.TAIL_SIZE) {
      long length = Footer.size(input.read(size - Footer.TAIL_SIZE, Footer.TAIL_SIZE));
      // The start is compared before the whole is read, so that a stray length allocates nothing.
      if (length <= room && length >= Section.MAX_PREFIX) {
        int first = length <= TRUSTED_BYTES ? (int) length : Section.MAX_PREFIX;
        ByteReader start = input.read(size - length, first);
        if (start.duplicate().u8() == Section.FOOTER && Section.size(start.duplicate()) == length) {
          return first == length ? start : input.read(size - length, (int) length);
        }
      }
    }
    throw new CrimpException(
        size, "the file does not end with a footer: it is cut short, or its end is damaged");
  }

  public static ContainerFile open(Path path) throws IOException {
    return open(RandomInput.open(path));
  }

  public static ContainerFile of(byte[] bytes) {
    return of(bytes, 0, bytes.length);
  }

  public static ContainerFile of(byte[] bytes, int offset, int length) {
    try {
      return open(RandomInput.of(bytes, offset, length));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes over the input, and closes it if it is no whole {@code .crimp} file. */
  public static ContainerFile open(RandomInput input) throws IOException {
    try {
      return new ContainerFile(input);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  public Schema schema() {
    return schema;
  }

  public long rows() {
    return index.rows();
  }

  /** Returns the name of this stream, or the empty string if this is a file's main table. */
  public String name() {
    return name;
  }

  /**
   * Returns the file's streams in the order of their first use, each as a table of its own. They
   * share this one's input, so closing any of them closes all.
   */
  public synchronized List<ContainerFile> streams() throws IOException {
    if (opened == null) {
      declareUpTo(chunks().size());
      Map<Integer, Queue<long[]>> extents = new HashMap<>();
      for (Chunk group : chunks()) {
        long offset = group.membersOffset() + group.head().members().declarationsSize();
        for (Members.Member member : group.head().members().chunks()) {
          extents
              .computeIfAbsent(member.stream(), stream -> new ArrayDeque<>())
              .add(new long[] {offset, member.size()});
          offset += member.size();
        }
      }
      List<ContainerFile> all = new ArrayList<>();
      for (int number = 1; number <= streamIndexes.size(); number++) {
        all.add(stream(number, extents.getOrDefault(number, new ArrayDeque<>())));
      }
      opened = List.copyOf(all);
    }
    return opened;
  }

  /** Takes the offset and size of each of its chunks, as the groups state them. */
  private ContainerFile stream(int number, Queue<long[]> extents) {
    Streams.Declared stream = streams.get(number);
    ByteReader in = streamIndexes.get(number - 1).duplicate();
    String unlike = "the index of a stream differs from the groups that hold it";
    ChunkIndex own =
        ChunkIndex.read(
            in,
            number,
            stream.schema().fields(),
            (headSize, head, statistics) -> {
              long[] extent = extents.poll();
              if (extent == null || extent[1] != (long) headSize + head.partsSize()) {
                throw in.damaged(unlike);
              }
              return new Chunk(extent[0], headSize, head, statistics);
            });
    if (!extents.isEmpty() || in.remaining() > 0) {
      throw in.damaged(unlike);
    }
    return new ContainerFile(input, stream, own);
  }

  private synchronized void declareUpTo(int chunks) throws IOException {
    try {
      for (; declaring < chunks; declaring++) {
        streams.declare(chunks().get(declaring), input::at);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the size of the file, or of this stream's chunks. */
  public long bytes() {
    return size;
  }

  public List<Chunk> chunks() {
    return index.chunks();
  }

  /** Returns the chunks that hold any of the rows from {@code fromRow} up to {@code toRow}. */
  public List<Chunk> chunks(long fromRow, long toRow) {
    return fromRow >= Math.min(toRow, rows())
        ? List.of()
        : chunks().subList(chunkOf(fromRow), chunkOf(Math.min(toRow, rows()) - 1) + 1);
  }

  private int chunkOf(long row) {
    int low = 0;
    for (int high = chunks().size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (chunks().get(middle).firstRow() <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Reads and checks one chunk of one column of numbers. Texts take a {@link #decoder}. */
  public ColumnDecoder column(Chunk chunk, int column) throws IOException {
    return decoder(chunk).column(column);
  }

  /** A column's stored size, and the chain of its largest part. */
  public record Description(long bytes, String codec) {}

  public Description describe(int column) throws IOException {
    return describe(column, column + 1).get(0);
  }

  /** Describes a range of columns, and opens each chunk for them at most once. */
  public List<Description> describe(int from, int to) throws IOException {
    record Largest(int column, int node, long columnBytes) {}
    Map<Integer, List<Largest>> byChunk = new TreeMap<>();
    for (int column = from; column < to && !chunks().isEmpty(); column++) {
      long bytes = 0;
      Chunk largest = chunks().get(0);
      int main = column;
      for (int node : tree.subtree(column)) {
        for (Chunk chunk : chunks()) {
          bytes += chunk.columnBytes(node);
          if (chunk.columnBytes(node) > largest.columnBytes(main)) {
            largest = chunk;
            main = node;
          }
        }
      }
      byChunk
          .computeIfAbsent(largest.index(), chunk -> new ArrayList<>())
          .add(new Largest(column, main, bytes));
    }
    List<Description> all =
        new ArrayList<>(Collections.nCopies(to - from, new Description(0, "empty")));
    byChunk.forEach(
        (chunk, parts) -> {
          ChunkDecoder decoder = decoder(chunks().get(chunk));
          for (Largest part : parts) {
            String path = part.node == part.column ? "" : tree.path(part.node) + ": ";
            all.set(
                part.column - from,
                new Description(part.columnBytes, path + decoder.describe(part.node)));
          }
        });
    return all;
  }

  /** Returns the whole table with its side data. Reading it to the end checks every byte. */
  public TableSource source() {
    return new Source(schema, chunks()) {
      @Override
      Supplier<Batch> load(Chunk chunk) throws IOException {
        return loaded(chunk);
      }
    };
  }

  /**
   * Reads a whole chunk and checks its head. Any one thread may then decode it. Its members are
   * read only when they are decoded.
   */
  public ChunkDecoder loaded(Chunk chunk) throws IOException {
    checkHead(chunk);
    ByteReader parts = input.read(chunk.offset() + chunk.headSize(), chunk.head().partsSize());
    return ChunkDecoder.of(chunk.head(), parts, members(chunk));
  }

  /** Returns the chunks of streams in a chunk's group, each of which is read when it is decoded. */
  public List<StreamBatch> members(Chunk chunk) throws IOException {
    if (chunk.head().members().isEmpty()) {
      return List.of();
    }
    declareUpTo(chunk.index() + 1);
    return streams.members(chunk, input::at);
  }

  /** Returns some columns of the rows from {@code fromRow} up to {@code toRow} or the end. */
  public TableSource source(int[] columns, long fromRow, long toRow) {
    List<Field> fields = new ArrayList<>();
    for (int column : columns) {
      fields.add(schema.fields().get(column));
    }
    return new Source(
        new Schema(schema.kind(), fields, Origin.NONE, schema.facts()), chunks(fromRow, toRow)) {
      @Override
      Supplier<Batch> load(Chunk chunk) throws IOException {
        int from = (int) Math.max(0, fromRow - chunk.firstRow());
        int to = (int) Math.min(chunk.rows(), toRow - chunk.firstRow());

        return () -> {
          ChunkDecoder decoder = decoder(chunk);
          List<Column> decoded = new ArrayList<>();
          for (int column : columns) {
            decoded.add(decoder.rows(column, from, to));
          }
          return new Batch(to - from, decoded);
        };
      }
    };
  }

  void checkHead(Chunk chunk) throws IOException {
    ByteReader section = input.read(chunk.offset(), chunk.headSize());
    ChunkHead head =
        ChunkHead.read(section, chunk.head().stream(), tree, chunk.index(), chunk.firstRow());
    if (!head.sameAs(chunk.head())) {
      throw new CrimpException(
          chunk.offset(), "chunk " + chunk.index() + " differs from its entry in the footer");
    }
  }

  /** Returns the bytes of the original that a chunk holds outside its columns. */
  public byte[] sideData(Chunk chunk) throws IOException {
    return decoder(chunk).sideData();
  }

  /** Parts are read when they are needed, so a failed read throws {@link UncheckedIOException}. */
  public ChunkDecoder decoder(Chunk chunk) {
    int[] offsets = chunk.head().partOffsets();
    return new ChunkDecoder(
        chunk.head(),
        part -> input.at(chunk.partsOffset() + offsets[part], chunk.columnBytes(part)),
        List.of());
  }

  /** Returns a way to decode some nodes of one chunk after another, in few requests. */
  public Function<Chunk, ChunkDecoder> decoders(BitSet columns) {
    return input.longestGap() < 0
        ? this::decoder
        : new PartFetcher(input, schema, columns)::decoder;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private abstract static class Source implements TableSource {
    private final Schema schema;
    private final Iterator<Chunk> chunks;

    Source(Schema schema, List<Chunk> chunks) {
      this.schema = schema;
      this.chunks = chunks.iterator();
    }

    abstract Supplier<Batch> load(Chunk chunk) throws IOException;

    @Override
    public Schema schema() {
      return schema;
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      return chunks.hasNext() ? load(chunks.next()) : null;
    }
  }
}
