package dev.crimp.internal.column;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one chunk of one column; the mirror of {@link ColumnDecoder}. */
public final class ColumnEncoder {

  static final int CODEC_BITS = 0x1F;

  /** In place of a codec: the texts are templates, and the next byte has the codec of the words. */
  static final int TEMPLATES = 5;

  static final int HAS_DECLARED = 0x20;
  static final int HAS_NULLS = 0x40;
  static final int HAS_SPELLING = 0x80;

  private ColumnEncoder() {}

  /**
   * Writes all that comes before the {@link Sequence} of numbers that have no nulls or spelling.
   */
  public static void writePlainHead(ColumnType type, ByteWriter out) {
    out.u8(Codec.BY_NUMBER.indexOf(Codec.CHAIN));
    TypeFormat.write(type, out);
  }

  /**
   * Appends the chunk and returns its statistics, which are in the column's stored type.
   *
   * @param coded the values, if a codec has written them already. If they are no bytes, nothing is
   *     appended
   */
  public static Statistics write(Column column, @Nullable Coded coded, Mode mode, ByteWriter out) {
    return write(column, coded, null, mode, out);
  }

  /** Does the same for a column whose texts may have been written as templates. */
  public static Statistics write(
      Column column,
      @Nullable Coded coded,
      @Nullable ByteWriter templates,
      Mode mode,
      ByteWriter out) {
    if (coded == null || (coded.codec() != Codec.SHAPED && coded.bytes().size() > 0)) {
      return write(column, column.nulls(), coded, templates, mode, out);
    } else if (coded.bytes().size() > 0) {
      write(column, null, coded, null, mode, out);
    }
    long[] present = column.values();
    int count = column.rows();
    if (column.nulls() != null) {
      present =
          IntStream.range(0, count)
              .filter(row -> !column.isNull(row))
              .mapToLong(row -> column.values()[row])
              .toArray();
      count = present.length;
    }
    Statistics found = Statistics.of(column, present, count);
    // A NaN with no bounds would say that there is no other value.
    return coded.bounded() || found.hasNaN() ? found : new Statistics(found.nulls(), false, null);
  }

  /** Returns the part of a column whose values and nulls are in a block. */
  public static byte[] held(Column column, Mode mode) {
    ByteWriter out = new ByteWriter();
    write(column, null, new Coded(Codec.SHAPED, new ByteWriter()), null, mode, out);
    return out.toArray();
  }

  /** Returns the bytes that a column's nulls take in its own part. */
  public static int nullBytes(Column column, Mode mode) {
    ByteWriter out = new ByteWriter();
    boolean[] nulls = column.nulls();
    if (nulls != null) {
      NullRuns.write(nulls, column.values(), column.rows(), new long[column.rows()], mode, out);
    }
    return out.size();
  }

  private static Statistics write(
      Column column,
      boolean @Nullable [] nulls,
      @Nullable Coded coded,
      @Nullable ByteWriter templates,
      Mode mode,
      ByteWriter out) {
    Spelling spelling = column.spelling();
    boolean declared = !column.declared().equals(column.type());
    int codec = Codec.BY_NUMBER.indexOf(coded == null ? Codec.CHAIN : coded.codec());
    out.u8(
        (templates != null ? TEMPLATES : codec)
            | (declared ? HAS_DECLARED : 0)
            | (nulls != null ? HAS_NULLS : 0)
            | (spelling != null ? HAS_SPELLING : 0));
    if (templates != null) {
      out.u8(codec);
    }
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
      if (coded == null) {
        Sequence.write(present, count, Domain.of(type), mode, out);
      } else {
        if (coded.codec() != Codec.CHAIN) {
          out.varint(coded.bytes().size());
        }
        out.bytes(coded.bytes().array(), 0, coded.bytes().size());
      }
      if (templates != null) {
        out.varint(column.texts().count());
        out.sized(templates.toArray());
      } else if (Texts.holds(column.type())) {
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
