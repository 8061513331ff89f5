package dev.crimp;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.SharedDecoders;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Lookahead;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.Conversions;
import dev.crimp.io.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges of one column. Rows count from 0, and {@code to} is left out. A range of several
 * chunks is decoded on the context's executor, or else on the common fork-join pool. Values are as
 * they are stored, so the coordinates of LAS are integers; {@link CrimpReader#scan} gives real
 * ones.
 *
 * <p>It keeps the last chunk that it used, so reads that lie near each other are cheap. For that
 * reason each thread needs its own, from {@link CrimpReader#column}. Damage, or values that the
 * array asked for does not hold, throw {@link CrimpException}; a failed read of the file throws
 * {@link UncheckedIOException}, and a range outside the rows {@link IndexOutOfBoundsException}.
 */
public final class ColumnReader {
  private final ContainerFile file;
  private final SharedDecoders shared;
  private final Context context;
  private final int index;
  private final Field field;
  private @Nullable ChunkDecoder kept;
  private int keptChunk;

  ColumnReader(ContainerFile file, SharedDecoders shared, Context context, int index) {
    this.file = file;
    this.shared = shared;
    this.context =
        context.executor().isPresent() ? context : context.withExecutor(ForkJoinPool.commonPool());
    this.index = index;
    this.field = file.schema().fields().get(index);
  }

  /** Returns the column's name. */
  public String name() {
    return field.name();
  }

  /** Returns the type that holds all the column's values. */
  public ColumnType type() {
    return field.type();
  }

  /**
   * Returns integers, booleans, unscaled decimals, dates, times or timestamps, counted as {@link
   * ValueType} says. A {@code u64} comes as its bits, and a null as 0. A decimal that does not fit
   * in 64 bits is refused; {@link #strings} reads it.
   */
  public long[] longs(long from, long to) {
    ValueType type = type().valueType();
    require(!type.isFloat() && type.bytes() > 0, "longs");
    long[] result = claim(from, to, Long.BYTES, long[]::new);
    read(
        from,
        to,
        type(),
        (column, at) -> {
          require(!WideDecimals.isWide(column), "longs, since a value needs more than 64 bits");
          System.arraycopy(column.values(), 0, result, at, column.rows());
        });
    return result;
  }

  /** Returns floats exactly, and integers and decimals as the nearest double. A null is NaN. */
  public double[] doubles(long from, long to) {
    ValueType type = type().valueType();
    require(type.isFloat() || type.isInteger() || type == ValueType.DECIMAL, "doubles");
    double[] result = claim(from, to, Double.BYTES, double[]::new);
    read(
        from,
        to,
        ColumnType.of(ValueType.F64),
        (column, at) -> {
          for (int row = 0; row < column.rows(); row++) {
            result[at + row] =
                column.isNull(row) ? Double.NaN : Double.longBitsToDouble(column.values()[row]);
          }
        });
    return result;
  }

  /** Returns the values of a binary column, or the bytes of a text column. A null is null. */
  public byte[] @Nullable [] bytes(long from, long to) {
    require(Texts.holds(type()), "bytes");
    boolean[] nulls = nulls(from, to);
    byte[] @Nullable [] result = claim(from, to, Integer.BYTES, byte[][]::new);
    read(
        from,
        to,
        type(),
        (column, at) -> {
          Texts texts = column.texts();
          for (int row = 0; row < column.rows(); row++) {
            if (!nulls[at + row] && !column.isNull(row)) {
              int entry = (int) column.values()[row];
              result[at + row] =
                  Arrays.copyOfRange(texts.bytes(), texts.start(entry), texts.start(entry + 1));
            }
          }
        });
    return result;
  }

  /**
   * Returns a column of any type as text; a value from a text file is spelled as it was there, and
   * binary is hexadecimal. A list, struct or map is JSON.
   */
  public @Nullable String[] strings(long from, long to) {
    boolean[] nulls = nulls(from, to);
    @Nullable String[] result = claim(from, to, Integer.BYTES, String[]::new);
    read(
        from,
        to,
        ColumnType.of(ValueType.TEXT),
        (column, at) -> {
          for (int row = 0; row < column.rows(); row++) {
            if (!nulls[at + row] && !column.isNull(row)) {
              result[at + row] = column.texts().string((int) column.values()[row]);
            }
          }
        });
    return result;
  }

  /** Returns, for each row, whether it is null. */
  public boolean[] nulls(long from, long to) {
    boolean[] result = claim(from, to, 1, boolean[]::new);
    read(
        from,
        to,
        type(),
        (column, at) -> {
          for (int row = 0; row < column.rows(); row++) {
            result[at + row] = column.isNull(row);
          }
        });
    return result;
  }

  private void require(boolean suits, String wanted) {
    if (!suits) {
      throw new CrimpException(
          "column \"" + name() + "\" is " + type() + " and cannot be read as " + wanted);
    }
  }

  /** The range is often all the rows, and so a size that the file states. */
  private <T> T claim(long from, long to, int itemBytes, IntFunction<T> maker) {
    Objects.checkFromToIndex(from, to, file.rows());
    return Scope.get(
        context, () -> Allocation.room(to - from, itemBytes, "the rows asked for", maker));
  }

  /** Hands over each chunk's share of the range, with its place in the range. */
  private void read(long from, long to, ColumnType as, ObjIntConsumer<Column> taker) {
    List<Chunk> chunks = file.chunks(from, to);
    boolean several = chunks.size() > 1;
    int workers = several ? Lookahead.affordable(context.threads(), DataKind.TABLE) : 1;
    try (Lookahead<Chunk> ahead = new Lookahead<>(context, workers)) {
      for (Chunk chunk : chunks) {
        int first = (int) Math.max(0, from - chunk.firstRow());
        int end = (int) Math.min(chunk.rows(), to - chunk.firstRow());
        ahead.add(
            () -> {
              Column column =
                  several || end - first == chunk.rows()
                      ? shared.read(chunk, index, first, end)
                      : keep(chunk).rows(index, first, end);
              taker.accept(
                  Conversions.convert(column, as), (int) (chunk.firstRow() + first - from));
              return chunk;
            });
        if (ahead.isFull()) {
          ahead.take();
        }
      }
      while (!ahead.isEmpty()) {
        ahead.take();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ChunkDecoder keep(Chunk chunk) {
    if (kept == null || keptChunk != chunk.index()) {
      kept = file.decoder(chunk);
      keptChunk = chunk.index();
    }
    return kept;
  }
}
