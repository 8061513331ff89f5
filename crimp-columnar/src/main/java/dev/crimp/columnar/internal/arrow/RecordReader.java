package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.RecordBatch;

/** Finds the arrays of one record batch in its body. */
final class RecordReader {
  private final RecordBatch batch;
  private final Region body;
  private final boolean bigEndian;
  private final Layout.Compression compression;

  /** For each field and then the end, the index of its first node and of its first buffer. */
  private final int[] nodes;

  private final int[] buffers;

  RecordReader(RecordBatch batch, Region body, List<ArrowField.Span> spans, boolean bigEndian) {
    this.batch = batch;
    this.body = body;
    this.bigEndian = bigEndian;
    this.compression = compression(batch);
    nodes = new int[spans.size() + 1];
    buffers = new int[nodes.length];
    for (int field = 0, views = 0; field < spans.size(); field++) {
      ArrowField.Span span = spans.get(field);
      long end = (long) buffers[field] + span.buffers();
      for (int i = 0; i < span.views(); i++) {
        int index = Objects.checkIndex(views++, batch.variadicBufferCountsLength());
        end += Objects.checkIndex(batch.variadicBufferCounts(index), batch.buffersLength());
      }
      nodes[field + 1] = nodes[field] + span.nodes();
      buffers[field + 1] = Math.toIntExact(end);
    }
    if (nodes[spans.size()] != batch.nodesLength()
        || buffers[spans.size()] != batch.buffersLength()
        || batch.length() < 0) {
      throw new CrimpException("it does not have the arrays of its schema");
    }
  }

  static Layout.Compression compression(RecordBatch batch) {
    BodyCompression stated = batch.compression();
    if (stated == null) {
      return Layout.Compression.NONE;
    }
    return switch (stated.codec()) {
      case CompressionType.LZ4_FRAME -> Layout.Compression.LZ4;
      case CompressionType.ZSTD -> Layout.Compression.ZSTD;
      default -> throw new CrimpException("compression " + stated.codec() + " is unknown");
    };
  }

  long rows() {
    return batch.length();
  }

  /** Returns whether the body is longer than its buffers and their padding. */
  boolean hasSpareBytes() {
    double listed = 0;
    for (int i = 0; i < batch.buffersLength(); i++) {
      listed += (double) padded(batch.buffers(i).length());
    }
    return (double) body.remaining() > listed;
  }

  /** Writers may leave whatever followed the rows in memory as a buffer's padding. */
  static long padded(long bytes) {
    return bytes + Math.floorMod(-bytes, Contents.MOST_PADDING);
  }

  ArrayReader array(int field, ArrowType type) {
    FieldNode node = batch.nodes(nodes[field]);
    if (node.length() != rows()) {
      throw new CrimpException("an array has " + node.length() + " of its " + rows() + " rows");
    }
    List<BufferReader> own = new ArrayList<>();
    for (int i = buffers[field]; i < buffers[field + 1]; i++) {
      Buffer buffer = batch.buffers(i);
      own.add(new BufferReader(body.part(buffer.offset(), buffer.length()), compression));
    }
    return new ArrayReader(type, node.nullCount() != 0, own, bigEndian);
  }
}
