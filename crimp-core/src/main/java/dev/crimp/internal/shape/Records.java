package dev.crimp.internal.shape;

import java.util.Arrays;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import java.util.stream.IntStream;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.Mode;
import org.jspecify.annotations.Nullable;
import dev.crimp.internal.entropy.Scatter;
/**
 * Writes long records of equal length whose inner shape nobody states: the rows and channels of an
 * image, or the repeated blocks of a packet. It reads the periods off the values.
 */
final class Records {
  private static final int PROBES = 2048;
  private static final int LONGEST_PIXEL = 8;
  private static final int SHORTEST_ROW = 16;
  private static final int LONGEST_PERIOD = 2048;

  /** A plane of a packet needs so many cells to repay its tables. */
  private static final int LEAST_REPEATS = 128;

  /** A longer lag must be this much better, as a multiple of a period agrees about as well. */
  private static final double CLEARLY = 0.95;

  private final Block block;
  private final int count;
  private final int record;
  private final boolean bytes;
  private ByteWriter best;

  private Records(Block block, boolean bytes) {
    this.block = block;
    this.bytes = bytes;
    count = block.count();
    record = block.shape()[block.shape().length - 1];
    best = BlockEncoder.flat(block, Mode.SMALL);
  }

  /** Returns a block whose last axis is a record, and says whether its cells are unsigned bytes. */
  static ByteWriter encode(Block block, boolean bytes) {
    if (block.nulls() != null || block.count() < 4 * PROBES) {
      return BlockEncoder.encode(block);
    }
    return new Records(block, bytes).search();
  }

  private ByteWriter search() {
    int records = count / record;
    int pixel = nearest(IntStream.rangeClosed(1, LONGEST_PIXEL).filter(lag -> record % lag == 0), 1);
    int period = bytes ? nearest(IntStream.rangeClosed(1, Math.min(Math.min(record, LONGEST_PERIOD), count / LEAST_REPEATS)), 1) : 1;
    int row = nearest(IntStream.rangeClosed(SHORTEST_ROW, record / 4 / pixel).map(width -> width * pixel).filter(lag -> record % lag == 0), record);
    if (Boolean.getBoolean("dbg")) System.out.println("   pixel " + pixel + " period " + period + " row " + row + " " + distance(pixel) + " " + distance(period) + " " + distance(row));
    if (period > LONGEST_PIXEL && distance(period) < CLEARLY * distance(pixel)) {
      keep(packets(period));
    }
    if (period <= LONGEST_PIXEL || distance(pixel) * CLEARLY < 1.5 * distance(period)) {
      // In an image, a cell is nearer to the one above it than to one half a row further back.
      boolean image = row < record && distance(row) < 0.8 * distance(row + row / pixel / 2 * pixel);
      int line = image ? row : record;
      keep(fields(block.words(), new int[] {records, record / line, line / pixel}, pixel, best.size()));
    }
    return best;
  }

  private void keep(@Nullable ByteWriter other) {
    best = other != null && other.size() < best.size() ? other : best;
  }

  /** Returns the lag at which cells differ least, or a default if there is none to try. */
  private int nearest(IntStream lags, int otherwise) {
    int nearest = otherwise;
    double least = Double.MAX_VALUE;
    for (int lag : lags.toArray()) {
      double distance = distance(lag, lag > 64 && least < distance(lag, PROBES / 16) * 0.75 ? PROBES / 16 : PROBES);
      if (distance < least * CLEARLY) {
        least = distance;
        nearest = lag;
      }
    }
    return nearest;
  }

  private double distance(int lag) {
    return distance(lag, PROBES);
  }

  /** Returns the mean bits of the difference between cells a lag apart. */
  private double distance(int lag, int probes) {
    long[] words = block.words();
    int from = Math.max(lag, count / 4);
    long bits = 0;
    for (int i = 0; i < probes && from < count; i++) {
      int at = from + Scatter.place(i, count - from, probes);
      bits += Log2.bitLength(Math.abs(words[at] - words[at - lag]));
    }
    return from < count ? (double) bits / probes : Double.MAX_VALUE;
  }

  /** Returns cells whose last axis has some channels, as words if they are bytes. */
  private @Nullable ByteWriter fields(long[] cells, int[] outer, int channels, long bytesToBeat) {
    int[] shape = Arrays.copyOf(outer, outer.length + 1);
    int size = Block.product(outer, 0, outer.length) * channels;
    ByteFields fields = bytes && size > channels ? ByteFields.find(cells, size, channels) : null;
    if (fields == null || fields.widths().length == channels) {
      shape[outer.length] = channels;
      return BlockEncoder.predicted(new Block(block.domain(), cells, null, shape), bytesToBeat);
    }
    shape[outer.length] = fields.widths().length;
    ByteWriter words = BlockEncoder.predicted(new Block(Domain.INTEGER, fields.join(cells, size), null, shape), bytesToBeat);
    if (words == null) {
      return null;
    }
    ByteWriter out = BlockEncoder.start(block, BlockEncoder.BYTE_FIELDS);
    fields.write(out);
    Trial.append(words, out);
    return out;
  }

  /** Returns the records as a body of whole periods each, and the head and tail around it. */
  private @Nullable ByteWriter packets(int period) {
    int records = count / record;
    int rest = record % period;
    int body = record - rest;
    if (rest == 0) {
      return fields(block.words(), new int[] {count / period}, period, best.size());
    }
    int from = bodyStart(period, rest);
    long[] bodies = new long[records * body];
    long[] others = new long[records * rest];
    for (int i = 0; i < records; i++) {
      System.arraycopy(block.words(), i * record, others, i * rest, from);
      System.arraycopy(block.words(), i * record + from, bodies, i * body, body);
      System.arraycopy(block.words(), i * record + from + body, others, i * rest + from, rest - from);
    }
    ByteWriter inner = fields(bodies, new int[] {bodies.length / period}, period, best.size());
    if (inner == null) {
      return null;
    }
    ByteWriter out = BlockEncoder.start(block, BlockEncoder.SPLIT);
    out.varint(record);
    out.varint(from);
    out.varint(body);
    Trial.append(inner, out);
    ByteWriter flat = BlockEncoder.flat(new Block(block.domain(), others, null, new int[] {others.length}), Mode.SMALL);
    ByteWriter around = fields(others, new int[] {records}, rest, flat.size());
    Trial.append(around == null ? flat : around, out);
    return out;
  }

  /** Returns the length of the head: its cells are less like those a period on than the tail's are. */
  private int bodyStart(int period, int rest) {
    long[] words = block.words();
    int body = record - rest;
    int start = 0;
    long lead = 0;
    long greatest = 0;
    for (int head = 0; head < rest && body > period; head++) {
      for (int at = head; at < count; at += record) {
        lead += Log2.bitLength(Math.abs(words[at] - words[at + period]));
        lead -= Log2.bitLength(Math.abs(words[at + body] - words[at + body - period]));
      }
      start = lead > greatest ? head + 1 : start;
      greatest = Math.max(greatest, lead);
    }
    return start;
  }
}
