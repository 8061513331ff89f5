package dev.crimp.internal.template;

import static dev.crimp.internal.template.Numerals.BLANK_BYTES;
import static dev.crimp.internal.template.Numerals.DECIMAL;
import static dev.crimp.internal.template.Numerals.MARK;
import static dev.crimp.internal.template.Numerals.POOLED;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in the blanks of {@link Numerals}. */
final class NumeralReader {
  private static final long MAX_NUMBER = 999_999_999_999_999_999L;

  private final Forms forms;
  private final Texts templates;

  /** The blanks that have sequences, and where those of each template start among them. */
  private final List<Blank> blanks = new ArrayList<>();

  private final int[] firsts;
  private final long[] pool;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Blank(long[] numbers, long @Nullable [] widths) {}

  /** Reads the numbers, which follow the templates. */
  NumeralReader(Forms forms, ByteReader in) {
    this.forms = forms;
    templates = forms.templates();
    int[] uses = forms.uses();
    firsts = new int[uses.length + 1];
    long numbers = 0;
    long pooled = 0;
    for (int template = 0; template < uses.length; template++) {
      int end = templates.start(template + 1);
      int count = uses[template];
      for (int at = next(templates.start(template), end);
          at < end;
          at = next(at + BLANK_BYTES, end)) {
        int digits = forms.parameter(at + 1, end);
        int fewest = forms.parameter(at + 2, end);
        numbers += digits == POOLED ? 0 : count;
        pooled += digits == POOLED ? count : 0;
        if (digits > POOLED
            || (digits < POOLED && count < 2)
            || Math.max(numbers, pooled) > Numerals.MAX_NUMBERS) {
          throw in.damaged("a template has numbers that the format does not allow");
        } else if (digits < POOLED) {
          long[] values = Sequence.parse(in, count).toArray();
          blanks.add(new Blank(values, fewest > 0 ? null : Sequence.parse(in, count).toArray()));
        }
      }
      firsts[template + 1] = blanks.size();
    }
    pool = pooled == 0 ? new long[0] : Sequence.parse(in, (int) pooled).toArray();
  }

  private int next(int from, int end) {
    return Forms.find(templates.bytes(), MARK, from, end);
  }

  Texts fill(Filling out) {
    int[] uses = new int[templates.count()];
    int pooled = 0;
    for (int template : forms.of()) {
      int end = templates.start(template + 1);
      int use = uses[template]++;
      for (int at = templates.start(template), own = firsts[template]; at < end; ) {
        int mark = next(at, end);
        out.add(templates.bytes(), at, mark);
        if (mark < end) {
          int digits = forms.parameter(mark + 1, end);
          int fewest = forms.parameter(mark + 2, end);
          if (digits == POOLED) {
            print(pool[pooled++], DECIMAL, fewest, out);
          } else {
            Blank blank = blanks.get(own++);
            print(
                blank.numbers[use], digits, blank.widths == null ? fewest : blank.widths[use], out);
          }
        }
        at = mark + BLANK_BYTES;
      }
      out.endText();
    }
    return out.finish();
  }

  private static void print(long number, int digits, long fewest, Filling out) {
    if (fewest < 1
        || fewest > Numerals.MAX_DECIMAL
        || (digits == DECIMAL && (number < 0 || number > MAX_NUMBER))) {
      throw new CrimpException("a number does not suit its template");
    }
    int length = Math.max((int) fewest, Numerals.length(number, digits));
    int start = out.take(length);
    int ten = digits == Numerals.SMALL_HEX ? 'a' : 'A';
    long rest = number;
    for (int at = start + length - 1; at >= start; at--) {
      int digit = (int) (digits == DECIMAL ? rest % 10 : rest & 15);
      rest = digits == DECIMAL ? rest / 10 : rest >>> 4;
      out.bytes()[at] = (byte) (digit < 10 ? '0' + digit : ten + digit - 10);
    }
  }
}
