package dev.crimp.internal.text;

/** Finds the value that makes up more than half of those added, if one does. */
final class Majority {
  long winner;
  private int lead;

  void add(long value) {
    if (lead == 0) {
      winner = value;
    }
    lead += value == winner ? 1 : -1;
  }
}
