package dev.crimp.internal.table;

import java.io.IOException;
import java.io.OutputStream;

/** Restores what a {@link VerbatimSource} read. */
public final class VerbatimSink implements TableSink<byte[]> {
  private final OutputStream out;

  public VerbatimSink(OutputStream out) {
    this.out = out;
  }

  @Override
  public byte[] prepare(Batch batch) {
    return batch.sideData();
  }

  @Override
  public void write(byte[] prepared) throws IOException {
    out.write(prepared);
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
