package dev.crimp.internal.table;

/** A sink that takes whole batches in order, at the cost of fresh memory for each. */
public interface BatchSink extends TableSink<Batch> {
  @Override
  default Batch prepare(Batch batch) {
    return BatchMemory.keep(batch);
  }
}
