package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that lies between the values of one container: brackets, commas, blanks, keys and line ends.
 * Each gap has a <em>slot</em>, for what it comes before, and is expected to be spelled as the last
 * one in that slot was. Only the gaps that are not as expected are stored.
 */
final class Punctuation {
  private Punctuation() {}

  /** Returns the slot of the gap before a field, or before the end if that is their count. */
  static int slot(int field, boolean first) {
    return 2 * field + (first ? 1 : 0);
  }

  /** Takes the gaps of a text, in order. */
  static final class Writer {
    private final Spellings spellings;
    private final ByteWriter stored = new ByteWriter(0);
    private final Replay replay;
    private int run;

    Writer(int slots, IntFunction<String> usual, Replay replay) {
      this.replay = replay;
      spellings = new Spellings(slots, usual);
    }

    /**
     * Takes gaps that are known to be in the expected slots, and spelled as the last ones there.
     */
    void addExpected(int gaps) {
      run += gaps;
    }

    void add(int expected, int slot, byte[] text, int start, int end) {
      byte[] last = spellings.get(slot);
      boolean same =
          last.length == 1
              ? end - start == 1 && last[0] == text[start]
              : Arrays.equals(last, 0, last.length, text, start, end);
      if (same && slot == expected) {
        run++;
        return;
      }
      replay.forget();
      stored.varint(run);
      stored.varint(2L * slot + (same ? 0 : 1));
      run = 0;
      if (!same) {
        spellings.last[slot] = Arrays.copyOfRange(text, start, end);
        stored.sized(spellings.get(slot));
      }
    }

    void writeTo(ByteWriter sideData) {
      sideData.varint(stored.size());
      sideData.bytes(stored.array(), 0, stored.size());
    }
  }

  /** Prints them again. */
  static final class Reader {
    private final Spellings spellings;
    private final ByteReader stored;
    private long run;

    Reader(int slots, IntFunction<String> usual, ByteReader sideData) {
      spellings = new Spellings(slots, usual);
      stored = sideData.slice(sideData.varint());
      readRun();
    }

    private void readRun() {
      run = stored.remaining() == 0 ? Long.MAX_VALUE : stored.varint();
    }

    /** Appends the next gap, and returns its slot. */
    int print(int expected, ByteWriter out) {
      int slot = expected;
      if (run-- <= 0) {
        int word = stored.count("a key's number", 2 * spellings.last.length - 1);
        slot = word >> 1;
        if ((word & 1) != 0) {
          spellings.last[slot] = stored.sized();
        }
        readRun();
      }
      out.bytes(spellings.get(slot));
      return slot;
    }
  }

  private static final class Spellings {
    final byte[] @Nullable [] last;
    private final IntFunction<String> usual;

    Spellings(int slots, IntFunction<String> usual) {
      this.last = new byte[slots][];
      this.usual = usual;
    }

    byte[] get(int slot) {
      byte[] known = last[slot];
      if (known == null) {
        known = usual.apply(slot).getBytes(StandardCharsets.UTF_8);
        last[slot] = known;
      }
      return known;
    }
  }
}
