package dev.crimp.internal.template;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Templates whose blanks are numbers, in decimal or hexadecimal digits. Each blank of each template
 * has a sequence of its own, but those of rare templates may share one pool.
 */
final class Numerals {
  static final int MARK = 2;

  /** A blank is the mark, its digits, and the fewest of them; 0 if a sequence has that for each. */
  static final int BLANK_BYTES = 3;

  static final int DECIMAL = 0;
  static final int SMALL_HEX = 1;
  static final int CAPITAL_HEX = 2;

  /** In place of the digits: a decimal number from the pool. */
  static final int POOLED = 3;

  static final int MAX_DECIMAL = 18;
  private static final int MAX_HEX = 16;
  private static final int SHORTEST_HEX = 6;
  private static final int[] UUID = {8, 4, 4, 4, 12};
  private static final int UUID_LENGTH = 36;

  /** A template that fewer texts have does not pay for its sequences. */
  private static final int FEWEST_USES = 12;

  /** A hexadecimal word that comes this often is a name, which zstd finds. */
  private static final int NAME_USES = 4;

  private static final int LEAST_POOLED = 8;
  private static final int MAX_BLANKS = 64;
  static final int MAX_NUMBERS = 1 << 21;

  private final Texts texts;
  private final byte[] bytes;
  private final TextList words = new TextList();
  private int[] wordUses = new int[16];
  private final ByteWriter form = new ByteWriter();

  /** The numbers of all texts with their counts of digits, and where those of each text start. */
  private long[] values = new long[16];

  private byte[] widths = new byte[16];
  private final int[] firsts;
  private int count;

  private final LongStream.Builder pool = LongStream.builder();
  private int pooled;

  private Numerals(Texts texts) {
    this.texts = texts;
    bytes = texts.bytes();
    firsts = new int[texts.count() + 1];
  }

  /**
   * Writes the words that name the templates, then the templates through {@code list}, then the
   * numbers. It returns false, and writes nothing, if no template is common; or, if it {@code
   * pools}, if few numbers are left for that.
   */
  static boolean write(Texts texts, boolean pools, Consumer<Texts> list, ByteWriter out) {
    if (Forms.find(texts.bytes(), MARK, 0, texts.size()) < texts.size()) {
      return false;
    }
    Numerals numerals = new Numerals(texts);
    numerals.countWords();
    Forms forms = numerals.common(numerals.takeApart(), pools);
    if (pools
        ? numerals.pooled < texts.count() / LEAST_POOLED
        : forms.templates().count() == texts.count()) {
      return false;
    }
    numerals.write(forms.write(out), list, out);
    return true;
  }

  private void countWords() {
    for (int text = 0; text < texts.count(); text++) {
      for (int at = texts.start(text), end = texts.start(text + 1); at < end; ) {
        int hex = hexEnd(at, end);
        if (hex > at) {
          int word = words.intern(bytes, at, hex);
          wordUses = word < wordUses.length ? wordUses : Arrays.copyOf(wordUses, 2 * word);
          wordUses[word]++;
        }
        at = hex > at ? hex : wordEnd(at, end);
      }
    }
  }

