package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Scatter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bytes of a record taken as little-endian words of one, two or four bytes.
 *
 * @param widths of each word of a record
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ByteFields(int[] widths) {
  private static final int PROBES = 512;

  /** What a word must save a record over its bytes, since a sample flatters wide values. */
  private static final double PENALTY_BITS = 0.05;

  /** Returns the words that change least from record to record, among unsigned bytes. */
  static ByteFields find(long[] bytes, int count, int record) {
    int records = count / record;
    int[] rows = new int[Math.min(PROBES, records - 1)];
    Arrays.setAll(rows, i -> record * (1 + Scatter.place(i, records - 1, rows.length)));
    double[] least = new double[record + 1];
    int[] first = new int[record];
    long[] changes = new long[rows.length];
    for (int at = record - 1; at >= 0; at--) {
      least[at] = Double.MAX_VALUE;
      for (int width = 1; width <= Integer.BYTES && at + width <= record; width *= 2) {
        for (int i = 0; i < rows.length; i++) {
          changes[i] = word(bytes, rows[i] + at, width) - word(bytes, rows[i] + at - record, width);
        }
        double bits =
            Gauge.bits(changes, rows.length, records)
                + (width - 1) * PENALTY_BITS
                + 100.0 / records
                + least[at + width];
        if (bits < least[at]) {
          least[at] = bits;
          first[at] = width;
        }
      }
    }
    return new ByteFields(
        IntStream.iterate(0, at -> at < record, at -> at + first[at])
            .map(at -> first[at])
            .toArray());
  }

  private static long word(long[] bytes, int at, int width) {
    long word = 0;
    for (int i = 0; i < width; i++) {
      word |= bytes[at + i] << (Byte.SIZE * i);
    }
    return word;
  }

  int record() {
    return Arrays.stream(widths).sum();
  }

  /** Returns how many words so many bytes make. */
  int words(int count) {
    return count / record() * widths.length;
  }

  long[] join(long[] bytes, int count) {
    long[] words = new long[words(count)];
    for (int at = 0, to = 0; at < count; ) {
      for (int width : widths) {
        words[to++] = word(bytes, at, width);
        at += width;
      }
    }
    return words;
  }

  /** Undoes {@link #join}. */
  void split(long[] words, long[] bytes, int count) {
    for (int at = 0, from = 0; at < count; ) {
      for (int width : widths) {
        long word = words[from++];
        for (int end = at + width; at < end; at++, word >>>= Byte.SIZE) {
          bytes[at] = word & 0xFF;
        }
      }
    }
  }

  void write(ByteWriter out) {
    out.varint(widths.length);
    Sequence.write(
        Arrays.stream(widths).asLongStream().toArray(),
        widths.length,
        Domain.INTEGER,
        Mode.SMALL,
        out);
  }

  static ByteFields read(ByteReader in, int count) {
    long[] stored = Sequence.parse(in, in.count("the count of words in a record", count)).toArray();
    long record = 0;
    for (long width : stored) {
      if (width < 1 || width > Integer.BYTES) {
        throw in.damaged("a word of " + width + " bytes");
      }
      record += width;
    }
    if (record == 0 || count % record != 0) {
      throw in.damaged("records do not divide their block");
    }
    return new ByteFields(Arrays.stream(stored).mapToInt(width -> (int) width).toArray());
  }
}
