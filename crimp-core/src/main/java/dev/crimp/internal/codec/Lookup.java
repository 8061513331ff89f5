package dev.crimp.internal.codec;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.kernel.Scratch;

/** Values as indexes into a list of entries. {@link Dictionary} builds the list. */
final class Lookup implements Decoder {
  private final int size;
  private final Decoder storedEntries;
  private final Decoder codes;
  private final long fileOffset;
  private long[] entries = new long[0];

  private Lookup(int size, Decoder storedEntries, Decoder codes, long fileOffset) {
    this.size = size;
    this.storedEntries = storedEntries;
    this.codes = codes;
    this.fileOffset = fileOffset;
  }

  static Lookup parse(ByteReader in, Site site) {
    // At most half the values, so that nested dictionaries cannot multiply a reader's memory.
    int size = in.count("the size of a dictionary", site.count() / 2);
    Decoder entries = Step.parse(in, site.inner(size));
    long fileOffset = in.fileOffset();
    return new Lookup(size, entries, Step.parse(in, site.inner()), fileOffset);
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    int mark = scratch.mark();
    int[] block = codes(index, count, scratch);
    long[] table = entries;
    for (int i = 0; i < count; i++) {
      dst[to + i] = table[checked(block[i], table.length)];
    }
    scratch.release(mark);
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    int mark = scratch.mark();
    int[] block = codes(index, count, scratch);
    long[] table = entries;
    for (int i = 0; i < count; i++) {
      dst[to + i] = (int) table[checked(block[i], table.length)];
    }
    scratch.release(mark);
  }

  private int[] codes(int index, int count, Scratch scratch) {
    if (entries.length < size) {
      long[] decoded = new long[size];
      storedEntries.all(size, decoded, scratch);
      entries = decoded;
    }
    int[] block = scratch.ints(BLOCK);
    codes.block(index, count, block, 0, scratch);
    return block;
  }

  /** The test has the shape of an array's own bounds check, so the compiler merges the two. */
  private int checked(int code, int length) {
    if (code < 0 || code >= length) {
      throw new CrimpException(fileOffset, "a code lies outside its dictionary");
    }
    return code;
  }

  @Override
  public boolean seekable() {
    return codes.seekable();
  }

  @Override
  public String describe() {
    return "dictionary(" + size + ") > " + codes.describe();
  }
}
