package dev.crimp.internal.qco;

import dev.crimp.ColumnType;
import dev.crimp.internal.kernel.Scratch;

/** Reads the pages of one chunk in wrapped mode. Immutable. */
public final class WrappedPages {
  private final Header header;
  private final byte[] metadata;

  public WrappedPages(byte[] header, byte[] metadata) {
    BitReader in = BitReader.of(header, 0, header.length, Scratch.FRESH);
    this.header = Header.readFlags(in, Header.readType(in));
    if (!this.header.isWrapped()) {
      throw in.fault("the header is that of a standalone file, not of wrapped mode");
    }
    this.metadata = metadata.clone();
    readMetadata();
  }

  public ColumnType type() {
    return header.type().columnType();
  }

  /** Decodes a page of {@code count} values into an array from index {@code to}. */
  public void read(byte[] page, int count, Object array, int to) {
    Destination destination = new Destination().open(header, array, to, count);
    BitReader in = BitReader.of(page, 0, page.length, Scratch.FRESH);
    ChunkReader reader = readMetadata();
    reader.readMoments(in);
    reader.readBody(in, count, destination);
  }

  private ChunkReader readMetadata() {
    BitReader in = BitReader.of(metadata, 0, metadata.length, Scratch.FRESH);
    ChunkReader reader = ChunkReader.of(header, in);
    reader.readRanges(in, 0);
    return reader;
  }
}
