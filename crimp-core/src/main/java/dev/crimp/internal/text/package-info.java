/**
 * Cells of a text file to typed columns and back, byte for byte. {@code TableParser} types the
 * cells and records their spelling; {@code RowPrinter} writes them again. Splitting a file into
 * cells is left to each format.
 */
@NullMarked
package dev.crimp.internal.text;

import org.jspecify.annotations.NullMarked;
