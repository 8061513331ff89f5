package dev.crimp.cloudini;

import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.points.PointLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Compresses clouds of one layout into the caller's buffer. With one thread it allocates nothing
 * once it has seen its largest cloud. Threads must not share it. Close it to free zstd's memory.
 *
 * <p>A value that the format would damage, such as an infinity in a field with a resolution, throws
 * a {@link dev.crimp.CrimpException} that names the field and the point. The encoder stays usable.
 */
public final class CloudiniEncoder implements AutoCloseable {
  /** What a block gives in place of its size when stage one has made it larger than the cloud. */
  private static final int OUTGROWN = -1;

  private final Plan plan;
  private final int threads;
  private final HeaderTemplate header;
  private final HeaderTemplate uncompressedHeader;
  private final List<BlockWriter> writers = new ArrayList<>();
  private final int[] modes;

  /** An encoder that works on the calling thread. */
  public CloudiniEncoder(PointLayout layout, CloudiniOptions options) {
    this(layout, options, 1);
  }

  /**
   * An encoder that codes up to {@code threads} chunks at once, on the common fork-join pool. The
   * output is the same for any number.
   */
  public CloudiniEncoder(PointLayout layout, CloudiniOptions options, int threads) {
    this.threads = BlockWorkers.checkThreads(threads);
    plan = Plan.forWriting(layout, options);
    header = HeaderTemplate.forWriting(plan);
    uncompressedHeader = HeaderTemplate.forWriting(plan.withoutCompression());
    writers.add(new BlockWriter(plan));
    modes = new int[writers.get(0).sectionCount()];
  }

  /** Returns the room that {@link #encode} needs for a cloud of so many points. */
  public int maxCompressedSize(long pointCount) {
    if (pointCount < 0) {
      throw new IllegalArgumentException("a cloud cannot have " + pointCount + " points");
    }
    Memory.size(pointCount, plan.layout().pointStep(), 0);
    int count = (int) pointCount;
    int blocks = plan.blockCount(count);
    long body = 0;
    if (blocks > 0) {
      body =
          (blocks - 1) * room(plan.blockPoints(count, 0))
              + room(plan.blockPoints(count, blocks - 1));
    }
    return Memory.size(count, 0, header.maxLength() + body);
  }

  private long room(int count) {
    return Integer.BYTES + StageTwo.maxCompressedSize(writers.get(0).maxDataSize(count));
  }

  /**
   * Compresses {@code height} rows of {@code width} points and returns the size of the stream.
   *
   * @param dst has {@link #maxCompressedSize} bytes from {@code dstOffset}, all of which may change
   */
  public int encode(byte[] points, int offset, int width, int height, byte[] dst, int dstOffset) {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException("a cloud cannot be " + width + " x " + height);
    }
    Objects.checkFromIndexSize(dstOffset, maxCompressedSize((long) width * height), dst.length);
    int count = width * height;
    Objects.checkFromIndexSize(offset, count * plan.layout().pointStep(), points.length);
    writers.get(0).chooseModes(points, offset, count, modes);
    int at = header.write(width, height, dst, dstOffset);
    int end = body(plan.compression(), points, offset, count, dst, at);
    if (end == OUTGROWN) {
      // Cloudini 1.2.3 and older decompress into a buffer the size of the cloud, and would fail.
      at = uncompressedHeader.write(width, height, dst, dstOffset);
      end = body(Compression.NONE, points, offset, count, dst, at);
    }
    return end - dstOffset;
  }

  private int body(Compression method, byte[] points, int origin, int count, byte[] dst, int at) {
    int blocks = plan.blockCount(count);
    if (threads > 1 && blocks > 1) {
      return bodyInParallel(method, points, origin, count, dst, at);
    }
    for (int block = 0; block < blocks; block++) {
      int size = block(writers.get(0), method, points, origin, count, block, dst, at);
      if (size == OUTGROWN) {
        return OUTGROWN;
      }
      at += size;
    }
    return at;
  }

  /** Writes each chunk where it would start in the worst case, and then closes the gaps. */
  private int bodyInParallel(
      Compression method, byte[] points, int origin, int count, byte[] dst, int start) {
    int[] sizes = new int[plan.blockCount(count)];
    int workers = Math.min(threads, sizes.length);
    while (writers.size() < workers) {
      writers.add(new BlockWriter(plan));
    }
    int spacing = (int) room(Plan.CHUNK_POINTS);
    BlockWorkers.run(
        workers,
        sizes.length,
        (worker, block) -> {
          int at = start + block * spacing;
          sizes[block] = block(writers.get(worker), method, points, origin, count, block, dst, at);
        });
    int end = start;
    for (int block = 0; block < sizes.length; block++) {
      if (sizes[block] == OUTGROWN) {
        return OUTGROWN;
      }
      System.arraycopy(dst, start + block * spacing, dst, end, sizes[block]);
      end += sizes[block];
    }
    return end;
  }

  private int block(
      BlockWriter writer,
      Compression method,
      byte[] points,
      int origin,
      int count,
      int block,
      byte[] dst,
      int at) {
    int first = block * Plan.CHUNK_POINTS;
    int dataSize = writer.encode(points, origin, first, plan.blockPoints(count, block), modes);
    if (method != Compression.NONE && dataSize > count * plan.layout().pointStep()) {
      return OUTGROWN;
    }
    if (!plan.isChunked()) {
      return writer.compress(method, dst, at);
    }
    int size = writer.compress(method, dst, at + Integer.BYTES);
    LittleEndian.putInt(dst, at, size);
    return Integer.BYTES + size;
  }

  /** Frees zstd's native memory. */
  @Override
  public void close() {
    writers.forEach(BlockWriter::close);
  }
}
