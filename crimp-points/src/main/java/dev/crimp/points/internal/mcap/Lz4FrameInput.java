package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.io.InputStream;
import net.jpountz.xxhash.StreamingXXHash32;
import net.jpountz.xxhash.XXHashFactory;

/**
 * Decodes LZ4 frames. MCAP's own writers link each block to the one before, which the frame reader
 * of lz4-java refuses.
 */
final class Lz4FrameInput extends InputStream {
  private static final int MAGIC = 0x184D2204;
  private static final int VERSION_AND_DICTIONARY = 0xC1;
  private static final int VERSION_1 = 0x40;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int CONTENT_SIZE = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int WINDOW = 1 << 16;
  private static final int MIN_MATCH = 4;
  private static final int LONG_RUN = 15;

  private final Meter in;
  private final XXHashFactory hashes = XXHashFactory.safeInstance();
  private final StreamingXXHash32 contentHash = hashes.newStreamingHash32(0);

  /** The end of the earlier blocks, then the current one. */
  private byte[] buffer = new byte[0];

  private int position;
  private int end;
  private int flags;
  private boolean inFrame;

  Lz4FrameInput(Meter in) {
    this.in = in;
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
      } else if (in.remaining() > 0) {
        startFrame();
      } else {
        return false;
      }
    }
    return true;
  }

  private void startFrame() throws IOException {
    ByteReader head = in.take(Integer.BYTES + 2);
    int magic = head.i32();
    flags = head.u8();
    int sizeCode = head.u8() >>> 4 & 7;
    if (magic != MAGIC || (flags & VERSION_AND_DICTIONARY) != VERSION_1 || sizeCode < 4) {
      throw damaged();
    }
    in.bytes((flags & CONTENT_SIZE) == 0 ? 1 : Long.BYTES + 1);
    int capacity = WINDOW + (1 << (8 + 2 * sizeCode));
    buffer = buffer.length == capacity ? buffer : new byte[capacity];
    position = 0;
    end = 0;
    contentHash.reset();
    inFrame = true;
  }

  private void readBlock() throws IOException {
    int word = in.take(Integer.BYTES).i32();
    int size = word & Integer.MAX_VALUE;
    if (word == 0) {
      inFrame = false;
      if ((flags & CONTENT_CHECKSUM) != 0) {
        expect(contentHash.getValue());
      }
      return;
    } else if (size > buffer.length - WINDOW) {
      throw damaged();
    }
    ByteReader block = in.take(size);
    if ((flags & BLOCK_CHECKSUMS) != 0) {
      expect(hashes.hash32().hash(block.array(), 0, size, 0));
    }
    position = Math.min(end, WINDOW);
    System.arraycopy(buffer, end - position, buffer, 0, position);
    end = position;
    if (word < 0) {
      literals(block, size);
    } else {
      decode(block);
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
      int distance = Mcap.u16(block);
      int length = MIN_MATCH + run(token & LONG_RUN, block);
      if (distance == 0 || distance > end || length > buffer.length - end) {
        throw damaged();
      }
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

  private void literals(ByteReader block, int length) {
    if (length > buffer.length - end) {
      throw damaged();
    }
    System.arraycopy(block.array(), block.take(length), buffer, end, length);
    end += length;
  }

  private void expect(int hash) throws IOException {
    if (in.take(Integer.BYTES).i32() != hash) {
      throw damaged();
    }
  }

  private static CrimpException damaged() {
    return new CrimpException("a chunk's LZ4 frame is damaged");
  }
}
