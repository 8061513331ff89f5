package dev.crimp.internal.text;

/** Something about a column that its reader should be told. */
public enum Doubt {
  /** Its dates could be day first or month first, so it is declared as text. */
  DAY_OR_MONTH,

  /** Some of its text is not UTF-8 and was read as Windows-1252. */
  NOT_UTF8
}
