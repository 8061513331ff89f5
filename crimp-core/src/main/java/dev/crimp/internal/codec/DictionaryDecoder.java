package dev.crimp.internal.codec;

import dev.crimp.CrimpException;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Values as indexes into a list of entries. {@link Dictionary} builds the list. */
final class DictionaryDecoder implements Decoder {
  private static final Reusable<DictionaryDecoder> REUSED =
      new Reusable<>(scratch -> new DictionaryDecoder());

  private int size;
  private Decoder storedEntries;
  private Decoder codes;
  private long fileOffset;
  private long[] entries = {};
  private boolean decoded;

  private DictionaryDecoder() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    // At most half the values, so that nested dictionaries cannot multiply a reader's memory.
    size = chain.in.count("the size of a dictionary", chain.count / 2);
    storedEntries = chain.inner(size);
    fileOffset = chain.in.fileOffset();
    codes = chain.inner();
    decoded = false;
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    int mark = scratch.mark();
    int[] block = codes(index, count, scratch);
    long[] table = entries;
    for (int i = 0; i < count; i++) {
      dst[to + i] = table[block[i]];
    }
    scratch.release(mark);
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    int mark = scratch.mark();
    int[] block = codes(index, count, scratch);
    long[] table = entries;
    for (int i = 0; i < count; i++) {
      dst[to + i] = (int) table[block[i]];
    }
    scratch.release(mark);
  }

  private int[] codes(int index, int count, Scratch scratch) {
    if (!decoded) {
      entries = Scratch.atLeast(entries, size);
      storedEntries.all(size, entries, scratch);
      decoded = true;
    }
    int[] block = scratch.ints(BLOCK);
    codes.block(index, count, block, 0, scratch);
    int[] range = scratch.ints(2);
    scratch.kernels().ints().minMax(block, 0, count, range);
    if (range[0] < 0 || range[1] >= size) {
      throw new CrimpException(fileOffset, "a code lies outside its dictionary");
    }
    return block;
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
