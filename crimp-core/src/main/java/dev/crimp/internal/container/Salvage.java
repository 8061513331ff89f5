package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a damaged file: the chunks that are whole, and an account of the rest. It needs
 * neither the footer nor the header. The caller owns and closes the input.
 */
public final class Salvage {
  private final RandomInput input;
  private final List<Chunk> whole = new ArrayList<>();
  private final List<Damage> damage = new ArrayList<>();
  private final Streams streams = new Streams();
  private Schema schema = new Schema(DataKind.TABLE, List.of(), Origin.NONE);

  private Salvage(RandomInput input) {
    this.input = input;
  }

  /** Decodes all that can be found. Refuses a file with neither a header nor a chunk. */
  public static Salvage of(RandomInput input) throws IOException {
    Salvage salvage = new Salvage(input);
    salvage.survey();
    return salvage;
  }

  public Schema schema() {
    return schema;
  }

  /** Returns the faults in the order of the file; none if it is whole. */
  public List<Damage> damage() {
    return damage;
  }

  /** Returns the whole chunks under a schema that has the same fields. */
  public TableSource source(Schema shown) {
    Iterator<Chunk> chunks = whole.iterator();
    return new TableSource() {
      @Override
      public Schema schema() {
        return shown;
      }

      @Override
      public boolean typesSettled() {
        return false;
      }

      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        return chunks.hasNext() ? decoder(chunks.next())::all : null;
      }
    };
  }

  private void survey() throws IOException {
    ByteReader header;
    try {
      header = Container.header(input);
      schema = Container.readHeader(header.duplicate()).schema();
    } catch (CrimpException fault) {
      surveyWithoutHeader(fault);
      return;
    }
    ContainerFile file;
    try {
      file = new ContainerFile(input);
    } catch (CrimpException fault) {
      scan(new ChunkFinder(input, new TypeTree(schema.fields())), header.remaining());
      if (damage.isEmpty()) {
        damage.add(Damage.harmless(fault.reason()));
      }
      return;
    }
    for (Chunk chunk : file.chunks()) {
      try {
        file.checkHead(chunk);
      } catch (CrimpException fault) {
        damage.add(Damage.harmless(fault.reason() + ", but the footer has a copy"));
      }
      check(chunk);
    }
  }

  private void surveyWithoutHeader(CrimpException fault) throws IOException {
    ChunkFinder finder = new ChunkFinder(input, null);
    Chunk first = Container.hasWholeHeader(input) ? null : finder.next(0, 0, 0);
    if (first == null) {
      throw fault;
    }
    schema = new Schema(DataKind.TABLE, first.head().counts().tree().columns(), Origin.NONE);
    damage.add(
        new Damage(
            0, 0, true, "the header is damaged; it had the names and the original's layout"));
    scan(finder, first.offset());
  }

  private void scan(ChunkFinder finder, long start) throws IOException {
    int chunks = 0;
    long rows = 0;
    long expected = start;
    long searchFrom = start;
    while (!finder.isFooterAt(expected)) {
      Chunk chunk = finder.at(expected, chunks, rows);
      chunk = chunk != null ? chunk : finder.next(searchFrom, chunks, rows);
      if (chunk == null) {
        String cause = "no footer follows chunk " + (chunks - 1) + ", nor a further chunk";
        damage.add(
            new Damage(rows, Damage.UNKNOWN, true, chunks == 0 ? "no chunk was found" : cause));
        return;
      }
      if (chunk.index() > chunks || chunk.firstRow() > rows) {
        int last = chunk.index() - 1;
        String which = last > chunks ? "chunks " + chunks + " to " + last : "chunk " + chunks;
        damage.add(new Damage(rows, chunk.firstRow() - rows, true, which + " could not be found"));
      }
      expected = chunk.offset() + chunk.bytes();
      // Bytes may have gone missing from a damaged chunk, so that the next one starts early.
      searchFrom = check(chunk) ? expected : chunk.offset() + chunk.headSize();
      chunks = chunk.index() + 1;
      rows = chunk.firstRow() + chunk.rows();
    }
  }

  private boolean check(Chunk chunk) throws IOException {
    try {
      if (chunk.offset() + chunk.bytes() > input.size()) {
        throw new CrimpException("the file ends inside chunk " + chunk.index());
      }
      streams.declare(chunk, input::at);
      decoder(chunk).all().checkStreams();
      return whole.add(chunk);
    } catch (CrimpException fault) {
      damage.add(new Damage(chunk.firstRow(), chunk.rows(), true, fault.reason()));
      return false;
    }
  }

  private ChunkDecoder decoder(Chunk chunk) throws IOException {
    ByteReader parts = input.read(chunk.offset() + chunk.headSize(), chunk.head().partsSize());
    return ChunkDecoder.of(chunk.head(), parts, streams.members(chunk, input::at));
  }
}
