package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.List;

/** The first pass over one block of lines: it checks them, and finds their shape. */
final class BlockSurvey {
  /** Containers that lie deeper are kept as JSON text. */
  static final int MAX_DEPTH = 64;

  private static final int PIECE_VALUES = 1 << 20;

  /** In place of a value's end: the shape has to shrink first. */
  private static final int CROWDED = Integer.MIN_VALUE;

  /** The lines that have the skeleton of an earlier row, and so add only counts to the shape. */
  private static final class Tally {
    /** Where that row starts, and how many values it has. */
    final int example;

    final int values;
    int matches;

    Tally(int example, int values) {
      this.example = example;
      this.values = values;
    }
  }

  /** The shape of the lines that are objects, and that of the other lines. */
  final Shape objects = new Shape();

  final Shape others = new Shape();
  final List<Piece> pieces = new ArrayList<>();
  int lines;
  int rows;

  /** The lines that are neither blank nor rows, and the first of them. */
  int kept;

  int firstKept;

  /** Whether one of those is JSON, with too many values. */
  boolean tooMany;

  boolean startsWithRow;

  private final byte[] text;
  private final int maxDepth = Math.min(MAX_DEPTH, Limits.getInt(Limit.NESTING) - 1);
  private int[] objectsByDepth = new int[MAX_DEPTH];
  private int values;
  private int weight;
  private long attempts;
  private long objectsRead;
  private final Skeletons<Tally> skeletons;
  private final List<Tally> tallies = new ArrayList<>();

  /** How many lines the one that is being read stands for. */
  private int times = 1;

  private BlockSurvey(byte[] text) {
    this.text = text;
    skeletons = new Skeletons<>(text, false);
  }

  /**
   * A line that is no row must leave no trace in the shape. Few blocks have one, and those are read
   * again with each line checked beforehand.
   */
  static BlockSurvey of(byte[] text, int length) {
    BlockSurvey survey = new BlockSurvey(text);
    if (!survey.read(length, true)) {
      survey = new BlockSurvey(text);
      survey.read(length, false);
    }
    return survey;
  }

  private boolean read(int length, boolean clean) {
    int pieceStart = 0;
    int rowsBefore = 0;
    for (int at = 0; at < length; lines++) {
      int end = line(Syntax.valueStart(text, at), clean);
      if (end < 0) {
        return false;
      }
      at = Math.min(length, end + 1);
      if (at == length || values >= PIECE_VALUES) {
        countMatches();
        int checksum = Piece.checksum(text, pieceStart, at);
        int[] objectCounts = objectsByDepth;
        pieces.add(
            new Piece(at - pieceStart, checksum, clean, rows - rowsBefore, values, objectCounts));
        objectsByDepth = new int[MAX_DEPTH];
        pieceStart = at;
        rowsBefore = rows;
        values = 0;
      }
    }
    return true;
  }

  /** Returns the end of a line, or less than 0 if it was wrongly taken for a row. */
  private int line(int start, boolean clean) {
    if (text[start] == '\n') {
      return start;
    }
    Tally known = skeletons.match(start);
    if (known != null) {
      known.matches++;
      values += known.values;
      rows++;
      return skeletons.lineEnd;
    } else if (!clean && !Syntax.isRow(text, start)) {
      int end = Syntax.valueEnd(text, start);
      tooMany |= end >= 0 && text[Syntax.skipBlanks(text, end)] == '\n';
      firstKept = kept++ == 0 ? lines : firstKept;
      return Syntax.lineEnd(text, start);
    }
    startsWithRow |= kept == 0;
    rows++;
    int before = values;
    int end = row(start);
    if (end < 0 || (clean && end - start > Syntax.MAX_VALUES && !Syntax.isRow(text, start))) {
      return Syntax.INVALID;
    }
    end = Syntax.skipBlanks(text, end);
    if (text[end] != '\n') {
      return Syntax.INVALID;
    }
    skeletons.learn(start, end, () -> newTally(start, values - before));
    return end;
  }

  private Tally newTally(int example, int ownValues) {
    Tally tally = new Tally(example, ownValues);
    tallies.add(tally);
    return tally;
  }

