package dev.crimp.internal.compare;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;

/** A sink that only has its source decoded. */
public final class Discard implements TableSink<Integer> {
  @Override
  public Integer prepare(Batch batch) {
    batch.checkStreams();
    return batch.rows();
  }

  @Override
  public void write(Integer rows) {}

  @Override
  public void finish() {}
}
