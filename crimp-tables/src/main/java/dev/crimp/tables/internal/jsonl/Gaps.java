package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.table.TextList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads what lies between the values of the objects at one path: a brace or comma with the next
 * key, or the closing brace. Each gap remembers those that followed it, so nearly every key is
 * matched by a word or two, and is neither checked nor looked up again.
 */
final class Gaps {
  /** In place of a field: the object ends. */
  static final int END = -1;

  private static final int MAX_KNOWN = 1 << 14;

  /** One spelling of a gap. */
  static final class Gap extends Literal {
    final int field;
    private @Nullable Gap next;
    private @Nullable Gap nextButOne;

    private Gap(byte[] text, int start, int end, int field) {
      super(text, start, end);
      this.field = field;
    }

    /** A gap before a value takes in all the blanks. */
    private boolean isWholeAt(byte[] text, int at) {
      return isAt(text, at) && (text[at + length] > ' ' || field == END);
    }
  }

  /** What comes before the first gap of each object. */
  final Gap start = new Gap(new byte[Syntax.PADDING], 0, 0, END);

  private final ToIntFunction<String> fields;
  private final List<Gap> known = new ArrayList<>();
  private TextList spellings = new TextList();

  /** Takes the way to number the field of a name. */
  Gaps(ToIntFunction<String> fields) {
    this.fields = fields;
  }

  /** Returns the gap that follows the value of {@code last}, or null if it is not JSON. */
  @Nullable Gap read(Gap last, byte[] text, int at) {
    Gap likely = last.next;
    return likely != null && likely.isWholeAt(text, at) ? likely : readOther(last, text, at);
  }

  private @Nullable Gap readOther(Gap last, byte[] text, int at) {
    Gap found = last.nextButOne;
    if (found == null || !found.isWholeAt(text, at)) {
      found = parse(last == start, text, at);
    }
    last.nextButOne = last.next;
    last.next = found;
    return found;
  }

  private @Nullable Gap parse(boolean first, byte[] text, int at) {
    int mark = Syntax.skipBlanks(text, at);
    if (!first && text[mark] != ',') {
      return text[mark] == '}' ? find(text, at, END, mark + 1) : null;
    }
    int key = Syntax.skipBlanks(text, mark + 1);
    if (first && text[key] == '}') {
      return find(text, at, END, key + 1);
    }
    int end = Syntax.afterKey(text, key);
    return end < 0 ? null : find(text, at, key, end);
  }

  private Gap find(byte[] text, int at, int key, int end) {
    if (known.size() == MAX_KNOWN) {
      known.clear();
      spellings = new TextList();
    }
    int index = spellings.intern(text, at, end);
    if (index == known.size()) {
      int field =
          key == END
              ? END
              : fields.applyAsInt(Escapes.name(text, key, Syntax.stringEnd(text, key)));
      known.add(new Gap(text, at, end, field));
    }
    return known.get(index);
  }
}
