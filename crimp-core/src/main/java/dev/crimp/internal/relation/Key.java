package dev.crimp.internal.relation;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.platform.Machine;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One or two columns whose words sort rows into groups. A null counts as the word 0.
 *
 * @param second the same as {@code first} in a key of one column
 */
record Key(int first, int second) {
  /** No result depends on it; it only keeps a file from choosing keys that collide. */
  private static final long SALT = Machine.salt() | 1;

  List<Integer> columns() {
    return first == second ? List.of(first) : List.of(first, second);
  }

  /** Returns, for each present row, the last present row before it with the same key, or -1. */
  int[] history(Present present, IntFunction<Column> columns) {
    long[] firsts = present.gather(words(columns.apply(first)));
    long[] seconds = first == second ? firsts : present.gather(words(columns.apply(second)));
    return history(firsts, seconds, 0, present.count());
  }

  /** The same for a stretch of words, whose rows count from its start. */
  static int[] history(long[] firsts, long[] seconds, int from, int count) {
    int[] last = new int[count];
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    if (count > 0 && !historyByPlace(firsts, seconds, from, last, scratch)) {
      historyByHash(firsts, seconds, from, last, scratch);
    }
    scratch.release(mark);
    return last;
  }

  /** Gives each possible key a slot, or returns false if there are too many. */
  private static boolean historyByPlace(
      long[] firsts, long[] seconds, int from, int[] last, Scratch scratch) {
    int count = last.length;
    long[] range = scratch.longs(2);
    scratch.kernels().longs().minMax(firsts, from, count, range);
    long least = range[0];
    int firstBits = Log2.bitLength(range[1] - least);
    boolean single = firsts == seconds;
    if (!single) {
      scratch.kernels().longs().minMax(seconds, from, count, range);
    }
    long secondLeast = range[0];
    int bits = firstBits + (single ? 0 : Log2.bitLength(range[1] - secondLeast));
    if (bits > Log2.bitLength(count) + 1) {
      return false;
    }
    int mask = (1 << bits) - 1;
    int[] slots = scratch.zeros(mask + 1);
    for (int row = 0; row < count; row++) {
      long place =
          (firsts[from + row] - least) | ((seconds[from + row] - secondLeast) << firstBits);
      int slot = (int) place & mask;
      last[row] = slots[slot] - 1;
      slots[slot] = row + 1;
    }
    return true;
  }

  private static void historyByHash(
      long[] firsts, long[] seconds, int from, int[] last, Scratch scratch) {
    int count = last.length;
    int bits = Log2.bitLength(count) + 1;
    int mask = (1 << bits) - 1;
    int[] slots = scratch.ints(mask + 1);
    Arrays.fill(slots, 0, mask + 1, -1);
    for (int row = 0; row < count; row++) {
      long one = firsts[from + row];
      long other = seconds[from + row];
      int slot = (int) (mix(mix(one) + other) >>> (Long.SIZE - bits));
      int seen = slots[slot];
      while (seen >= 0 && (firsts[from + seen] != one || seconds[from + seen] != other)) {
        slot = (slot + 1) & mask;
        seen = slots[slot];
      }
      last[row] = seen;
      slots[slot] = row;
    }
  }

  private static long mix(long word) {
    long product = word * SALT;
    return (product ^ (product >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  /** Returns the words with 0 in the null rows, as a reader has them. */
  static long[] words(Column column) {
    if (column.nulls() == null) {
      return column.values();
    }
    long[] words = new long[column.rows()];
    for (int row = 0; row < words.length; row++) {
      words[row] = column.isNull(row) ? 0 : column.values()[row];
    }
    return words;
  }

  void write(ByteWriter out) {
    out.varint(first);
    out.varint(second);
  }

  static Key read(ByteReader in, int columns) {
    return new Key(
        in.count("a column of a key", columns - 1), in.count("a column of a key", columns - 1));
  }

  String describe(IntFunction<String> names) {
    return names.apply(first) + (first == second ? "" : ", " + names.apply(second));
  }
}
