package dev.crimp.internal.column;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import org.jspecify.annotations.Nullable;

/** Writes one chunk of one column; the mirror of {@link ColumnDecoder}. */
public final class ColumnEncoder {
  /** The codec of a chunk that stands alone and whose values are a {@link Sequence}. */
  static final int CHAIN_CODEC = 0;

  /** The codec of a column of a cloud, whose values may depend on other columns. */
  static final int CLOUD_CODEC = 1;

  /** The codec of a column of a voxel model, which may hold the next columns too. */
  static final int VOXEL_CODEC = 2;

  static final int CODEC_BITS = 0x1F;
  static final int HAS_DECLARED = 0x20;
  static final int HAS_NULLS = 0x40;
  static final int HAS_SPELLING = 0x80;

  private ColumnEncoder() {}

  /**
   * Appends the chunk and returns its statistics, which are in the column's stored type.
   *
   * @param joint the values as the codec for this kind of data wrote them, if it did; the column
   *     then has no nulls. If it is empty, an earlier column holds them and nothing is appended
   */
  public static Statistics write(
      Column column, DataKind kind, @Nullable ByteWriter joint, Mode mode, ByteWriter out) {
    if (joint != null && joint.size() == 0) {
      return Statistics.of(column, column.values(), column.rows());
    }
    boolean[] nulls = column.nulls();
    Spelling spelling = column.spelling();
    boolean declared = !column.declared().equals(column.type());
    out.u8(
        (joint == null ? CHAIN_CODEC : kind == DataKind.VOXELS ? VOXEL_CODEC : CLOUD_CODEC)
            | (declared ? HAS_DECLARED : 0)
            | (nulls != null ? HAS_NULLS : 0)
            | (spelling != null ? HAS_SPELLING : 0));
    TypeFormat.write(column.type(), out);
    if (declared) {
      TypeFormat.write(column.declared(), out);
    }

    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      long[] present = column.values();
      int count = column.rows();
      if (nulls != null) {
        present = scratch.longs(count);
        count = NullRuns.write(nulls, column.values(), count, present, mode, out);
      }
      ValueType type = column.type().valueType();
      if (joint == null) {
        Sequence.write(present, count, Domain.of(type), mode, out);
      } else {
        out.varint(joint.size());
        out.bytes(joint.array(), 0, joint.size());
      }
      if (Texts.holds(column.type())) {
        TextsFormat.write(column.texts(), mode, out);
      }
      if (spelling != null) {
        SpellingFormat.write(spelling, mode, out);
      }
      return Statistics.of(column, present, count);
    } finally {
      scratch.release(mark);
    }
  }
}
