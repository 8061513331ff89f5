package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.HeaderReader.Header;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses any streams into the caller's buffer. With one thread it allocates nothing while the
 * streams keep their fields and options, once it has seen the largest. Threads must not share it.
 * Close it to free zstd's memory.
 *
 * <p>A damaged stream throws {@link CrimpException}, and the decoder stays usable. The format has
 * no checksum, so damage can also give wrong values.
 */
public final class CloudiniDecoder implements AutoCloseable {
  /** How to read LOSSLESS 32-bit floats before version 4, which a stream does not say. */
  public enum OldFloats {
    /** As Cloudini up to 1.0.4 and the Rust crate write them. */
    COPY,
    /** As Cloudini 1.1.0 and later write them when asked for version 3. */
    XOR
  }

  private final int threads;
  private final boolean alwaysXor;
  private final List<BlockReader> readers = new ArrayList<>();
  private @Nullable Plan lastPlan;
  private @Nullable HeaderTemplate template;

  /** Of the stream last opened: its points, and where each of its blocks starts and ends. */
  private int count;

  private int[] blockEdges = new int[2];

  /** A decoder that works on the calling thread. */
  public CloudiniDecoder() {
    this(1);
  }

  /** A decoder that takes up to {@code threads} chunks at once, on the common fork-join pool. */
  public CloudiniDecoder(int threads) {
    this(threads, OldFloats.COPY);
  }

  /** A decoder for old LOSSLESS streams whose writer is known. */
  public CloudiniDecoder(int threads, OldFloats oldFloats) {
    this.threads = BlockWorkers.checkThreads(threads);
    this.alwaysXor = oldFloats == OldFloats.XOR;
  }

  /** Returns the size of a stream's points, after checking that it has the blocks to fill it. */
  public int decompressedSize(byte[] stream, int offset, int length) {
    Plan plan = open(stream, offset, length);
    return count * plan.layout().pointStep();
  }

  /** Returns the points of a stream in a new array. */
  public byte[] decode(byte[] stream, int offset, int length) {
    byte[] points =
        Allocation.bytes(decompressedSize(stream, offset, length), length, "the points");
    decode(stream, offset, length, points, 0);
    return points;
  }

  /**
   * Decompresses the stream that fills a slice, and returns the size of its points. Bytes of a
   * point that no field covers become zero.
   *
   * @throws CrimpException also if the points do not fit in {@code dst}
   */
  public int decode(byte[] stream, int offset, int length, byte[] dst, int dstOffset) {
    Objects.checkFromToIndex(dstOffset, dst.length, dst.length);
    Plan plan = open(stream, offset, length);
    int size = count * plan.layout().pointStep();
    if (size > dst.length - dstOffset) {
      throw new CrimpException(
          "the points take " + size + " bytes, and the buffer has " + (dst.length - dstOffset));
    }
    int blocks = plan.blockCount(count);
    int workers = Math.min(threads, blocks);
    while (readers.size() < workers) {
      readers.add(new BlockReader(plan, alwaysXor));
    }
    if (workers > 1) {
      BlockWorkers.run(
          workers,
          blocks,
          (worker, block) -> block(plan, worker, block, stream, offset, dst, dstOffset));
    } else {
      for (int block = 0; block < blocks; block++) {
        block(plan, 0, block, stream, offset, dst, dstOffset);
      }
    }
    return size;
  }

  private void block(Plan plan, int worker, int block, byte[] src, int offset, byte[] dst, int to) {
    int at = blockEdges[2 * block];
    int length = blockEdges[2 * block + 1] - at;
    int first = block * Plan.CHUNK_POINTS;
    try {
      readers.get(worker).decode(src, at, length, dst, to, first, plan.blockPoints(count, block));
    } catch (CrimpException e) {
      throw new CrimpException(at - offset, "in the block from point " + first + ", " + e.reason());
    }
  }

  /** Reads the header and finds the blocks. */
  private Plan open(byte[] stream, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, stream.length);
    Plan plan = lastPlan;
    HeaderTemplate known = template;
    int body = known == null ? -1 : known.match(stream, offset, offset + length);
    long points;
    if (plan != null && known != null && body >= 0) {
      points = (long) known.width * known.height;
    } else {
      Header header = HeaderReader.read(stream, offset, length);
      plan = header.plan();
      adopt(header);
      body = offset + header.length();
      points = (long) header.width() * header.height();
    }
    if (points > 0 && plan.layout().pointStep() == 0) {
      throw new CrimpException(body - offset, "the header's point_step cannot be 0");
    }
    Memory.size(points, plan.layout().pointStep(), 0);
    count = (int) points;
    findBlocks(plan, stream, offset, body, offset + length);
    return plan;
  }

  private void adopt(Header header) {
    if (!header.plan().equals(lastPlan)) {
      close();
      readers.clear();
      readers.add(new BlockReader(header.plan(), alwaysXor));
      template = new HeaderTemplate(header.plan(), header.text());
      lastPlan = header.plan();
    }
  }

  private void findBlocks(Plan plan, byte[] stream, int offset, int at, int end) {
    int blocks = plan.blockCount(count);
    for (int block = 0; block < blocks; block++) {
      int size = end - at;
      if (plan.isChunked()) {
        size = size < Integer.BYTES ? -1 : LittleEndian.getInt(stream, at);
        if (size < 0 || size > end - at - Integer.BYTES) {
          throw new CrimpException(
              at - offset, "the stream is cut short in chunk " + (block + 1) + " of " + blocks);
        }
        at += Integer.BYTES;
      }
      int points = plan.blockPoints(count, block);
      if (!readers.get(0).canHold(points, stream, at, size)) {
        throw new CrimpException(
            at - offset, "a block of " + size + " bytes is too small for " + points + " points");
      }
      if (2 * block == blockEdges.length) {
        blockEdges = Arrays.copyOf(blockEdges, 2 * blockEdges.length);
      }
      blockEdges[2 * block] = at;
      at += size;
      blockEdges[2 * block + 1] = at;
    }
    if (at != end) {
      throw new CrimpException(at - offset, (end - at) + " bytes follow the last chunk");
    }
  }

  /** Frees zstd's native memory. */
  @Override
  public void close() {
    readers.forEach(BlockReader::close);
  }
}
