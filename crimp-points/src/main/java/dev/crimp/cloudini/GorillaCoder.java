package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.points.PointField;

/** GORILLA: the bits in which a double differs from the one before, padded to whole bytes. */
final class GorillaCoder extends ColumnCoder {
  private static final int SAME_WINDOW = 0b01;
  private static final int NEW_WINDOW = 0b11;
  private static final int TAG_BITS = 2;
  private static final int LEADING_BITS = 5;
  private static final int WIDTH_BITS = 6;
  private static final int NEW_WINDOW_BITS = TAG_BITS + LEADING_BITS + WIDTH_BITS;
  private static final int MAX_LEADING = (1 << LEADING_BITS) - 1;

  /** What {@link #scan} has decoded of the tile. */
  private final long[] scanned;

  private boolean started;

  /** The bits that may change, as a mask, or 0 while no window is set. */
  private long window;

  private int trailing;
  private int width;

  GorillaCoder(PointField field, int tileCapacity) {
    super(field, GORILLA, 2);
    scanned = new long[tileCapacity];
  }

  @Override
  void reset() {
    super.reset();
    started = false;
    window = 0;
  }

  private void open(int leading, int newWidth) {
    width = newWidth;
    trailing = Long.SIZE - leading - newWidth;
    window = (-1L >>> leading) & (-1L << trailing);
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    long[] bits = gather(tile);
    long before = previous;
    for (int i = 0, count = tile.count, at = first; i < count; i++, at += stride) {
      long change = bits[i] ^ before;
      before = bits[i];
      if (!started) {
        started = true;
        put(0, 0, change, Long.SIZE, slots, at);
      } else if (change == 0) {
        put(0, 1, 0, 0, slots, at);
      } else if ((change & ~window) == 0) {
        put(SAME_WINDOW, TAG_BITS, change >>> trailing, width, slots, at);
      } else {
        int leading = Math.min(Long.numberOfLeadingZeros(change), MAX_LEADING);
        open(leading, Long.SIZE - leading - Long.numberOfTrailingZeros(change));
        int head = NEW_WINDOW | leading << TAG_BITS | (width - 1) << (TAG_BITS + LEADING_BITS);
        put(head, NEW_WINDOW_BITS, change >>> trailing, width, slots, at);
      }
    }
    previous = before;
  }

  private static void put(int head, int headBits, long body, int bodyBits, long[] slots, int at) {
    int bytes = (headBits + bodyBits + 7) >>> 3;
    int inFirst = Math.min(bytes, Slots.BYTES);
    slots[at] = Slots.of(head | body << headBits, inFirst);
    slots[at + 1] = Slots.of(body >>> (Slots.BITS - headBits), bytes - inFirst);
  }

  /** Decodes the tile's point {@code index}, the only way to find its end, and returns that. */
  int scan(byte[] data, int at, int index) {
    long word = LittleEndian.getLong(data, at);
    int length = 1;
    if (!started) {
      started = true;
      previous = word;
      length = Long.BYTES;
    } else if ((word & 1) != 0) {
      int headBits = TAG_BITS;
      if ((word & NEW_WINDOW) == NEW_WINDOW || window == 0) {
        readWindow((int) word);
        headBits = NEW_WINDOW_BITS;
      }
      long high = LittleEndian.getLong(data, at + Long.BYTES) << (Long.SIZE - headBits);
      previous ^= ((word >>> headBits | high) << trailing) & window;
      length = (headBits + width + 7) >>> 3;
    }
    scanned[index] = previous;
    return at + length;
  }

  private void readWindow(int head) {
    int leading = head >>> TAG_BITS & MAX_LEADING;
    int newWidth = (head >>> (TAG_BITS + LEADING_BITS) & ((1 << WIDTH_BITS) - 1)) + 1;
    if ((head & NEW_WINDOW) != NEW_WINDOW || leading + newWidth > Long.SIZE) {
      throw new CrimpException("field " + field.name() + " has a code with no valid bit window");
    }
    open(leading, newWidth);
  }

  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    scatter(scanned, tile);
  }
}
