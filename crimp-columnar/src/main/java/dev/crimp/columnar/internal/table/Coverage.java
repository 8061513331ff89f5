package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.ByteReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The ranges of a file that its footer accounts for, to find what lies between them. */
public final class Coverage {
  private static final int STEP = 1 << 16;

  private record Range(long start, long end) {}

  private final Region file;
  private final List<Range> ranges = new ArrayList<>();

  /** Takes the file up to its footer. */
  public Coverage(Region file) {
    this.file = file;
  }

  /** Takes a range as it is stated; one that starts outside the file covers nothing. */
  public void add(long start, long length) {
    if (start >= 0 && start < file.remaining() && length > 0) {
      ranges.add(new Range(start, start + Math.min(length, file.remaining() - start)));
    }
  }

  /** Names the bytes in no range, but for the gaps that are all zeros or {@code framing}. */
  public void report(Predicate<Region> framing, Omissions omissions) {
    List<Range> sorted = new ArrayList<>(ranges);
    sorted.add(new Range(file.remaining(), file.remaining()));
    sorted.sort(Comparator.comparingLong(Range::start));
    long at = 0;
    long first = -1;
    long bytes = 0;
    for (Range range : sorted) {
      long length = range.start - at;
      if (length > 0 && !isZeros(file.part(at, length)) && !framing.test(file.part(at, length))) {
        first = first < 0 ? at : first;
        bytes += length;
      }
      at = Math.max(at, range.end);
    }
    if (bytes > 0) {
      omissions.add(
          bytes + " bytes that the footer does not list are not kept; the first is byte " + first);
    }
  }

  /** Reads a region for as long as it has zeros, and returns whether that is to its end. */
  public static boolean isZeros(Region region) {
    while (region.remaining() > 0) {
      ByteReader bytes = region.take(Math.min(STEP, region.remaining()));
      while (bytes.remaining() > 0) {
        if (bytes.u8() != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
