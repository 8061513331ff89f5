package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;

/**
 * The texts of one column of a batch. If nearly all of the first ones differ, as times and ids do,
 * later ones are appended without a search. A few are still looked up, and if those turn out to
 * repeat, all are from then on.
 */
final class StringDictionary {
  private static final int FIRST_TEXTS = 1 << 11;

  /** Texts count as distinct while at most one in so many is a repeat. */
  private static final int RAREST_REPEAT = 64;

  /** A prime, to keep clear of the common periods. */
  private static final int PROBE_STEP = 31;

  private final TextList texts = new TextList();
  private int searches;
  private int repeats;
  private int toAppend;
  private boolean repetitive;

  /** Returns the index of an entry with these bytes. */
  int add(byte[] text, int start, int end) {
    if (toAppend > 0) {
      toAppend--;
      texts.bytes().bytes(text, start, end - start);
      return texts.endEntry();
    }
    int known = texts.count();
    int index = texts.intern(text, start, end);
    if (!repetitive) {
      searches++;
      repeats += index < known ? 1 : 0;
      repetitive = repeats > Math.max(searches, FIRST_TEXTS) / RAREST_REPEAT;
      toAppend = searches < FIRST_TEXTS || repetitive ? 0 : PROBE_STEP - 1;
    }
    return index;
  }

  Texts toTexts() {
    return texts.toTexts();
  }
}
