package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@code .crimp} file read front to back, as from a pipe. Every byte is checked. */
public final class ContainerStream implements TableSource {
  private static final int LOOK_AHEAD = Container.MAGIC_SIZE + Section.MAX_PREFIX;

  private final PushbackInputStream in;
  private final long headerSize;
  private final Container.Header header;
  private final TypeTree tree;
  private final Streams streams = new Streams();
  private final List<ChunkHead> heads = new ArrayList<>();
  private long offset;
  private long rows;
  private boolean ended;

  private ContainerStream(InputStream stream) throws IOException {
    in = new PushbackInputStream(stream, LOOK_AHEAD);
    headerSize = Container.headerSize(peek());
    header = Container.readHeader(read(headerSize, "the header"));
    tree = new TypeTree(schema().fields());
  }

  public static ContainerStream open(InputStream stream) throws IOException {
    return new ContainerStream(stream);
  }

  @Override
  public Schema schema() {
    return header.schema();
  }

  /** The header has the types as they were first guessed; only the footer has settled ones. */
  @Override
  public boolean typesSettled() {
    return false;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (ended) {
      return null;
    }
    ByteReader start = peek();
    if (start.remaining() == 0) {
      throw start.damaged("the file is cut short: it ends without a footer");
    }
    if (start.duplicate().u8() == Section.FOOTER) {
      finish(read(Section.size(start), "the footer"));
      return null;
    }
    String name = "chunk " + heads.size();
    long chunkOffset = offset;
    ByteReader section = read(Section.size(start), name);
    ChunkHead head = ChunkHead.read(section, 0, tree, heads.size(), rows);
    Chunk chunk = new Chunk(chunkOffset, (int) (offset - chunkOffset), head, List.of());
    heads.add(head);
    rows += head.rows();
    ByteReader parts = read(head.partsSize(), name);
    ByteReader rest = read(head.members().size(), name);
    Streams.Bytes group =
        (at, length) ->
            new ByteReader(rest.array(), (int) (at - chunk.membersOffset()), length, at);
    streams.declare(chunk, group);
    List<StreamBatch> members = streams.members(chunk, group);
    return () -> ChunkDecoder.of(head, parts, members).all();
  }

  private void finish(ByteReader section) throws IOException {
    long footerOffset = section.fileOffset();
    List<Chunk> listed = Footer.read(section, header, headerSize).main().chunks();
    boolean same = listed.size() == heads.size();
    for (int i = 0; same && i < listed.size(); i++) {
      same = listed.get(i).head().sameAs(heads.get(i));
    }
    if (!same) {
      throw new CrimpException(footerOffset, "the footer lists other chunks than the file has");
    }
    if (in.read() >= 0) {
      throw new CrimpException(offset, "stray bytes follow the footer");
    }
    ended = true;
  }

  private ByteReader peek() throws IOException {
    byte[] bytes = in.readNBytes(LOOK_AHEAD);
    in.unread(bytes);
    return new ByteReader(bytes, 0, bytes.length, offset);
  }

  private ByteReader read(long length, String what) throws IOException {
    // This grows with the bytes that arrive, so a wrong length allocates nothing.
    byte[] bytes = in.readNBytes((int) length);
    offset += bytes.length;
    if (bytes.length < length) {
      throw new CrimpException(
          offset, "the file is cut short inside " + what + ", or a length is damaged");
    }
    return new ByteReader(bytes, 0, bytes.length, offset - length);
  }
}
