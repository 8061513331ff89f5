package dev.crimp.pco;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.pco.BitReader;
import dev.crimp.internal.pco.ChunkMeta;
import dev.crimp.internal.pco.ValueReader;

/**
 * A chunk of Pco's wrapped format, whose pieces lie inside another container. That container
 * records the type, where each piece starts, and each page's count. Threads may share a chunk and
 * read its pages in any order. Damage throws {@link CrimpException}.
 */
public final class WrappedChunk {
  private final ChunkMeta meta;

  private WrappedChunk(ChunkMeta meta) {
    this.meta = meta;
  }

  /** Reads the format's header and a chunk's metadata, each from the start of its array. */
  public static WrappedChunk of(ValueType type, byte[] header, byte[] metadata) {
    int version = ChunkMeta.readFormatVersion(new BitReader(header, 0, header.length));
    return new WrappedChunk(
        ChunkMeta.read(new BitReader(metadata, 0, metadata.length), type, version, Scratch.FRESH));
  }

  /** Returns a reader of the page of {@code count} values that starts a slice. */
  public PcoReader page(byte[] bytes, int offset, int length, int count) {
    return new PcoReader(new ValueReader(meta, new BitReader(bytes, offset, length), count));
  }
}
