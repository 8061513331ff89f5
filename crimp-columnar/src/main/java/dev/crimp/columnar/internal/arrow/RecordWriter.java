package dev.crimp.columnar.internal.arrow;

import com.github.luben.zstd.Zstd;
import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;

/** Gathers arrays as one record batch or dictionary batch; the mirror of {@link RecordReader}. */
final class RecordWriter {
  private static final int ZSTD_LEVEL = 3;

  /** A message: what {@link Messages#frame} gave, and the pieces of its body. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Encoded(byte[] head, List<byte[]> body, int bodySize) {}

  private record Range(int offset, int length) {}

  private record Node(int rows, int nulls) {}

  private final int rows;
  private final Layout.Compression compression;
  private final List<byte[]> body = new ArrayList<>();
  private int size;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Range> buffers = new ArrayList<>();
  private int views;

  RecordWriter(int rows, Layout.Compression compression) {
    this.rows = rows;
    this.compression = compression;
  }

  /** Adds an array without its children, which come next. */
  void add(byte code, int length, int nulls, List<byte[]> own) throws IOException {
    nodes.add(new Node(length, nulls));
    views += SchemaReader.ownSpan(code).views();
    for (byte[] buffer : own) {
      int start = size;
      if (compression == Layout.Compression.NONE || buffer.length == 0) {
        append(buffer);
      } else {
        byte[] stated = new byte[Long.BYTES];
        LittleEndian.putLong(stated, 0, buffer.length);
        append(stated);
        append(
            compression == Layout.Compression.ZSTD
                ? Zstd.compress(buffer, ZSTD_LEVEL)
                : lz4(buffer));
      }
      buffers.add(new Range(start, size - start));
      append(new byte[-size & (Messages.ALIGNMENT - 1)]);
    }
  }

  private void append(byte[] piece) {
    Allocation.room((long) size + piece.length, 1, "the bytes of a record batch");
    body.add(piece);
    size += piece.length;
  }

  private static byte[] lz4(byte[] buffer) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out =
        new LZ4FrameOutputStream(
            frame,
            LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
            -1,
            LZ4Factory.safeInstance().fastCompressor(),
            XXHashFactory.safeInstance().hash32(),
            LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE)) {
      out.write(buffer);
    }
    return frame.toByteArray();
  }

  Encoded toRecords(List<Entry> metadata) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    return new Encoded(
        Messages.frame(out, MessageHeader.RecordBatch, write(out), size, metadata), body, size);
  }

  Encoded toDictionary(int id, boolean isDelta) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    int header = DictionaryBatch.createDictionaryBatch(out, id, write(out), isDelta);
    return new Encoded(
        Messages.frame(out, MessageHeader.DictionaryBatch, header, size, List.of()), body, size);
  }

  /** A flatbuffer is built from its end, so the lists go backwards. */
  private int write(FlatBufferBuilder out) {
    RecordBatch.startNodesVector(out, nodes.size());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(out, nodes.get(i).rows, nodes.get(i).nulls);
    }
    int nodeList = out.endVector();
    RecordBatch.startBuffersVector(out, buffers.size());
    for (int i = buffers.size() - 1; i >= 0; i--) {
      Buffer.createBuffer(out, buffers.get(i).offset, buffers.get(i).length);
    }
    int bufferList = out.endVector();
    byte codec =
        compression == Layout.Compression.ZSTD ? CompressionType.ZSTD : CompressionType.LZ4_FRAME;
    int method =
        compression == Layout.Compression.NONE
            ? 0
            : BodyCompression.createBodyCompression(out, codec, BodyCompressionMethod.BUFFER);
    long[] dataBuffers = new long[views];
    Arrays.fill(dataBuffers, 1);
    int counts = views == 0 ? 0 : RecordBatch.createVariadicBufferCountsVector(out, dataBuffers);
    return RecordBatch.createRecordBatch(out, rows, nodeList, bufferList, method, counts);
  }
}
