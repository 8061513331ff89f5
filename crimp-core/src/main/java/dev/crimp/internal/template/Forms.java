package dev.crimp.internal.template;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.function.IntFunction;

/**
 * A template for each text of a list, each listed once.
 *
 * @param of for each text, its template's place in {@code templates}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Forms(Texts templates, int[] of) {
  /**
   * Added to a number below {@link #PARAMETERS} in a template, which makes it look like no digit.
   */
  static final int PARAMETER = 0x80;

  static final int PARAMETERS = 126;

  /** Writes the words that name the templates, and returns those in the order that they need. */
  Forms write(ByteWriter out) {
    int[] uses = uses();
    int[] places = new int[uses.length];
    TextList listed = new TextList();
    int shared = 0;
    for (boolean isShared : new boolean[] {true, false}) {
      for (int i = 0; i < uses.length; i++) {
        if (uses[i] > 1 == isShared) {
          listed.bytes().bytes(templates.bytes(), templates.start(i), templates.length(i));
          places[i] = listed.endEntry();
          shared += isShared ? 1 : 0;
        }
      }
    }
    int[] placed = new int[of.length];
    long[] words = new long[of.length];
    for (int i = 0; i < of.length; i++) {
      placed[i] = places[of[i]];
      words[i] = placed[i] < shared ? placed[i] + 1 : 0;
    }
    out.varint(shared);
    Sequence.write(words, words.length, Domain.INTEGER, Mode.SMALL, out);
    return new Forms(listed.toTexts(), placed);
  }

  /** Takes the way to read a count of templates, which follow the words. */
  static Forms read(ByteReader in, int count, IntFunction<Texts> list) {
    int shared = in.count("the count of shared templates", count / 2);
    long[] words = Sequence.parse(in, count).toArray();
    int[] of = new int[count];
    int listed = shared;
    for (int i = 0; i < count; i++) {
      if (words[i] < 0 || words[i] > shared || (words[i] == 0 && listed == count)) {
        throw in.damaged("a text names a template that is not listed");
      }
      of[i] = words[i] == 0 ? listed++ : (int) words[i] - 1;
    }
    return new Forms(list.apply(listed), of);
  }

  /** Returns how many texts have each template. */
  int[] uses() {
    int[] uses = new int[templates.count()];
    for (int template : of) {
      uses[template]++;
    }
    return uses;
  }

  /** Returns the number that stands at a place in a template, which ends at {@code end}. */
  int parameter(int at, int end) {
    int value = at < end ? (templates.bytes()[at] & 0xFF) - PARAMETER : -1;
    if (value < 0 || value >= PARAMETERS) {
      throw new CrimpException("a blank in a template is malformed");
    }
    return value;
  }

  /** Returns the place of a byte in a range, or the end. */
  static int find(byte[] bytes, int mark, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != mark) {
      at++;
    }
    return at;
  }
}
