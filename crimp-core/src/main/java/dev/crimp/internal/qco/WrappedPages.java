package dev.crimp.internal.qco;

import dev.crimp.ColumnType;

/** Reads the pages of one chunk in wrapped mode. Immutable. */
public final class WrappedPages {
  private final Header header;
  private final byte[] metadata;

  public WrappedPages(byte[] header, byte[] metadata) {
    BitReader in = new BitReader(header, 0, header.length);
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
    Destination destination = Destination.array(header, array, to, count);
    BitReader in = new BitReader(page, 0, page.length);
    ChunkReader reader = readMetadata();
    reader.readMoments(in);
    reader.readBody(in, count, destination);
  }

  private ChunkReader readMetadata() {
    BitReader in = new BitReader(metadata, 0, metadata.length);
    ChunkReader reader = ChunkReader.of(header, in);
    reader.readRanges(in, 0);
    return reader;
  }
}
