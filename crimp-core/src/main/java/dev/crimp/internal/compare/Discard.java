package dev.crimp.internal.compare;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;

/** A sink that only has its source decoded. */
public final class Discard implements TableSink<Batch> {
  @Override
  public Batch prepare(Batch batch) {
    return batch;
  }

  @Override
  public boolean keepsBatches() {
    return false;
  }

  @Override
  public void write(Batch batch) {}

  @Override
  public void finish() {}
}
