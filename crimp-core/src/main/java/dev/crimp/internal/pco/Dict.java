package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Numbers as indexes into the first {@code size} of a list of ordered numbers. */
final class Dict implements Mode {
  static final int TAG = 4;
  private static final int SIZE_BITS = 25;

  private static final Reusable<Dict> REUSED = new Reusable<>(scratch -> new Dict());

  private Width width;
  private long[] entries;
  private int size;

  /** Where a reader keeps the entries. It grows as they are read. */
  private long[] room = new long[PageReader.BATCH];

  private Dict() {}

  static Dict lend(Width width, long[] entries, int size, Scratch memory) {
    return memory.lend(REUSED).set(width, entries, size);
  }

  @Initializer
  Dict set(Width width, long[] entries, int size) {
    this.width = width;
    this.entries = entries;
    this.size = size;
    return this;
  }

  static Dict read(BitReader in, Width width, Scratch memory) {
    int size = in.readInt(SIZE_BITS);
    in.align();
    Dict dict = memory.lend(REUSED);
    for (int i = 0; i < size; i++) {
      dict.room = i < dict.room.length ? dict.room : Growth.doubled(dict.room);
      dict.room[i] = width.signed(in.read(width.bits()));
    }
    return dict.set(width, dict.room, size);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(size, SIZE_BITS);
    out.align();
    for (int i = 0; i < size; i++) {
      out.write(width.unsigned(entries[i]), width.bits());
    }
  }

  @Override
  public Width primaryWidth(NumberType type) {
    return Width.INDEX;
  }

  @Override
  public boolean hasSecondary() {
    return false;
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    for (int i = 0; i < count; i++) {
      int index = (int) primary[i] ^ Integer.MIN_VALUE;
      if (index < 0 || index >= size) {
        return false;
      }
      primary[i] = entries[index];
    }
    return true;
  }

  @Override
  public String describe() {
    return "dict(" + size + ")";
  }
}