  private int wordEnd(int start, int end) {
    int at = start + 1;
    while (at < end && Tokens.isInWord(bytes[start]) && Tokens.isInWord(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns the end of the UUID or hexadecimal word at the start of a word, or else that start. */
  private int hexEnd(int start, int end) {
    int at = isPrefixed(start, end) ? start + 2 : start;
    int first = at;
    while (at < end && HexFormat.isHexDigit(bytes[at])) {
      at++;
    }
    if (at - start == UUID[0] && first == start && isUuid(start, end)) {
      at = start + UUID_LENGTH;
    } else if (at - first < SHORTEST_HEX || (at < end && Tokens.isInWord(bytes[at]))) {
      return start;
    }
    int cases = cases(first, at);
    return cases == (SMALL_HEX | CAPITAL_HEX) || (cases == 0 && first == start) ? start : at;
  }

  private boolean isPrefixed(int start, int end) {
    return end - start > 2 && bytes[start] == '0' && bytes[start + 1] == 'x';
  }

  private boolean isUuid(int start, int end) {
    boolean is = end - start >= UUID_LENGTH;
    for (int group = 0, at = start; is && group < UUID.length; group++) {
      is = group == 0 || bytes[at++] == '-';
      for (int stop = at + UUID[group]; is && at < stop; at++) {
        is = HexFormat.isHexDigit(bytes[at]);
      }
    }
    return is;
  }

  private int cases(int start, int end) {
    int cases = 0;
    for (int at = start; at < end; at++) {
      cases |= bytes[at] >= 'a' ? SMALL_HEX : bytes[at] >= 'A' ? CAPITAL_HEX : 0;
    }
    return cases;
  }

  /** Makes a blank of every number. The decimal ones state no width yet. */
  private Forms takeApart() {
    TextList templates = new TextList();
    int[] of = new int[texts.count()];
    for (int text = 0; text < of.length; text++) {
      form.resize(0);
      for (int at = texts.start(text), end = texts.start(text + 1); at < end; ) {
        int hex = words.count() == 0 ? at : hexEnd(at, end);
        at = hex > at ? addHex(at, hex) : addWord(at, wordEnd(at, end));
      }
      boolean fits = count - firsts[text] <= MAX_BLANKS && count <= MAX_NUMBERS;
      count = fits ? count : firsts[text];
      firsts[text + 1] = count;
      of[text] = fits ? templates.intern(form.array(), 0, form.size()) : intern(text, templates);
    }
    return new Forms(templates.toTexts(), of);
  }

  private int intern(int text, TextList templates) {
    return templates.intern(bytes, texts.start(text), texts.start(text + 1));
  }

  private int addHex(int start, int end) {
    int word = words.intern(bytes, start, end);
    int at = wordUses[word] >= NAME_USES ? end : isPrefixed(start, end) ? start + 2 : start;
    form.bytes(bytes, start, at - start);
    int digits = Math.max(SMALL_HEX, cases(at, end));
    while (at < end) {
      int stop = Forms.find(bytes, '-', at, Math.min(end, at + MAX_HEX));
      if (stop == at) {
        form.u8(bytes[at++]);
      } else {
        at = addNumber(at, stop, digits);
      }
    }
    return end;
  }

  private int addWord(int start, int end) {
    for (int at = start; at < end; ) {
      if (Tokens.isDigit(bytes[at])) {
        at = addNumber(at, Tokens.end(bytes, at, Math.min(end, at + MAX_DECIMAL)), DECIMAL);
      } else {
        form.u8(bytes[at++]);
      }
    }
    return end;
  }

  private int addNumber(int start, int end, int digits) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
      widths = Arrays.copyOf(widths, 2 * count);
    }
    values[count] = parse(start, end, digits);
    widths[count++] = (byte) (end - start);
    addBlank(digits, digits == DECIMAL ? 0 : end - start);
    return end;
  }

  private long parse(int start, int end, int digits) {
    long value = 0;
    for (int at = start; at < end; at++) {
      value = value * (digits == DECIMAL ? 10 : 16) + HexFormat.fromHexDigit(bytes[at]);
    }
    return value;
  }

  private void addBlank(int digits, int fewest) {
    form.u8(MARK);
    form.u8(Forms.PARAMETER + digits);
    form.u8(Forms.PARAMETER + fewest);
  }

  /** Leaves whole the texts whose templates are rare, or takes only their numbers for the pool. */
  private Forms common(Forms all, boolean pools) {
    int[] uses = all.uses();
    Texts found = all.templates();
    TextList templates = new TextList();
    int[] of = all.of();
    for (int text = 0; text < of.length; text++) {
      int form = of[text];
      of[text] =
          uses[form] < FEWEST_USES
              ? (pools ? internPooled(text, templates) : intern(text, templates))
              : templates.intern(found.bytes(), found.start(form), found.start(form + 1));
    }
    return new Forms(templates.toTexts(), of);
  }

  /** Takes the numbers that are words of their own, or that start one. */
  private int internPooled(int text, TextList templates) {
    form.resize(0);
    for (int at = texts.start(text), end = texts.start(text + 1); at < end; ) {
      int next = wordEnd(at, end);
      int digits = Tokens.isDigit(bytes[at]) ? Tokens.end(bytes, at, next) : at;
      if (digits > at && digits - at <= MAX_DECIMAL && bytes[at] != '0' && pooled < MAX_NUMBERS) {
        pool.add(parse(at, digits, DECIMAL));
        pooled++;
        addBlank(POOLED, 1);
        at = digits;
      }
      form.bytes(bytes, at, next - at);
      at = next;
    }
    return templates.intern(form.array(), 0, form.size());
  }

  private void write(Forms forms, Consumer<Texts> list, ByteWriter out) {
    Texts templates = forms.templates();
    int[] uses = forms.uses();
    int[] ends = new int[uses.length];
    for (int i = 1; i < ends.length; i++) {
      ends[i] = ends[i - 1] + uses[i - 1];
    }
    int[] byTemplate = new int[texts.count()];
    for (int text = 0; text < byTemplate.length; text++) {
      byTemplate[ends[forms.of()[text]]++] = firsts[text];
    }
    ByteWriter numbers = new ByteWriter();
    byte[] blanks = templates.bytes();
    for (int template = 0; template < uses.length; template++) {
      int end = templates.start(template + 1);
      int at = Forms.find(blanks, MARK, templates.start(template), end);
      at = at < end && (blanks[at + 1] & 0xFF) == Forms.PARAMETER + POOLED ? end : at;
      for (int blank = 0; at < end; at = Forms.find(blanks, MARK, at + BLANK_BYTES, end), blank++) {
        int[] places =
            Arrays.copyOfRange(byTemplate, ends[template] - uses[template], ends[template]);
        int fewest = writeBlank(places, blank, (blanks[at + 1] & 0xFF) - Forms.PARAMETER, numbers);
        blanks[at + 2] = (byte) (Forms.PARAMETER + fewest);
      }
    }
    if (pooled > 0) {
      Sequence.write(pool.build().toArray(), pooled, Domain.INTEGER, Mode.SMALL, numbers);
    }
    list.accept(templates);
    out.bytes(numbers.array(), 0, numbers.size());
  }

  /** Returns the fewest digits of a blank, or 0 if a second sequence has them. */
  private int writeBlank(int[] firstNumbers, int blank, int digits, ByteWriter out) {
    long[] numbers = new long[firstNumbers.length];
    long[] padded = new long[numbers.length];
    int fewest = MAX_DECIMAL;
    int widestPadded = 0;
    for (int i = 0; i < numbers.length; i++) {
      int width = widths[firstNumbers[i] + blank];
      numbers[i] = values[firstNumbers[i] + blank];
      padded[i] = width > length(numbers[i], digits) ? width : 1;
      fewest = Math.min(fewest, width);
      widestPadded = Math.max(widestPadded, (int) padded[i]);
    }
    Sequence.write(numbers, numbers.length, Domain.INTEGER, Mode.SMALL, out);
    if (widestPadded <= fewest) {
      return fewest;
    }
    Sequence.write(padded, padded.length, Domain.INTEGER, Mode.SMALL, out);
    return 0;
  }

  /** Returns the digits that a number needs. */
  static int length(long number, int digits) {
    if (digits != DECIMAL) {
      return (Long.SIZE + 3 - Long.numberOfLeadingZeros(number | 1)) / 4;
    }
    int length = 1;
    for (long power = 10; length < MAX_DECIMAL && power <= number; power *= 10) {
      length++;
    }
    return length;
  }
}
