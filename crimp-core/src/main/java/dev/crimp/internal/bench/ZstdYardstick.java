package dev.crimp.internal.bench;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.table.Values;
import java.util.Arrays;
import java.util.List;

/**
 * zstd at level 3 on each raw column, or on voxels as VL32, on one thread, with its buffers and
 * contexts made once.
 */
final class ZstdYardstick implements Contender, AutoCloseable {
  private static final int LEVEL = 3;

  private final ZstdCompressCtx compressor = new ZstdCompressCtx().setLevel(LEVEL);
  private final ZstdDecompressCtx decompressor = new ZstdDecompressCtx();
  private final byte[][] raw;
  private final byte[][] packed;
  private final byte[][] back;
  private final int[] sizes;

  ZstdYardstick(Workload workload) {
    byte[] form = workload.measuredForm();
    int columns = form != null ? 1 : workload.schema().fields().size();
    raw = new byte[columns][];
    packed = new byte[columns][];
    back = new byte[columns][];
    sizes = new int[columns];
    for (int i = 0; i < columns; i++) {
      raw[i] = form != null ? form : rawBytes(workload.column(i));
      packed[i] = new byte[(int) Zstd.compressBound(raw[i].length)];
      back[i] = new byte[raw[i].length];
    }
  }

  private static byte[] rawBytes(List<Column> chunks) {
    ByteWriter out = new ByteWriter();
    for (Column chunk : TypeTree.nodes(chunks)) {
      ValueType type = chunk.isNested() ? ValueType.I32 : chunk.type().valueType();
      if (Texts.holds(chunk.type())) {
        writeTexts(chunk, out);
      } else if (chunk.type().valueType() != ValueType.STRUCT) {
        int length = chunk.rows() * type.bytes();
        byte[] room = out.reserve(length);
        Values.toBytes(type, chunk.values(), 0, room, out.size(), type.bytes(), chunk.rows());
        out.resize(out.size() + length);
      }
    }
    return out.toArray();
  }

  private static void writeTexts(Column chunk, ByteWriter out) {
    for (int row = 0; row < chunk.rows(); row++) {
      if (!chunk.isNull(row)) {
        int entry = (int) chunk.values()[row];
        out.bytes(chunk.texts().bytes(), chunk.texts().start(entry), chunk.texts().length(entry));
      }
      out.u8('\n');
    }
  }

  @Override
  public long encode() {
    long total = 0;
    for (int i = 0; i < raw.length; i++) {
      sizes[i] =
          compressor.compressByteArray(packed[i], 0, packed[i].length, raw[i], 0, raw[i].length);
      total += sizes[i];
    }
    return total;
  }

  @Override
  public void decode() {
    for (int i = 0; i < raw.length; i++) {
      decompressor.decompressByteArray(back[i], 0, back[i].length, packed[i], 0, sizes[i]);
    }
  }

  @Override
  public void check() {
    if (!Arrays.deepEquals(raw, back)) {
      throw new CrimpException("zstd did not give the values back");
    }
  }

  @Override
  public void close() {
    compressor.close();
    decompressor.close();
  }
}
