package dev.crimp.internal.table;

/**
 * How the cells of a column were written in a text file: one style for values, one for nulls, and
 * the cells that differ. A style is a word that the {@code text} package defines; the container
 * stores it without looking inside.
 *
 * @param rows the rows with a style of their own, in rising order
 * @param styles the style of each of those rows; as long as {@code rows}
 * @param literals texts that styles refer to, such as null words and cells kept as typed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Spelling(
    long valueStyle, long nullStyle, int[] rows, long[] styles, Texts literals) {}
