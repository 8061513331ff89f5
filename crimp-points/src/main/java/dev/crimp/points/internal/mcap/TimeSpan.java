package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteWriter;

/** The first and last of some unsigned times; both are 0 while there is none. */
public final class TimeSpan {
  private boolean empty = true;
  private long first;
  private long last;

  public void add(long time) {
    first = empty || Long.compareUnsigned(time, first) < 0 ? time : first;
    last = Long.compareUnsigned(time, last) > 0 ? time : last;
    empty = false;
  }

  public boolean isEmpty() {
    return empty;
  }

  public long first() {
    return first;
  }

  public long last() {
    return last;
  }

  void write(ByteWriter out) {
    out.i64(first);
    out.i64(last);
  }
}
