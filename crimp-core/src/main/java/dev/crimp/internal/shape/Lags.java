package dev.crimp.internal.shape;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import java.util.stream.IntStream;

/**
 * Reads off some cells the lags at which they repeat: a pixel's size, a row's, a packet's period.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Lags(long[] words, int count) {
  static final int LONGEST_PIXEL = 8;

  /** A longer lag must be this much better, as a multiple of a period agrees about as well. */
  static final double CLEARLY = 0.95;

  private static final int PROBES = 2048;
  private static final int SHORTEST_ROW = 16;

  int pixel(int record) {
    return nearest(IntStream.rangeClosed(1, LONGEST_PIXEL).filter(lag -> record % lag == 0), 1);
  }

  /** Returns the length of an image's row, or that of the record if it is no image. */
  int row(int record) {
    int pixel = pixel(record);
    IntStream lengths =
        IntStream.rangeClosed(SHORTEST_ROW, record / 4 / pixel).map(width -> width * pixel);
    int row = nearest(lengths.filter(lag -> record % lag == 0), record);
    // In an image, a cell is nearer to the one above it than to one half a row further back.
    return row < record
            && distance(row) < 0.9 * distance(row + row / pixel / 2 * pixel)
            && distance(row) < distance(row - 4 * pixel)
        ? row
        : record;
  }

  /** Returns the lag at which cells differ least, or a default if there is none to try. */
  int nearest(IntStream lags, int otherwise) {
    int nearest = otherwise;
    double least = Double.MAX_VALUE;
    for (int lag : lags.toArray()) {
      // A few probes rule out most lags.
      double distance =
          0.75 * distance(lag, PROBES / 16) > least ? Double.MAX_VALUE : distance(lag);
      if (distance < least * CLEARLY) {
        least = distance;
        nearest = lag;
      }
    }
    return nearest;
  }

  /** Returns the mean bits of the difference between cells a lag apart. */
  double distance(int lag) {
    return distance(lag, PROBES);
  }

  private double distance(int lag, int most) {
    int from = Math.max(lag, count / 4);
    int probes = Math.min(most, count - from);
    long bits = 0;
    for (int i = 0; i < probes; i++) {
      int at = from + Scatter.place(i, count - from, probes);
      bits += Log2.bitLength(Math.abs(words[at] - words[at - lag]));
    }
    return probes > 0 ? (double) bits / probes : Double.MAX_VALUE;
  }
}
