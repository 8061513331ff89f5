package dev.crimp.internal.text;

/** Something about a column that its reader should be told. */
public enum Doubt {
  /** Its dates could be day first or month first, so it is declared as text. */
  DAY_OR_MONTH,

  /** Some of its text is not UTF-8 and was read as Windows-1252. */
  NOT_UTF8,
  /** Its digits are in groups that may or may not be thousands, so it is declared as text. */
  GROUPED,
  /** Its numbers have a currency or an unusual minus, so it is declared as text. */
  AFFIXED,
  /** Its numbers may be codes, in which a last zero counts: 1.1 and 1.10. */
  SAME_VALUE,
  /** It has words for null such as NA, and nothing else. It is declared as text. */
  ONLY_NULLS
}
