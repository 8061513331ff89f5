package dev.crimp.internal.bytes;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.zip.Checksum;

/**
 * Decodes LZ4 frames. MCAP's and Arrow's own writers link each block to the one before, which the
 * frame reader of lz4-java refuses.
 */
public final class Lz4FrameInput extends InputStream {
  private static final int MAGIC = 0x184D2204;
  private static final int VERSION_AND_DICTIONARY = 0xC1;
  private static final int VERSION_1 = 0x40;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int CONTENT_SIZE = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int WINDOW = 1 << 16;
  private static final int MIN_MATCH = 4;
  private static final int LONG_RUN = 15;

  /** The bits of a hash that lz4-java's {@link Checksum} gives. */
  private static final int HASH_BITS = 0x0FFF_FFFF;

  private final InputStream in;
  private final Checksum blockHash;
  private final Checksum contentHash;

  /** The end of the earlier blocks, then the current one. */
  private byte[] buffer = new byte[0];

  private int capacity;
  private int position;
  private int end;
  private int flags;
  private boolean inFrame;
  private boolean mayBeCut;

  /** Reads {@code in} to its end; {@code hashes} makes xxHash32 with the seed 0. */
  public Lz4FrameInput(InputStream in, Supplier<Checksum> hashes) {
    this.in = in;
    this.blockHash = hashes.get();
    this.contentHash = hashes.get();
  }

  /** Has a block that the input ends in give as much as it holds, and returns this. */
  public Lz4FrameInput cutShort() {
    mayBeCut = true;
    return this;
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, end - position);
    System.arraycopy(buffer, position, bytes, offset, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (position == end) {
      if (inFrame) {
        readBlock();
      } else if (!startFrame()) {
        return false;
      }
    }
    return true;
  }

  private boolean startFrame() throws IOException {
    ByteReader head = new ByteReader(in.readNBytes(Integer.BYTES + 2));
    if (head.remaining() == 0) {
      return false;
    }
    int magic = head.i32();
    flags = head.u8();
    int sizeCode = head.u8() >>> 4 & 7;
    if (magic != MAGIC || (flags & VERSION_AND_DICTIONARY) != VERSION_1 || sizeCode < 4) {
      throw damaged();
    }
    take((flags & CONTENT_SIZE) == 0 ? 1 : Long.BYTES + 1);
    capacity = WINDOW + (1 << (8 + 2 * sizeCode));
    position = 0;
    end = 0;
    contentHash.reset();
    inFrame = true;
    return true;
  }

  private ByteReader take(int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw damaged();
    }
    return new ByteReader(bytes);
  }

  private void readBlock() throws IOException {
    int word = take(Integer.BYTES).i32();
    int size = word & Integer.MAX_VALUE;
    if (word == 0) {
      inFrame = false;
      if ((flags & CONTENT_CHECKSUM) != 0) {
        expect(contentHash);
      }
      return;
    } else if (size > capacity - WINDOW) {
      throw damaged();
    }
    ByteReader block = mayBeCut ? new ByteReader(in.readNBytes(size)) : take(size);
    if ((flags & BLOCK_CHECKSUMS) != 0 && block.remaining() == size) {
      blockHash.reset();
      blockHash.update(block.array(), 0, size);
      expect(blockHash);
    }
    position = Math.min(end, WINDOW);
    System.arraycopy(buffer, end - position, buffer, 0, position);
    end = position;
    boolean cut = block.remaining() < size;
    try {
      if (word < 0) {
        literals(block, size);
      } else {
        decode(block);
      }
    } catch (CrimpException e) {
      if (!cut) {
        throw e;
      }
    }
    if ((flags & CONTENT_CHECKSUM) != 0) {
      contentHash.update(buffer, position, end - position);
    }
  }

  private void decode(ByteReader block) {
    while (true) {
      int token = block.u8();
      literals(block, run(token >>> 4, block));
      if (block.remaining() == 0) {
        return;
      }
      int distance = block.u8() | block.u8() << Byte.SIZE;
      int length = MIN_MATCH + run(token & LONG_RUN, block);
      if (distance == 0 || distance > end) {
        throw damaged();
      }
      makeRoom(length);
      // A match may overlap its own output; each copy doubles what can be copied next.
      for (int from = end - distance, stop = end + length; end < stop; ) {
        int count = Math.min(end - from, stop - end);
        System.arraycopy(buffer, from, buffer, end, count);
        end += count;
      }
    }
  }

  private static int run(int start, ByteReader block) {
    int length = start;
    for (int more = start == LONG_RUN ? 0xFF : 0; more == 0xFF; length += more) {
      more = block.u8();
    }
    return length;
  }

  /** The buffer grows with the content, since a frame of 11 bytes may ask for blocks of 4 MB. */
  private void makeRoom(int length) {
    if (length > capacity - end) {
      throw damaged();
    } else if (length > buffer.length - end) {
      buffer = Arrays.copyOf(buffer, Math.min(capacity, 2 * (end + length)));
    }
  }

  private void literals(ByteReader block, int length) {
    makeRoom(length);
    int there = Math.min(length, block.remaining());
    System.arraycopy(block.array(), block.position(), buffer, end, there);
    end += there;
    block.take(length);
  }

  private void expect(Checksum hash) throws IOException {
    if (((take(Integer.BYTES).i32() ^ hash.getValue()) & HASH_BITS) != 0) {
      throw damaged();
    }
  }

  private static CrimpException damaged() {
    return new CrimpException("an LZ4 frame is damaged or cut short");
  }
}
