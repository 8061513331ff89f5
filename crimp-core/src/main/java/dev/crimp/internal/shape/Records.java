package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes long records of equal length whose inner shape nobody states: the rows and channels of an
 * image, or the repeated blocks of a packet. It reads the periods off the values.
 */
final class Records {
  private static final int LONGEST_PERIOD = 2048;

  /** A plane of a packet needs so many cells to repay its tables. */
  private static final int LEAST_REPEATS = 128;

  /** Records are also tried as images unless cells a period apart are this many times nearer. */
  private static final double SURE_PERIOD = 1.6;

  private final Block block;
  private final int count;
  private final int record;
  private final boolean bytes;
  private long bytesToBeat;
  private @Nullable ByteWriter best;

  private Records(Block block, boolean bytes, long bytesToBeat) {
    this.block = block;
    this.bytes = bytes;
    this.bytesToBeat = bytesToBeat;
    count = block.count();
    record = block.shape()[block.shape().length - 1];
  }

  /**
   * Returns a block whose last axis is a record, or null unless that is clearly below some bytes.
   *
   * @param bytes whether the cells are unsigned bytes, which may be parts of words
   */
  static @Nullable ByteWriter encode(Block block, boolean bytes, long bytesToBeat) {
    if (block.nulls() != null || block.shape().length == 0 || block.shape().length > 2) {
      return BlockEncoder.predicted(block, true, bytesToBeat);
    }
    return new Records(block, bytes, bytesToBeat).search();
  }

  private @Nullable ByteWriter search() {
    Lags lags = new Lags(block.words(), count);
    int pixel = lags.pixel(record);
    int longest = Math.min(Math.min(record, LONGEST_PERIOD), count / LEAST_REPEATS);
    int period = bytes ? lags.nearest(IntStream.rangeClosed(1, longest), 1) : 1;
    boolean packets =
        period > Lags.LONGEST_PIXEL && lags.distance(period) < Lags.CLEARLY * lags.distance(pixel);
    int row = lags.row(record);
    if (!packets || lags.distance(pixel) < SURE_PERIOD * lags.distance(period)) {
      keep(
          fields(
              block.words(),
              new int[] {count / record, record / row, row / pixel},
              pixel,
              bytesToBeat));
    }
    if (packets) {
      keep(packets(period));
    }
    return best;
  }

  private void keep(@Nullable ByteWriter other) {
    if (other != null && other.size() < bytesToBeat) {
      best = other;
      bytesToBeat = other.size();
    }
  }

  /** Returns cells whose last axis has some channels, as words if they are bytes and that pays. */
  private @Nullable ByteWriter fields(long[] cells, int[] outer, int channels, long limit) {
    int size = Block.product(outer, 0, outer.length) * channels;
    ByteFields fields = bytes && size > channels ? ByteFields.find(cells, size, channels) : null;
    if (fields == null || fields.widths().length == channels) {
      return channels(cells, outer, channels, limit);
    }
    // The channels of a colour change together, as the bytes of a word do.
    ByteWriter apart =
        channels <= Lags.LONGEST_PIXEL ? channels(cells, outer, channels, limit) : null;
    ByteWriter words =
        channels(
            fields.join(cells, size),
            outer,
            fields.widths().length,
            apart == null ? limit : apart.size());
    if (words == null) {
      return apart;
    }
    ByteWriter out = BlockEncoder.start(block, BlockEncoder.BYTE_FIELDS);
    fields.write(out);
    Trial.append(words, out);
    return out;
  }

  private @Nullable ByteWriter channels(long[] cells, int[] outer, int channels, long limit) {
    int[] shape = Arrays.copyOf(outer, outer.length + 1);
    shape[outer.length] = channels;
    return BlockEncoder.predicted(new Block(block.domain(), cells, null, shape), true, limit);
  }

  /** Returns the records as a body of whole periods each, and the head and tail around it. */
  private @Nullable ByteWriter packets(int period) {
    int records = count / record;
    int rest = record % period;
    int body = record - rest;
    if (rest == 0) {
      return fields(block.words(), new int[] {count / period}, period, bytesToBeat);
    }
    int from = bodyStart(period, rest);
    long[] bodies = new long[records * body];
    long[] others = new long[records * rest];
    for (int i = 0; i < records; i++) {
      System.arraycopy(block.words(), i * record, others, i * rest, from);
      System.arraycopy(block.words(), i * record + from, bodies, i * body, body);
      System.arraycopy(
          block.words(), i * record + from + body, others, i * rest + from, rest - from);
    }
    ByteWriter inner = fields(bodies, new int[] {bodies.length / period}, period, bytesToBeat);
    if (inner == null) {
      return null;
    }
    ByteWriter out = BlockEncoder.start(block, BlockEncoder.SPLIT);
    out.varint(record);
    out.varint(from);
    out.varint(body);
    Trial.append(inner, out);
    ByteWriter flat =
        BlockEncoder.flat(
            new Block(block.domain(), others, null, new int[] {others.length}), Mode.SMALL);
    ByteWriter around = fields(others, new int[] {records}, rest, flat.size());
    Trial.append(around == null ? flat : around, out);
    return out;
  }

  /**
   * Returns the length of the head: its cells are less like those a period on than the tail's are.
   */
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
