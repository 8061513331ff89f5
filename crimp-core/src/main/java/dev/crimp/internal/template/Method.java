package dev.crimp.internal.template;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;

/**
 * How a list of texts is stored. A method's place here is its number in files, and its templates
 * are a list that is stored by an earlier one.
 */
enum Method {
  PLAIN,
  NUMERALS,
  COPIES;

  private static final List<Method> BY_NUMBER = List.of(values());

  void write(ByteWriter out) {
    out.u8(BY_NUMBER.indexOf(this));
  }

  /** Reads this method or an earlier one. */
  Method readAtMost(ByteReader in) {
    int number = in.u8();
    if (number > BY_NUMBER.indexOf(this)) {
      throw in.damaged("texts are stored in way " + number + "; a later release may read it");
    }
    return BY_NUMBER.get(number);
  }
}
