package dev.crimp.points.internal.ros;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import java.io.IOException;
import java.util.List;

/** Writes the table of a bag as a file with the same entries. */
public final class BagRestorer implements TableSink<List<Entry>> {
  private final EntryWriter writer;

  public BagRestorer(EntryWriter writer) {
    this.writer = writer;
  }

  @Override
  public List<Entry> prepare(Batch batch) {
    return new BagBatch(batch).map(BagRow::entry);
  }

  @Override
  public boolean codesPoints() {
    return true;
  }

  @Override
  public void write(List<Entry> entries) throws IOException {
    for (Entry entry : entries) {
      writer.write(entry);
    }
  }

  @Override
  public void finish() throws IOException {
    writer.finish();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
