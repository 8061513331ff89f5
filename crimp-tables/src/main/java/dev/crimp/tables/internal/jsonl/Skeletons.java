package dev.crimp.tables.internal.jsonl;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A trie of the rows of one text, without their strings, numbers and booleans. Most files have few
 * such skeletons. One loop matches a line against them, with no recursion and no look at what a key
 * means; a line that matches is JSON.
 *
 * @param <T> what the caller keeps for each skeleton
 */
final class Skeletons<T> {
  private static final int MAX_STEPS = 1 << 14;
  private static final int MAX_BRANCHES = 16;
  private static final int LONGEST_LINE = 1 << 16;

  /** A match earns 1. When the credit is spent, the lines are too unlike to try any more. */
  private static final int FIRST_CREDIT = 1 << 12;

  private static final int COST_OF_MISS = 4;

  /** In place of a sort of value: the line ends. */
  private static final int END = 0;

  /** All that lies before a value or the line's end, nulls too, and the sort of that value. */
  private static final class Step<T> extends Literal {
    final int sort;

    /** The {@link NumberTraits} that have been seen here. */
    int traits;

    @Nullable Step<T> next;
    @Nullable Step<T> alternative;
    @Nullable T kept;

    Step(byte[] text, int start, int end, int sort) {
      super(text, start, end);
      this.sort = sort;
    }
  }

  /** Where each gap of the line that matched last starts, and how many it has. */
  final int[] gapStarts = new int[MAX_STEPS];

  private int gaps;

  /** The end of that line. */
  int lineEnd;

  private final byte[] text;
  private final boolean checked;
  private final Step<T> root;
  private int steps;
  private int credit = FIRST_CREDIT;

  /**
   * Unless the lines are {@code checked} already, one matches only if its numbers have no {@link
   * NumberTraits trait} that those of earlier ones lacked.
   */
  Skeletons(byte[] text, boolean checked) {
    this.text = text;
    this.checked = checked;
    root = new Step<>(text, 0, 0, END);
  }

  /** Returns what is kept for the rest of a line, or null if it does not match. */
  @Nullable T match(int start) {
    int at = start;
    int gap = 0;
    for (Step<T> step = credit > 0 ? root.next : null; step != null; ) {
      int end = step.isAt(text, at) ? valueEnd(step, at + step.length) : Syntax.INVALID;
      if (end < 0) {
        step = step.alternative;
        continue;
      }
      gapStarts[gap++] = at;
      if (step.sort == END) {
        credit++;
        gaps = gap;
        lineEnd = end;
        return step.kept;
      }
      step = step.next;
      at = end;
    }
    countMiss();
    return null;
  }

  /** Counts a line for which the skeletons were of no use. */
  void countMiss() {
    credit = Math.max(0, credit - COST_OF_MISS);
  }

  /** Returns the last gap of the matched line that starts at or before a place. */
  int gapOf(int at) {
    int found = Arrays.binarySearch(gapStarts, 0, gaps, at);
    return found >= 0 ? found : ~found - 1;
  }

  private int valueEnd(Step<T> step, int at) {
    if (step.sort == Shape.NUMBER) {
      return checked
          ? Syntax.checkedNumberEnd(text, at)
          : NumberTraits.endWithin(text, at, step.traits);
    } else if (step.sort == Shape.STRING) {
      return text[at] == '"' ? Syntax.stringEnd(text, at) : Syntax.INVALID;
    } else if (step.sort == Shape.BOOLEAN) {
      return Syntax.booleanEnd(text, at);
    }
    return text[at] == '\n' ? at : Syntax.INVALID;
  }

  /** Takes a row that did not match, and what to keep for its skeleton if that is new. */
  void learn(int start, int end, Supplier<T> toKeep) {
    Step<T> step = credit > 0 && end - start <= LONGEST_LINE ? root : null;
    for (int gap = start; step != null; ) {
      int at = nextValue(gap);
      step = stepAfter(step, gap, at);
      if (step != null && step.sort == END) {
        step.kept = step.kept == null ? toKeep.get() : step.kept;
        return;
      }
      gap = Syntax.valueEnd(text, at);
      if (step != null && step.sort == Shape.NUMBER) {
        step.traits |= NumberTraits.of(text, at, gap);
      }
    }
  }

  /** Returns where the next string, number or boolean of a row starts, or where the line ends. */
  private int nextValue(int from) {
    for (int at = from; ; ) {
      switch (text[at]) {
        case '{', '}', '[', ']', ',', ':', ' ', '\t', '\r' -> at++;
        case 'n' -> at += "null".length();
        default -> {
          int afterKey = Syntax.afterKey(text, at);
          if (afterKey < 0) {
            return at;
          }
          at = afterKey;
        }
      }
    }
  }

  /** Returns the step for a gap and its value, which is added if it is new and there is room. */
  private @Nullable Step<T> stepAfter(Step<T> last, int gap, int value) {
    int sort =
        switch (text[value]) {
          case '\n' -> END;
          case '"' -> Shape.STRING;
          case 't', 'f' -> Shape.BOOLEAN;
          default -> Shape.NUMBER;
        };
    Step<T> youngest = null;
    int branches = 0;
    for (Step<T> step = last.next; step != null; step = step.alternative, branches++) {
      if (step.sort == sort && step.length == value - gap && step.isAt(text, gap)) {
        return step;
      }
      youngest = step;
    }
    if (branches == MAX_BRANCHES || steps == MAX_STEPS) {
      return null;
    }
    steps++;
    Step<T> added = new Step<>(text, gap, value, sort);
    if (youngest == null) {
      last.next = added;
    } else {
      youngest.alternative = added;
    }
    return added;
  }
}
