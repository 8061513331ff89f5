package dev.crimp.internal.convert;

import java.util.function.Consumer;

/** Counts the files that something is true of, so that thousands of them make one sentence. */
final class Tally {
  private int count;
  private String first = "";

  void addIf(boolean applies, String name) {
    if (applies && count++ == 0) {
      first = name;
    }
  }

  boolean any() {
    return count > 0;
  }

  /** Gives out a sentence with the files in the place of {@code %s}, if there are any. */
  void tell(String sentence, Consumer<String> to) {
    if (any()) {
      to.accept(
          sentence.replace("%s", count == 1 ? first : first + " and " + (count - 1) + " more"));
    }
  }
}
