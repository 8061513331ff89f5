package dev.crimp.internal.template;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Texts;

/** Texts that are being filled in, and that may not pass their stated size. */
final class Filling {
  final int size;
  private final byte[] bytes;
  private final int[] starts;
  private int count;
  private int at;

  /** Reads the size. */
  Filling(ByteReader in, int texts) {
    int stored = in.remaining();
    size = in.count("the size of some texts", Blob.MAX_SIZE);
    bytes = Allocation.bytes(size, stored, "the text of one chunk");
    starts = new int[texts + 1];
  }

  byte[] bytes() {
    return bytes;
  }

  /** Returns where some more bytes go. */
  int take(int length) {
    if (length > size - at) {
      throw new CrimpException("texts are longer than is stated");
    }
    at += length;
    return at - length;
  }

  void add(byte[] source, int from, int to) {
    System.arraycopy(source, from, bytes, take(to - from), to - from);
  }

  void endText() {
    starts[++count] = at;
  }

  Texts finish() {
    if (at != size) {
      throw new CrimpException("texts are shorter than is stated");
    }
    return new Texts(bytes, starts, count);
  }
}
