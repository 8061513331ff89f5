package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Faults;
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
import org.jspecify.annotations.Nullable;

/** Finds the arrays of one record batch in its body. */
final class RecordReader {
  private final RecordBatch batch;
  private final Region body;

  private final Layout.Compression compression;

  /** For each field and then the end, the index of its first node, buffer and array of views. */
  private final int[] nodes;

  private final int[] buffers;
  private final int[] views;

  RecordReader(RecordBatch batch, Region body, List<ArrowField.Span> spans) {
    this.batch = batch;
    this.body = body;

    this.compression = compression(batch);
    nodes = new int[spans.size() + 1];
    buffers = new int[nodes.length];
    views = new int[nodes.length];
    for (int field = 0; field < spans.size(); field++) {
      ArrowField.Span span = spans.get(field);
      nodes[field + 1] = nodes[field] + span.nodes();
      buffers[field + 1] = endOfBuffers(span, buffers[field], views[field]);
      views[field + 1] = views[field] + span.views();
    }
    if (nodes[spans.size()] != batch.nodesLength()
        || buffers[spans.size()] != batch.buffersLength()
        || batch.length() < 0) {
      throw new CrimpException("it does not have the arrays of its schema");
    }
  }

  private int endOfBuffers(ArrowField.Span span, int firstBuffer, int firstView) {
    long end = (long) firstBuffer + span.buffers();
    for (int i = 0; i < span.views(); i++) {
      int index = Objects.checkIndex(firstView + i, batch.variadicBufferCountsLength());
      end += Objects.checkIndex(batch.variadicBufferCounts(index), batch.buffersLength());
    }
    return Math.toIntExact(end);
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

  Walk arrays(int field) {
    long length = batch.nodes(nodes[field]).length();
    if (length != rows()) {
      throw new CrimpException("an array has " + length + " of its " + rows() + " rows");
    }
    return new Walk(field);
  }

  /**
   * One array without its children.
   *
   * @param isFirst whether it lies in no other
   */
  record Array(long rows, boolean hasNulls, List<BufferReader> buffers, boolean isFirst) {
    /** Returns which of the next rows are null, or null if none is. */
    boolean @Nullable [] nulls(int count) {
      return hasNulls ? Faults.in("its nulls", () -> buffers.get(0).zeroBits(count)) : null;
    }
  }

  /** The arrays of one field, each before its children. */
  final class Walk {
    private final int firstNode;
    private int node;
    private int buffer;
    private int view;
    private double bytes;

    private Walk(int field) {
      firstNode = nodes[field];
      node = firstNode;
      buffer = buffers[field];
      view = views[field];
    }

    Array next(byte code) {
      return next(SchemaReader.ownSpan(code));
    }

    Array next(ArrowField.Span span) {
      FieldNode facts = batch.nodes(node);
      if (facts.length() < 0) {
        throw new CrimpException("an array has " + facts.length() + " rows");
      }
      List<BufferReader> own = new ArrayList<>();
      for (int end = endOfBuffers(span, buffer, view); buffer < end; buffer++) {
        Buffer place = batch.buffers(buffer);
        BufferReader reader =
            new BufferReader(body.part(place.offset(), place.length()), compression);
        own.add(reader);
        bytes += (double) reader.size();
      }
      view += span.views();
      return new Array(facts.length(), facts.nullCount() != 0, own, node++ == firstNode);
    }

    long bytes() {
      return (long) bytes;
    }
  }
}