  /** Reads the example of each skeleton once, for all the lines that have matched it. */
  private void countMatches() {
    int counted = values;
    for (Tally tally : tallies) {
      times = tally.matches;
      tally.matches = 0;
      if (times > 0) {
        row(tally.example);
      }
    }
    times = 1;
    values = counted;
  }

  private int row(int start) {
    others.uses += text[start] == '{' ? 0 : times;
    int before = values;
    int end;
    do {
      values = before;
      attempts++;
      end = value(text[start] == '{' ? objects : others, start, 0);
      if (end == CROWDED) {
        weight = Math.max(objects.shrink(), others.shrink());
      }
    } while (end == CROWDED);
    return end;
  }

  private int value(Shape shape, int at, int depth) {
    values++;
    switch (text[at]) {
      case '"' -> {
        shape.sorts |= Shape.STRING;
        return Syntax.stringEnd(text, at);
      }
      case 't', 'f' -> {
        shape.sorts |= Shape.BOOLEAN;
        return Syntax.booleanEnd(text, at);
      }
      case 'n' -> {
        return Syntax.wordEnd(text, at, "null");
      }
      case '{', '[' -> {
        return container(shape, at, depth);
      }
      default -> {
        return number(shape, at);
      }
    }
  }

  private int number(Shape shape, int at) {
    int end = Syntax.numberEnd(text, at);
    shape.sorts |= Shape.NUMBER;
    shape.traits |= end < 0 ? 0 : NumberTraits.of(text, at, end);
    return end;
  }

  private int container(Shape shape, int at, int depth) {
    boolean object = text[at] == '{';
    shape.sorts |= object ? Shape.OBJECT : Shape.ARRAY;
    shape.sorts |= depth >= maxDepth ? Shape.STRING : 0;
    if (shape.isMixed()) {
      return Syntax.valueEnd(text, at);
    } else if (!object) {
      weight += shape.element == null ? 1 : 0;
      return elements(shape.element(), at, false, depth + 1);
    }
    objectsByDepth[depth] += times;
    shape.objects += times;
    shape.objectsInLine = shape.lastLine == attempts ? shape.objectsInLine + 1 : 1;
    shape.lastLine = attempts;
    shape.mostObjectsInLine = Math.max(shape.mostObjectsInLine, shape.objectsInLine);
    return shape.isMap()
        ? elements(shape.element(), at, true, depth + 1)
        : fields(shape, at, depth + 1);
  }

  private int elements(Shape element, int start, boolean keyed, int depth) {
    int close = keyed ? '}' : ']';
    int at = Syntax.skipBlanks(text, start + 1);
    for (boolean more = text[at] != close; more; ) {
      at = keyed ? Syntax.afterKey(text, at) : at;
      at = at < 0 ? at : value(element, at, depth);
      if (at < 0) {
        return at;
      }
      at = Syntax.skipBlanks(text, at);
      more = text[at] == ',';
      at = more ? Syntax.skipBlanks(text, at + 1) : at;
    }
    return text[at] == close ? at + 1 : Syntax.INVALID;
  }

  private int fields(Shape shape, int start, int depth) {
    if (shape.gaps == null) {
      shape.gaps = new Gaps(name -> place(shape, name));
    }
    Gaps gaps = shape.gaps;
    long object = ++objectsRead;
    Gaps.Gap gap = gaps.start;
    for (int at = start; ; ) {
      gap = gaps.read(gap, text, at);
      if (gap == null) {
        return Syntax.INVALID;
      } else if (gap.field == Gaps.END) {
        return at + gap.length;
      } else if (weight > Shape.MAX_WEIGHT) {
        return CROWDED;
      }
      Shape field = shape.fields.get(gap.field);
      shape.repeats |= field.lastObject == object;
      field.lastObject = object;
      field.uses += times;
      at = value(field, at + gap.length, depth);
      if (at < 0) {
        return at;
      }
    }
  }

  private int place(Shape shape, String name) {
    int known = shape.fields.size();
    int place = shape.place(name);
    weight += place == known ? Shape.weight(name) : 0;
    return place;
  }
}
