package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input for which a request costs more than its bytes do. Ranges that are expected, and lie
 * close together, are fetched as one when the first of them is read, and then kept. Threads may
 * share it once all ranges are announced.
 */
final class Prefetch implements RandomInput {
  private static final int LONGEST_RUN = 1 << 28;

  private final RandomInput input;
  private final List<Run> runs = new ArrayList<>();

  private final class Run {
    final long start;
    long end;
    private @Nullable ByteReader bytes;

    Run(long start, long end) {
      this.start = start;
      this.end = end;
    }

    synchronized ByteReader read(long offset, int length) throws IOException {
      if (bytes == null) {
        bytes = input.read(start, (int) (end - start));
      }
      return new ByteReader(
          bytes.array(), bytes.position() + (int) (offset - start), length, offset);
    }

    synchronized boolean absorb(long from, long to) {
      boolean near =
          bytes == null && from >= start && from - end <= longestGap() && to - start <= LONGEST_RUN;
      end = near ? Math.max(end, to) : end;
      return near;
    }
  }

  Prefetch(RandomInput input) {
    this.input = input;
  }

  /** Announces a range, which joins the one before it if the gap between them is short. */
  void expect(long start, long end) {
    if (start < end && (runs.isEmpty() || !runs.get(runs.size() - 1).absorb(start, end))) {
      runs.add(new Run(start, end));
    }
  }

  boolean expects(long offset, int length) {
    return find(offset, length) != null;
  }

  private @Nullable Run find(long offset, int length) {
    for (Run run : runs) {
      if (offset >= run.start && offset + length <= run.end) {
        return run;
      }
    }
    return null;
  }

  @Override
  public ByteReader read(long offset, int length) throws IOException {
    Run run = find(offset, length);
    return run == null ? input.read(offset, length) : run.read(offset, length);
  }

  @Override
  public long size() throws IOException {
    return input.size();
  }

  @Override
  public int longestGap() {
    return input.longestGap();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
