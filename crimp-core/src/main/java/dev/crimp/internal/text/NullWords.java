package dev.crimp.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The words that a user gave for null. One thread only. */
final class NullWords {
  private final List<byte[]> words;
  private final List<Decimal> numbers = new ArrayList<>();
  private final NumberScanner scanner;

  /** With {@code byValue}, a word that is a number stands for its other spellings too. */
  NullWords(List<byte[]> words, boolean byValue, NumberMarks marks) {
    this.words = words;
    this.scanner = new NumberScanner(marks);
    for (byte[] word : byValue ? words : List.<byte[]>of()) {
      for (NumberMarks spelling : List.of(marks, NumberMarks.POINT)) {
        NumberScanner own = new NumberScanner(spelling);
        if (isNumber(own, word, 0, word.length)) {
          numbers.add(own.number);
          break;
        }
      }
    }
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  boolean match(byte[] bytes, int start, int end) {
    for (byte[] word : words) {
      if (end - start == word.length && Arrays.equals(bytes, start, end, word, 0, word.length)) {
        return true;
      }
    }
    if (numbers.isEmpty() || !isNumber(scanner, bytes, start, end)) {
      return false;
    }
    Decimal cell = scanner.number;
    for (Decimal number : numbers) {
      if (number.sameMagnitude(cell) && (number.negative == cell.negative || cell.digits == 0)) {
        return true;
      }
    }
    return false;
  }

  /** Leading zeros make a code: 00999 is not 999. */
  private static boolean isNumber(NumberScanner scanner, byte[] bytes, int start, int end) {
    return scanner.scan(bytes, start, end)
        && scanner.isFinite()
        && !(end - start > 1 && bytes[start] == '0' && Digits.isDigit(bytes[start + 1]));
  }
}
