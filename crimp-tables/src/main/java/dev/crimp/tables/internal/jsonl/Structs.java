package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Objects with a field for each key. A key that an object lacks is null there. */
final class Structs {
  private Structs() {}

  private static IntFunction<String> usualGaps(List<String> names) {
    return slot -> {
      boolean first = (slot & 1) != 0;
      if (slot / 2 == names.size()) {
        return first ? "{}" : "}";
      }
      return (first ? "{\"" : ",\"") + names.get(slot / 2) + "\":";
    };
  }

  static final class Reading extends Shredder {
    private final Shredder[] fields;
    private final int brace;
    private final boolean repeats;
    private final Gaps keys;
    private final KeyOrder order;
    private final Punctuation.Writer punctuation;

    /** For each slot, the gap that was last spelled there, if it is known. */
    private final Gaps.@Nullable Gap[] spelled;

    /** These describe one object: its gaps, where each starts and ends, and its fields. */
    private final Gaps.Gap[] gaps;

    private final int[] bounds;
    private final boolean[] hasValue;
    private final int[] lastValues;

    private final Rows objects = new Rows();

    Reading(Node node, Shared shared, Rows before, int rows) {
      super(node, shared, before, rows);
      brace = node.children().size();
      fields = new Shredder[brace];
      Map<String, Integer> places = new HashMap<>();
      for (int i = 0; i < brace; i++) {
        fields[i] = of(node.children().get(i), shared, objects, node.dense() ? rows : 0);
        places.put(type.names().get(i), i);
      }
      repeats = node.repeats();
      keys = new Gaps(name -> Objects.requireNonNull(places.get(name)));
      order = new KeyOrder(brace);
      spelled = new Gaps.Gap[2 * brace + 2];
      punctuation = new Punctuation.Writer(spelled.length, usualGaps(type.names()), shared.replay);
      gaps = new Gaps.Gap[brace + 1];
      bounds = new int[2 * gaps.length];
      hasValue = new boolean[brace];
      lastValues = new int[repeats ? brace : 0];
    }

    /** Counts a row that is no object as one whose fields are all null. */
    void skip() {
      objects.count++;
      shared.cells += brace;
    }

    @Override
    int readValue(int start, int row) {
      if (repeats) {
        findLastValues(start);
      }
      int members = 0;
      int at = start;
      bounds[0] = start;
      for (Gaps.Gap gap = keys.start; ; ) {
        gap = Objects.requireNonNull(keys.read(gap, text, at));
        at += gap.length;
        if (repeats && gap.field != Gaps.END && lastValues[gap.field] != at) {
          // The last value of a key counts, and an earlier one is a part of the gap.
          shared.hidesValues = true;
          shared.replay.forget();
          at = Syntax.valueEnd(text, at);
          continue;
        }
        gaps[members] = gap;
        bounds[2 * members++ + 1] = at;
        if (gap.field == Gaps.END) {
          break;
        }
        hasValue[gap.field] = text[at] != 'n';
        at = fields[gap.field].read(at, 0);
        bounds[2 * members] = at;
      }
      punctuate(members);
      size = members;
      words[row] = 1;
      skip();
      return at;
    }

    @Override
    void take(int start, int end, int members, int row) {
      punctuation.addExpected(members);
      words[row] = 1;
      skip();
    }

    private void findLastValues(int start) {
      Gaps.Gap gap = Objects.requireNonNull(keys.read(keys.start, text, start));
      for (int at = start; gap.field != Gaps.END; ) {
        lastValues[gap.field] = at + gap.length;
        at = Syntax.valueEnd(text, at + gap.length);
        gap = Objects.requireNonNull(keys.read(gap, text, at));
      }
    }

    @SuppressWarnings("ReferenceEquality") // A gap stands for its spelling.
    private void punctuate(int members) {
      int last = brace;
      for (int i = 0; i < members; i++) {
        Gaps.Gap gap = gaps[i];
        int field = gap.field == Gaps.END ? brace : gap.field;
        int foretold = order.after(last, hasValue);
        int slot = Punctuation.slot(field, i == 0);
        boolean alone = !repeats || bounds[2 * i + 1] - bounds[2 * i] == gap.length;
        if (foretold == field && spelled[slot] == gap && alone) {
          punctuation.addExpected(1);
        } else {
          punctuation.add(
              Punctuation.slot(foretold, i == 0), slot, text, bounds[2 * i], bounds[2 * i + 1]);
          spelled[slot] = alone ? gap : null;
          if (foretold != field) {
            order.correct(last, foretold, field, hasValue);
          }
        }
        last = field;
      }
      Arrays.fill(hasValue, false);
    }

    @Override
    Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      punctuation.writeTo(sideData);
      List<Column> children = new ArrayList<>();
      for (Shredder field : fields) {
        children.add(field.finish(objects.count, sideData));
      }
      return Column.nested(type, rows, words, nulls, children);
    }
  }

  static final class Printing extends Printer {
    private final Printer[] fields;
    private final KeyOrder order;
    private final Punctuation.Reader punctuation;
    private final int[] offsets;
    private final boolean[] hasValue;

    /** For each field, the first row that has not been printed. */
    private final int[] unprinted;

    Printing(Column column, ColumnType type, ByteReader sideData) {
      super(column);
      fields = new Printer[type.children().size()];
      punctuation =
          new Punctuation.Reader(2 * fields.length + 2, usualGaps(type.names()), sideData);
      for (int i = 0; i < fields.length; i++) {
        fields[i] = of(column.children().get(i), type.children().get(i), sideData);
      }
      order = new KeyOrder(fields.length);
      offsets = column.offsets();
      hasValue = new boolean[fields.length];
      unprinted = new int[fields.length];
    }

    @Override
    void printValue(int object, ByteWriter out) {
      int row = offsets[object];
      int brace = fields.length;
      for (int i = 0; i < brace; i++) {
        hasValue[i] = !fields[i].column.isNull(row);
      }
      for (int last = brace; ; ) {
        int foretold = order.after(last, hasValue);
        int field = punctuation.print(Punctuation.slot(foretold, last == brace), out) / 2;
        if (field != brace && unprinted[field] > row) {
          throw new CrimpException("an object has one field twice");
        } else if (field != foretold) {
          order.correct(last, foretold, field, hasValue);
        }
        if (field == brace) {
          return;
        }
        unprinted[field] = row + 1;
        fields[field].print(row, out);
        last = field;
      }
    }
  }
}
