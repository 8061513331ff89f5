package dev.crimp.internal.template;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import java.util.List;

/**
 * Templates whose blanks are cells of other columns, less some {@link Tokens} at either end.
 * Counted so, "the name but for its last word" is the same blank in every row.
 */
final class Copies {
  static final int MARK = 1;
  static final int MAX_SOURCES = 6;

  /** A blank is the mark, its source, and the tokens left out at the start and at the end. */
  private static final int BLANK_BYTES = 4;

  /** A copy is no smaller a part of its cell, so a reader's work is bounded by its output. */
  private static final int LEAST_SHARE = 32;

  /** Shorter matches of a part of a cell are mostly chance. */
  private static final int SHORTEST_PART = 4;

  private final List<SourceCells> sources;

  /** For each source, where the tokens of its present cell start, and then their end. */
  private final int[][] tokens;

  private final int[] tokenCounts;

  /** For each source, the {@link #bit} of each word, so that most are never compared. */
  private final long[] filters;

  private final ByteWriter form = new ByteWriter();
  private final byte[] blank = {MARK, 0, 0, 0};

  private Copies(List<SourceCells> sources) {
    this.sources = sources;
    tokens = new int[sources.size()][SourceCells.MAX_LENGTH + 1];
    tokenCounts = new int[sources.size()];
    filters = new long[sources.size()];
  }

  /** Takes texts that lack the {@link #MARK}, and the cells beside each. */
  static Forms find(Texts texts, List<SourceCells> sources) {
    Copies copies = new Copies(sources);
    TextList templates = new TextList();
    int[] of = new int[texts.count()];
    for (int text = 0; text < of.length; text++) {
      copies.match(texts, text);
      of[text] = templates.intern(copies.form.array(), 0, copies.form.size());
    }
    return new Forms(templates.toTexts(), of);
  }

  private void match(Texts texts, int text) {
    for (int source = 0; source < tokens.length; source++) {
      SourceCells cells = sources.get(source);
      int end = cells.start(text) + cells.length(text);
      int count = 0;
      filters[source] = 0;
      for (int at = cells.start(text); at < end; ) {
        int next = Tokens.end(cells.bytes(), at, end);
        filters[source] |= Tokens.isInWord(cells.bytes()[at]) ? bit(cells.bytes(), at, next) : 0;
        tokens[source][count++] = at;
        at = next;
      }
      tokens[source][count] = end;
      tokenCounts[source] = count;
    }
    form.resize(0);
    byte[] bytes = texts.bytes();
    for (int at = texts.start(text), end = texts.start(text + 1); at < end; ) {
      int length = Tokens.isInWord(bytes[at]) ? longestCopy(bytes, at, end) : 0;
      if (length > 0) {
        form.bytes(blank);
      } else {
        length = Tokens.end(bytes, at, end) - at;
        form.bytes(bytes, at, length);
      }
      at += length;
    }
  }

  private static long bit(byte[] bytes, int start, int end) {
    return 1L << (7 * bytes[start] + 13 * bytes[end - 1] + end - start);
  }

  /** Sets the blank, and returns how many bytes it stands for; or returns 0. */
  private int longestCopy(byte[] bytes, int at, int end) {
    int longest = 0;
    long bit = bit(bytes, at, Tokens.end(bytes, at, end));
    for (int source = 0; source < tokens.length; source++) {
      byte[] cell = sources.get(source).bytes();
      int[] starts = tokens[source];
      int count = (filters[source] & bit) == 0 ? 0 : tokenCounts[source];
      for (int first = 0; first < Math.min(count, Forms.PARAMETERS); first++) {
        if (cell[starts[first]] != bytes[at]) {
          continue;
        }
        int same = same(cell, starts[first], starts[count], bytes, at, end);
        int last = lastToken(cell, starts, first, count, same, bytes, at, end);
        int length = starts[last] - starts[first];
        if (length > longest
            && (length >= SHORTEST_PART || last - first == count)
            && length * LEAST_SHARE >= starts[count] - starts[0]
            && count - last < Forms.PARAMETERS) {
          longest = length;
          boolean underscores =
              !Arrays.equals(cell, starts[first], starts[last], bytes, at, at + length);
          blank[1] = (byte) (Forms.PARAMETER + 2 * source + (underscores ? 1 : 0));
          blank[2] = (byte) (Forms.PARAMETER + first);
          blank[3] = (byte) (Forms.PARAMETER + count - last);
        }
      }
    }
    return longest;
  }

  /** Counts the bytes that agree, either as they are or with an underscore for every space. */
  private static int same(byte[] cell, int from, int to, byte[] bytes, int at, int end) {
    int most = Math.min(to - from, end - at);
    byte space = 0;
    for (int length = 0; length < most; length++) {
      byte wanted = cell[from + length];
      if (wanted == ' ') {
        space = space != 0 ? space : (byte) (bytes[at + length] == '_' ? '_' : ' ');
        wanted = space;
      }
      if (bytes[at + length] != wanted) {
        return length;
      }
    }
    return most;
  }

  /** Returns the end of the tokens that agree. A part of a cell ends with a word of both texts. */
  private static int lastToken(
      byte[] cell, int[] starts, int first, int count, int same, byte[] bytes, int at, int end) {
    int last = first;
    while (last < count && starts[last + 1] - starts[first] <= same) {
      last++;
    }
    for (; last > first && last - first < count; last--) {
      int next = at + starts[last] - starts[first];
      boolean cuts = next < end && Tokens.join(bytes[next - 1], bytes[next]);
      if (!cuts && (last == count || Tokens.isInWord(cell[starts[last] - 1]))) {
        break;
      }
    }
    return last;
  }

  static Texts fill(Forms forms, List<SourceCells> sources, Filling out) {
    Texts templates = forms.templates();
    byte[] bytes = templates.bytes();
    for (int text = 0; text < forms.of().length; text++) {
      int end = templates.start(forms.of()[text] + 1);
      for (int at = templates.start(forms.of()[text]); at < end; ) {
        int mark = Forms.find(bytes, MARK, at, end);
        out.add(bytes, at, mark);
        if (mark < end) {
          int source = forms.parameter(mark + 1, end);
          if (source / 2 >= sources.size()) {
            throw new CrimpException("a template names a column that is not listed");
          }
          int before = forms.parameter(mark + 2, end);
          int after = forms.parameter(mark + 3, end);
          copy(sources.get(source / 2), text, before, after, source % 2 == 1, out);
        }
        at = mark + BLANK_BYTES;
      }
      out.endText();
    }
    return out.finish();
  }

  private static void copy(
      SourceCells cells, int text, int before, int after, boolean underscores, Filling out) {
    byte[] cell = cells.bytes();
    int from = cells.start(text);
    int to = from + cells.length(text);
    for (int i = 0; i < before && from < to; i++) {
      from = Tokens.end(cell, from, to);
    }
    for (int i = 0; i < after && from < to; i++) {
      to = Tokens.start(cell, to, from);
    }
    if (from == to || (to - from) * LEAST_SHARE < cells.length(text)) {
      throw new CrimpException("a template copies too little of a cell");
    }
    int at = out.take(to - from);
    System.arraycopy(cell, from, out.bytes(), at, to - from);
    for (int i = at; underscores && i < at + to - from; i++) {
      out.bytes()[i] = out.bytes()[i] == ' ' ? (byte) '_' : out.bytes()[i];
    }
  }
}
